// Plain encoders for the methods of StuffIt and Compact Pro. Tests have `unar` read what they write.
import { LENGTH_LIST_CODE } from "../../../../packages/mac-archives/src/methods/tables.js";
import { packArsenic } from "./arsenic.js";
import { BitWriter, canonicalCodes, codesOf, huffmanTree, type Tree } from "./bit-writer.js";

type Packer = (content: Uint8Array) => Uint8Array;

/** By StuffIt's numbers. */
export const STUFFIT_PACKERS: Readonly<Record<number, Packer>> = {
  0: (content) => content,
  1: packRuns,
  2: packLzw,
  3: packHuffman,
  13: packLzHuffman,
  15: packArsenic,
};

function packRuns(content: Uint8Array): Uint8Array {
  const packed: number[] = [];
  let at = 0;
  while (at < content.length) {
    let count = 1;
    while (count < 255 && content[at + count] === content[at]) count++;
    const isRun = count > 3 && content[at] !== 0x90;
    packed.push(content[at]);
    if (content[at] === 0x90) packed.push(0);
    if (isRun) packed.push(0x90, count);
    at += isRun ? count : 1;
  }
  return Uint8Array.from(packed);
}

function packLzw(content: Uint8Array): Uint8Array {
  const writer = new BitWriter("low");
  const entries = new Map<number, number>();
  let written = 0;
  const put = (code: number): void => {
    writer.number(code, Math.min(14, 32 - Math.clz32(256 + entries.size)));
    written++;
  };
  let prefix = content[0];
  for (const byte of content.subarray(1)) {
    const known = entries.get(prefix * 256 + byte);
    if (known === undefined) {
      put(prefix);
      entries.set(prefix * 256 + byte, 257 + entries.size);
    }
    if (257 + entries.size === 2 ** 14) {
      put(256);
      while (written % 8 !== 0) put(0);
      entries.clear();
    }
    prefix = known ?? byte;
  }
  put(prefix);
  return writer.finish();
}

function packHuffman(content: Uint8Array): Uint8Array {
  const writer = new BitWriter("high");
  const putTree = (tree: Tree): void => {
    writer.code(typeof tree === "number" ? "1" : "0");
    if (typeof tree === "number") writer.number(tree, 8);
    else tree.forEach(putTree);
  };
  const tree = huffmanTree(content, 256);
  const codes = codesOf(tree);
  putTree(tree);
  for (const byte of content) writer.code(codes[byte]);
  return writer.finish();
}

/** A literal has a length of 1. */
export interface Item {
  readonly byte: number;
  readonly length: number;
  readonly distance: number;
}

/** Cuts content into literals, and copies from where the next three bytes were last seen. */
export function findCopies(content: Uint8Array, maxLength: number, maxDistance: number): Item[] {
  const lastSeen = new Map<number, number>();
  const items: Item[] = [];
  let at = 0;
  while (at < content.length) {
    const key = (content[at] << 16) | (content[at + 1] << 8) | content[at + 2];
    const distance = at - (lastSeen.get(key) ?? -Infinity);
    const most = distance > maxDistance ? 0 : Math.min(maxLength, content.length - at);
    let length = 0;
    while (length < most && content[at + length] === content[at + length - distance]) length++;
    if (length < 3) length = 1;
    lastSeen.set(key, at);
    items.push({ byte: content[at], length, distance });
    at += length;
  }
  return items;
}

function packLzHuffman(content: Uint8Array): Uint8Array {
  const items = findCopies(content, 32832, 65536);
  const symbolOf = ({ byte, length }: Item): number =>
    length === 1 ? byte : length < 65 ? length + 253 : length < 1089 ? 318 : 319;
  const widthOf = ({ distance }: Item): number => 32 - Math.clz32(distance - 1);
  const symbols = canonicalCodes(items.map(symbolOf), 321);
  const widths = canonicalCodes(items.filter(({ length }) => length > 1).map(widthOf), 17);
  const writer = new BitWriter("low");
  // Its own codes, of which the second is the first, and 17 widths of distance.
  writer.number(0x0f, 8);
  for (const { length } of [...symbols, ...widths]) writer.code(LENGTH_LIST_CODE[length - 1]);
  for (const item of items) {
    const symbol = symbolOf(item);
    writer.code(symbols[symbol]);
    if (item.length === 1) continue;
    if (symbol >= 318) writer.number(item.length - 65, symbol === 318 ? 10 : 15);
    writer.code(widths[widthOf(item)]);
    writer.number(item.distance - 1, widthOf(item) - 1);
  }
  writer.code(symbols[320]);
  return writer.finish();
}

export function packCompactRuns(content: Uint8Array): Uint8Array {
  const packed: number[] = [];
  let at = 0;
  while (at < content.length) {
    const byte = content[at];
    let count = 1;
    while (count < 255 && content[at + count] === byte) count++;
    if (byte === 0x81 && content[at + 1] === 0x82) {
      packed.push(0x81, 0x82, 0);
      at += 2;
    } else if (count > 3 && byte !== 0x81) {
      packed.push(byte, 0x81, 0x82, count);
      at += count;
    } else {
      packed.push(byte);
      at++;
    }
  }
  return Uint8Array.from(packed);
}

export function packCompactLzh(content: Uint8Array): Uint8Array {
  const items = findCopies(packCompactRuns(content), 63, 8191);
  const copies = items.filter(({ length }) => length > 1);
  const literals = canonicalCodes(
    items.filter(({ length }) => length === 1).map(({ byte }) => byte),
    256,
  );
  const lengths = canonicalCodes(
    copies.map(({ length }) => length),
    64,
  );
  const distances = canonicalCodes(
    copies.map(({ distance }) => distance >> 6),
    128,
  );
  const writer = new BitWriter("high");
  let blockStart = 0;
  let cost = 0;
  for (const { byte, length, distance } of items) {
    if (cost === 0) {
      for (const codes of [literals, lengths, distances]) {
        writer.number(codes.length / 2, 8);
        for (const code of codes) writer.number(code.length, 4);
      }
      blockStart = writer.bits.length;
    }
    writer.code(length === 1 ? `1${literals[byte]}` : `0${lengths[length]}${distances[distance >> 6]}`);
    if (length > 1) writer.number(distance, 6);
    cost += length === 1 ? 2 : 3;
    if (cost < 0x1fff0) continue;
    writer.number(0, -writer.bits.length & 7);
    writer.number(0, (writer.bits.length - blockStart) % 16 === 0 ? 16 : 24);
    cost = 0;
  }
  writer.number(0, 16);
  return writer.finish();
}
