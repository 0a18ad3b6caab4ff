// The marks that failed copies, bad disks and text-mode transfers leave on a file of any format.

/** The smallest sector of a disk, and so the fewest zeros that a bad one leaves. */
export const SECTOR_BYTES = 512;

/** A run of zero bytes, from `start` up to but not including `end`. */
export interface ZeroRun {
  readonly start: number;
  readonly end: number;
}

/** The first run of `least` zeros or more from `from` on. In ordinary data it reads only one byte in `least`. */
export function findZeroRun(bytes: Uint8Array, from = 0, least: number = SECTOR_BYTES): ZeroRun | undefined {
  for (let probe = from + least - 1; probe < bytes.length; probe += least) {
    if (bytes[probe] !== 0) continue;
    let start = probe;
    while (start > from && bytes[start - 1] === 0) start--;
    let end = probe;
    while (bytes[end] === 0) end++;
    if (end - start >= least) return { start, end };
    probe = end;
  }
  return undefined;
}

/** Where the zeros that end `bytes` start; their length if the last byte is not zero. */
export function zeroTailStart(bytes: Uint8Array): number {
  return bytes.findLastIndex((byte) => byte !== 0) + 1;
}

/** The zeros that lie at `position` or just before it. The run is empty if there are none. */
export function zeroRunAt(bytes: Uint8Array, position: number): ZeroRun {
  let start = position;
  while (bytes[start - 1] === 0) start--;
  let end = position;
  while (bytes[end] === 0) end++;
  return { start, end };
}

/** A wiped tail is at least this share of the pixels, and interrupts a row with at least this many bytes of ink to go. */
const WIPED_TAIL = { share: 1 / 8, inkedBytes: 4 };

/**
 * Whether the zeros that end unpacked rows of pixels are damage. Zeros are valid pixels, but a picture's own do not
 * start in the middle of a row that is mostly inked up to there, next to one that is mostly inked from there on.
 */
export function endsInWipedRows(rows: Uint8Array, stride: number): boolean {
  const start = zeroTailStart(rows);
  const column = start % stride;
  if (start < stride || column === 0 || rows.length - start < Math.max(2 * stride, rows.length * WIPED_TAIL.share))
    return false;
  const inked = (from: number, to: number): number =>
    rows.subarray(from, to).reduce((count, byte) => count + Math.sign(byte), 0);
  const toGo = inked(start - stride, start - column);
  return 2 * inked(start - column, start) >= column && toGo >= Math.max(WIPED_TAIL.inkedBytes, (stride - column) / 2);
}

/** Words the likely cause of zeros that do not belong in a file of `length` bytes, as a clause for a message. */
export function describeZeros({ start, end }: ZeroRun, length: number): string {
  return end >= length
    ? `the last ${end - start} bytes are zeros, probably from a failed copy`
    : `${end - start} bytes are zeros, probably from a bad disk sector`;
}

const LF = 0x0a;
const CR = 0x0d;

/** What a transfer in text mode can do to a binary file. */
export type LineEndChange = "LF became CR LF" | "CR became CR LF" | "CR became LF" | "LF became CR";

/**
 * The changes that would leave the CR and LF bytes as they are here. A small sound file can fit one by chance, so
 * this explains damage that has been found, and does not prove any.
 */
export function possibleLineEndChanges(bytes: Uint8Array): LineEndChange[] {
  if (!bytes.includes(CR)) return bytes.includes(LF) ? ["CR became LF"] : [];
  if (!bytes.includes(LF)) return ["LF became CR"];
  const changes: LineEndChange[] = [];
  if (isAlwaysBeside(bytes, LF, -1, CR)) changes.push("LF became CR LF");
  if (isAlwaysBeside(bytes, CR, 1, LF)) changes.push("CR became CR LF");
  return changes;
}

function isAlwaysBeside(bytes: Uint8Array, byte: number, side: 1 | -1, neighbour: number): boolean {
  let at = bytes.indexOf(byte);
  while (at >= 0 && bytes[at + side] === neighbour) at = bytes.indexOf(byte, at + 1);
  return at < 0;
}

/** Each byte value from 1 to this must be common before the lack of one of them means anything. */
const LAST_COMPARED_BYTE = 20;
const LEAST_COUNT = 4;

/**
 * A change of line ends that the bytes show beyond chance: every small value is common, but CR or LF never occurs, or
 * never apart from the other. This finds damage in pixels, which no record's length gives away.
 */
export function evidentLineEndChange(bytes: Uint8Array): LineEndChange | undefined {
  const [change] = possibleLineEndChanges(bytes);
  if (!change) return undefined;
  const counts = new Uint32Array(256);
  for (let at = 0; at < bytes.length; at++) counts[bytes[at]]++;
  counts[CR] = counts[LF] = counts[CR] + counts[LF];
  return counts.subarray(1, LAST_COMPARED_BYTE + 1).every((count) => count >= LEAST_COUNT) ? change : undefined;
}

/** A copy with the change undone. Where one byte became the other, the file's own bytes of that value change too. */
export function undoLineEndChange(bytes: Uint8Array, change: LineEndChange): Uint8Array {
  if (change === "LF became CR LF") return bytes.filter((byte, at) => byte !== CR || bytes[at + 1] !== LF);
  if (change === "CR became CR LF") return bytes.filter((byte, at) => byte !== LF || bytes[at - 1] !== CR);
  const wrong = change === "CR became LF" ? LF : CR;
  return bytes.map((byte) => (byte === wrong ? CR + LF - byte : byte));
}

/** Words a change of line ends, as a clause for a message. */
export function describeLineEndChange(change: LineEndChange): string {
  return `every ${change}, probably in a text-mode transfer`;
}
