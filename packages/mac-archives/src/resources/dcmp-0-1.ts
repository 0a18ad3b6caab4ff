// Decompressors 0 and 1 have the same operations under different codes: 0 counts in words, and 1 in bytes.
import type { ByteReader } from "@paleopix/bytes";
import { damaged, type Output } from "./output.js";
import { DCMP0_WORDS, DCMP1_WORDS } from "./tables.js";

type Operation =
  | { readonly kind: "literal"; readonly length: number; readonly isKept: boolean }
  | { readonly kind: "kept"; readonly index: number }
  | { readonly kind: "word"; readonly value: number };

const EXTENDED = 0xfe;
const END = 0xff;

/** The 68000 instructions that jump tables are made of. */
const MOVE_WORD_TO_STACK = 0x3f3c;
const LOAD_SEGMENT = 0xa9f0;
const BRANCH_TO_SUBROUTINE = 0x6100;
const JUMP_FROM_A5 = 0x4eed;

export const expandDcmp0 = (input: ByteReader, output: Output): void => expand(input, output, readOperation0);
export const expandDcmp1 = (input: ByteReader, output: Output): void => expand(input, output, readOperation1);

function expand(input: ByteReader, output: Output, read: (code: number, input: ByteReader) => Operation): void {
  const kept: Uint8Array[] = [];
  while (!output.isFull) {
    const code = input.u8();
    if (code === END) return;
    if (code === EXTENDED) {
      expandExtended(input, output);
      continue;
    }
    const operation = read(code, input);
    if (operation.kind === "word") {
      output.words(operation.value);
    } else if (operation.kind === "kept") {
      if (operation.index >= kept.length) throw damaged(input.offset, "it repeats a literal that it never gave");
      output.bytes(kept[operation.index]);
    } else {
      const literal = input.bytes(operation.length);
      if (operation.isKept && literal.length === 0) throw damaged(input.offset, "it has an empty literal");
      if (operation.isKept) kept.push(literal);
      output.bytes(literal);
    }
  }
}

function readOperation0(code: number, input: ByteReader): Operation {
  if (code < 0x20) return { kind: "literal", length: 2 * (code & 0x0f || readNumber(input)), isKept: code >= 0x10 };
  if (code < 0x22) return { kind: "kept", index: 40 + 256 * (code - 0x20) + input.u8() };
  if (code === 0x22) return { kind: "kept", index: 40 + input.u16() };
  if (code < 0x4b) return { kind: "kept", index: code - 0x23 };
  return { kind: "word", value: DCMP0_WORDS[code - 0x4b] };
}

function readOperation1(code: number, input: ByteReader): Operation {
  if (code < 0x20) return { kind: "literal", length: (code & 0x0f) + 1, isKept: code >= 0x10 };
  if (code < 0xd0) return { kind: "kept", index: code - 0x20 };
  if (code < 0xd2) return { kind: "literal", length: readNumber(input), isKept: code === 0xd1 };
  if (code < 0xd4) return { kind: "kept", index: 176 + 256 * (code - 0xd2) + input.u8() };
  if (code === 0xd4) return { kind: "kept", index: 176 + input.u16() };
  return { kind: "word", value: DCMP1_WORDS[code - 0xd5] };
}

/** A signed number of one, two or five bytes. */
function readNumber(input: ByteReader): number {
  const first = input.u8();
  if (first < 0x80) return first;
  return first === 0xff ? input.i32() : 256 * (first - 0xc0) + input.u8();
}

const readCount = (input: ByteReader): number => readNumber(input) & 0xffff;

function expandExtended(input: ByteReader, output: Output): void {
  const kind = input.u8();
  switch (kind) {
    case 0:
      return expandSegmentTable(input, output);
    case 1:
      return expandBranchTable(input, output);
    case 2:
      return expandRepeat(input, output, 1);
    case 3:
      return expandRepeat(input, output, 2);
    case 4:
      return expandSeries(input, output, 2, () => input.i8());
    case 5:
      return expandSeries(input, output, 2, () => readNumber(input));
    case 6:
      return expandSeries(input, output, 4, () => readNumber(input));
    default:
      throw damaged(input.offset, `it has an unknown operation, ${kind}`);
  }
}

function expandRepeat(input: ByteReader, output: Output, size: number): void {
  const start = output.length;
  output.number(readNumber(input), size);
  const end = Math.min(output.data.length, output.length + size * readCount(input));
  // Each copy doubles the run.
  while (output.length < end)
    output.bytes(output.data.subarray(start, Math.min(output.length, start + end - output.length)));
}

/** A first value, and a count of further ones that each differ from the last by `readStep`. */
function expandSeries(input: ByteReader, output: Output, size: number, readStep: () => number): void {
  let value = readNumber(input);
  const count = readCount(input);
  output.number(value, size);
  for (let index = 0; index < count; index++) {
    value = (value + readStep()) | 0;
    output.number(value, size);
  }
}

function expandSegmentTable(input: ByteReader, output: Output): void {
  const entry = [MOVE_WORD_TO_STACK, readNumber(input), LOAD_SEGMENT];
  const count = readCount(input);
  output.words(...entry);
  let address = 0;
  for (let index = 0; index < count; index++) {
    address += readNumber(input) - (index === 0 ? 0 : 6);
    output.words(address, ...entry);
  }
}

function expandBranchTable(input: ByteReader, output: Output): void {
  const target = readNumber(input);
  const step = readNumber(input);
  const count = readCount(input);
  let address = readNumber(input);
  for (let index = 0; index <= count; index++) {
    if (index > 0) address = step === 0 ? readNumber(input) : address + step;
    output.words(BRANCH_TO_SUBROUTINE, target - 8 * index, JUMP_FROM_A5, address);
  }
}
