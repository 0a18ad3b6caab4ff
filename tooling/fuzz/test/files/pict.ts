import { be16, be32, type BytePart, bytes, fixed, zeros } from "@paleopix/testing";

/** A version 2 picture with no file header. */
export function version2Pict(width: number, height: number, ...opcodes: BytePart[]): Uint8Array {
  const frame = be16(0, 0, height, width);
  const header = [be16(0x0011, 0x02ff, 0x0c00, 0xfffe, 0), fixed(72, 72), frame, be32(0)];
  return bytes(be16(0), frame, header, be16(/* clip */ 0x0001, 10), frame, opcodes, be16(0x00ff));
}

/** `image` is an image description and its data. */
export function quickTimePict(image: Uint8Array, width: number, height: number): Uint8Array {
  const identity = [fixed(1, 0, 0, 0, 1, 0, 0, 0), be32(2 ** 30)];
  const body = bytes(be16(0), identity, /* no matte */ zeros(12), be16(0, 0, 0, height, width), zeros(8), image);
  return version2Pict(width, height, be16(0x8200), be32(body.length), body, zeros(body.length % 2));
}
