// Resources that start "SALN", which some programs, such as Norton's, unpack for themselves.
import type { ByteReader } from "@paleopix/bytes";
import { HighBitReader } from "../bits.js";
import { copyBack } from "../methods/method.js";
import { damaged, type Output } from "./output.js";

const HEADER = { dataCheck: 8, ownSum: 12 };

/** `input` is at the start of the header. Wrong checksums are reported after expanding. */
export function expandSaln(input: ByteReader, output: Output): void {
  const header = input.bytes(HEADER.ownSum);
  const headerSum = input.u16();
  const packed = input.rest();
  const bits = new HighBitReader(packed);
  while (!output.isFull) {
    if (bits.read(1) === 0) {
      const byte = bits.read(8);
      if (bits.overrun > 0) return;
      output.byte(byte);
      continue;
    }
    const distance = bits.read(bits.read(1) === 0 ? 8 : 12);
    const length = readLength(bits);
    if (bits.overrun > 0) return;
    if (distance === 0 || distance > output.length) throw damaged(0, "it copies from before its start");
    output.length = copyBack(output.data, output.length, distance, length);
  }
  const isHeaderSound = header.reduce((sum, byte) => sum + byte, 0) === headerSum;
  const isDataSound = packed.reduce((check, byte) => check ^ byte, 0) === header[HEADER.dataCheck];
  if (!isHeaderSound || !isDataSound) throw damaged(0, "its checksum does not match");
}

function readLength(bits: HighBitReader): number {
  if (bits.read(1) === 0) return 2;
  return bits.read(1) === 0 ? 3 + bits.read(1) : 5 + bits.read(4);
}
