// Large but ordinary PICTs, written opcode by opcode as the programs of the time did.
import { scatter } from "./scatter.js";

const HEADER_BYTES = 512;
const WIDTH = 2000;
const HEIGHT = 1500;
const OPCODE = {
  clip: 0x01,
  font: 0x03,
  textSize: 0x0d,
  color: 0x1a,
  shortLine: 0x22,
  shortLineFrom: 0x23,
  text: 0x28,
  framePolygon: 0x70,
  paintPolygon: 0x71,
  paintRegion: 0x81,
  end: 0xff,
};
const END_OF_LIST = 0x7fff;

/** A whole number from `least` to `most` that depends on `seed` alone. */
const pick = (seed: number, least: number, most: number): number =>
  least + (scatter(scatter(seed)) % (most - least + 1));

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const bytePair = (high: number, low: number): number => ((high & 0xff) << 8) | (low & 0xff);

/** A version 2 PICT file at 72 dpi. Its opcodes and their operands are given as 16-bit words. */
function pictFile(width: number, height: number, words: readonly number[]): Uint8Array {
  const frame = [0, 0, height, width];
  const header = [0x0011, 0x02ff, 0x0c00, 0xfffe, 0, 72, 0, 72, 0, ...frame, 0, 0];
  const all = [0, ...frame, ...header, OPCODE.clip, 10, ...frame].concat(words, OPCODE.end);
  all[0] = 2 * all.length;
  return Buffer.concat([Buffer.alloc(HEADER_BYTES), Buffer.from(Uint16Array.from(all).buffer).swap16()]);
}

/** 5,000 separate lines. */
export function clipArt(): Uint8Array {
  const line = (at: number): number[] => [OPCODE.shortLine, pick(2 * at, 0, 489), pick(2 * at + 1, 0, 489), 0x0505];
  return pictFile(500, 500, upTo(5000).flatMap(line));
}

/** 500,000 short lines, in winding streets of 50. */
export function streetMap(): Uint8Array {
  const line = (at: number): number[] =>
    at % 50 === 0
      ? [OPCODE.shortLine, pick(2 * at, 50, HEIGHT - 50), pick(2 * at + 1, 50, WIDTH - 50), bytePair(1, 1)]
      : [OPCODE.shortLineFrom, bytePair(pick(2 * at, -6, 6), pick(2 * at + 1, -6, 6))];
  return pictFile(WIDTH, HEIGHT, upTo(500_000).flatMap(line));
}

/** 30,000 labels in 9-point Helvetica. */
export function labels(): Uint8Array {
  const HELVETICA = 21;
  const label = (at: number): number[] => {
    const text = Buffer.from(`\x0dStation ${String(at).padStart(5, "0")}`);
    const words = upTo(text.length / 2).map((index) => text.readUInt16BE(2 * index));
    return [OPCODE.text, pick(2 * at, 10, HEIGHT - 1), pick(2 * at + 1, 0, WIDTH - 50), ...words];
  };
  return pictFile(WIDTH, HEIGHT, [OPCODE.font, HELVETICA, OPCODE.textSize, 9].concat(upTo(30_000).flatMap(label)));
}

/** 30,000 polygons of 20 sides, each painted in a colour of its own and framed in black. */
export function parcels(): Uint8Array {
  const SIDES = 20;
  const parcel = (at: number): number[] => {
    const seed = 64 * at;
    const x = pick(seed + 62, 40, WIDTH - 50);
    const y = pick(seed + 63, 40, HEIGHT - 50);
    const points = upTo(SIDES + 1).flatMap((index) => {
      const corner = index % SIDES;
      const angle = (2 * Math.PI * corner) / SIDES;
      const down = pick(seed + 2 * corner, 10, 20) * Math.sin(angle);
      const across = pick(seed + 2 * corner + 1, 10, 20) * Math.cos(angle);
      return [Math.floor(y + down), Math.floor(x + across)];
    });
    const polygon = [10 + 2 * points.length, y - 20, x - 20, y + 20, x + 20, ...points];
    const painted = [OPCODE.color, at, 7 * at, 0, OPCODE.paintPolygon, ...polygon];
    return [...painted, OPCODE.color, 0, 0, 0, OPCODE.framePolygon, ...polygon];
  };
  return pictFile(WIDTH, HEIGHT, upTo(30_000).flatMap(parcel));
}

/** One region like a chessboard of single pixels, as a dithered mask is. `side` is even. */
export function checker(side: number): Uint8Array {
  // Each row lists where it differs from the one above, which is everywhere.
  const rows = [
    [0, ...upTo(side), END_OF_LIST],
    ...upTo(side - 1).map((row) => [row + 1, 0, side, END_OF_LIST]),
    [side, ...upTo(side).map((column) => column + 1), END_OF_LIST],
    [END_OF_LIST],
  ].flat();
  return pictFile(side, side, [OPCODE.paintRegion, 10 + 2 * rows.length, 0, 0, side, side, ...rows]);
}
