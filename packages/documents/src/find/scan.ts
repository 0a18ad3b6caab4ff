import { hasSignature, type Severity } from "@paleopix/bytes";
import { be16 } from "@paleopix/bytes/numbers";
import { BLIP_MARK, isBlipAt, readBlip } from "./blip.js";
import type { Job, Unnumbered } from "./types.js";

const VERSION_OFFSET = 10;
const VERSION_OPCODE = 0x11;
const VERSION_1 = "\x11\x01";
const VERSION_2 = "\0\x11\x02\xff";
/** Openings too long to arise by chance: the version, then a header, a clip or MacDraw's first comment. */
const UNMISTAKABLE = [`${VERSION_2}\x0c\0`, `${VERSION_1}\x01\0\x0a`, `${VERSION_1}\xa0\0\x82`];
/** What QuickDraw starts a version 1 picture with: a short or long comment, or a rectangular clip. */
const USUAL_OPENINGS = ["\xa0\0", "\xa1\0", "\x01\0\x0a"];
const EMPTY_PICT_BYTES = 14;
const END_OPCODE = 0xff;
const MAX_PLAUSIBLE_COORDINATE = 4096;
/** A first walk may pass this many later signatures, so that no byte is walked more often. */
const LOOK_AHEAD = 4;
/** Longer walks that lead nowhere may cover the input this many times over. */
const SPARE_PASSES = 4;
const STEPS_PER_CANDIDATE = 10;

/** The version of the PICT whose size word seems to be at `start`. */
export function pictVersionAt(bytes: Uint8Array, start: number): 1 | 2 | undefined {
  if (start < 0) return undefined;
  if (hasSignature(bytes, VERSION_2, start + VERSION_OFFSET)) return 2;
  return hasSignature(bytes, VERSION_1, start + VERSION_OFFSET) && isPlausibleVersion1(bytes, start) ? 1 : undefined;
}

/** Word stores a picture that draws nothing as a size, a frame, the version and the end opcode. */
export function isEmptyPict(bytes: Uint8Array): boolean {
  return bytes.length <= EMPTY_PICT_BYTES && hasSignature(bytes, `${VERSION_1}\xff`, VERSION_OFFSET);
}

/** Its two bytes of signature turn up in any data, so the frame and either the opening or the size must agree. */
function isPlausibleVersion1(bytes: Uint8Array, start: number): boolean {
  const frame = [2, 4, 6, 8].map((offset) => (be16(bytes, start + offset) << 16) >> 16);
  const [top, left, bottom, right] = frame;
  if (bottom <= top || right <= left) return false;
  const opcodes = start + VERSION_OFFSET + VERSION_1.length;
  if (USUAL_OPENINGS.some((opening) => hasSignature(bytes, opening, opcodes))) return true;
  const last = start + be16(bytes, start) - 1;
  return (
    last > opcodes && bytes[last] === END_OPCODE && frame.every((edge) => Math.abs(edge) <= MAX_PLAUSIBLE_COORDINATE)
  );
}

/**
 * Finds Office picture records, and bare pictures whose opcodes walk to the end. They have no ids yet.
 * `broken` is the severity of a picture that starts unmistakably but does not end.
 */
export function findPictures(bytes: Uint8Array, job: Job, broken: Severity): Unnumbered[] {
  const { log, measure } = job;
  const starts = findStarts(bytes, job);
  const found: Unnumbered[] = [];
  let end = 0;
  let allowance = bytes.length * SPARE_PASSES;

  const measureAt = (start: number, horizon = bytes.length): number | undefined => {
    const length = measure?.(bytes.subarray(0, horizon), start);
    if (length !== undefined || horizon === bytes.length || allowance <= 0) return length;
    allowance -= bytes.length - start;
    return measure?.(bytes, start);
  };

  for (const [index, start] of starts.entries()) {
    if (start < end) continue;
    if (isBlipAt(bytes, start)) {
      const blip = log.attempt(() => readBlip(bytes, start, job));
      if (blip) found.push(blip.picture);
      end = blip?.end ?? end;
      continue;
    }
    const length = measureAt(start, starts[index + LOOK_AHEAD]);
    if (length !== undefined) {
      end = start + length;
      found.push({ offset: start, bytes: bytes.subarray(start, end), isPict: true });
    } else if (UNMISTAKABLE.some((opening) => hasSignature(bytes, opening, start + VERSION_OFFSET))) {
      const message = `what starts like a picture at byte ${start} is cut off, scattered or damaged, and is left out`;
      log.add({ severity: broken, code: "malformed", offset: start, message });
    }
  }
  return found;
}

/** Every place where a picture or a picture record seems to start, in order. */
function findStarts(bytes: Uint8Array, { budget, log }: Job): number[] {
  const starts: number[] = [];
  log.attempt(() => {
    // `indexOf` is several times faster than a loop over the bytes, and whole CDs are searched.
    const next = (value: number, from: number): number => {
      const found = bytes.indexOf(value, from);
      return found < 0 ? bytes.length : found;
    };
    let opcodeAt = next(VERSION_OPCODE, 0);
    let markAt = next(BLIP_MARK.value, 0);
    while (opcodeAt < bytes.length || markAt < bytes.length) {
      const isBare = opcodeAt < markAt;
      const at = isBare ? opcodeAt : markAt;
      if (isBare) opcodeAt = next(VERSION_OPCODE, at + 1);
      else markAt = next(BLIP_MARK.value, at + 1);
      // In version 2 the opcode is a word, so its low byte comes one later.
      const start = isBare ? at - VERSION_OFFSET - (bytes[at + 1] === 2 ? 1 : 0) : at - BLIP_MARK.offset;
      if (!(isBare ? pictVersionAt(bytes, start) : isBlipAt(bytes, start))) continue;
      budget.spendWork(STEPS_PER_CANDIDATE, start);
      starts.push(start);
    }
  });
  return starts;
}

/** Gives pictures the ids 1, 2, 3 and so on. */
export function numbered<Item>(items: readonly Item[]): (Item & { readonly id: string })[] {
  return items.map((item, index) => ({ ...item, id: String(index + 1) }));
}
