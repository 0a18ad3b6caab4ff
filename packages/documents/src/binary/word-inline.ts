// The block of an inline picture: a header, a shape, and then entries with their blips inside them.
import { le16, le32 } from "@paleopix/bytes/numbers";
import { applyEdits, type Edit, replaceSpan, setLe32, type Span } from "../edits.js";
import type { Size } from "../types.js";
import { TWIPS_PER_POINT } from "../uses.js";
import type { DrawingRecord, Records } from "./records.js";
import { embeddedBlip, entryHolding, setBlipOffset } from "./store.js";

const HEADER = { length: 4, kind: 6, goalWidth: 28, goalHeight: 30, scaleX: 32, scaleY: 34, end: 68 } as const;
const KIND = { shape: 100, namedShape: 102 } as const;
const FULL_SCALE = 1000;

export interface Block extends Span {
  readonly shown: Size;
  readonly entries: readonly { readonly record: DrawingRecord; readonly blip: DrawingRecord }[];
}

/** The block at `start` in the Data stream, if that is a picture's. */
export function readBlock(data: Records, start: number): Block | undefined {
  const field = (at: number): number => le16(data.bytes, start + at);
  const end = start + le32(data.bytes, start);
  const kind = field(HEADER.kind);
  if (field(HEADER.length) !== HEADER.end || end > data.bytes.length) return undefined;
  if (kind !== KIND.shape && kind !== KIND.namedShape) return undefined;
  const nameBytes = kind === KIND.namedShape ? 1 + (field(HEADER.end) & 0xff) : 0;
  const entries = data.between(start + HEADER.end + nameBytes, end).flatMap((record) => {
    const blip = embeddedBlip(data, record);
    return blip ? [{ record, blip }] : [];
  });
  const points = (goal: number, scale: number): number => (field(goal) * field(scale)) / FULL_SCALE / TWIPS_PER_POINT;
  const shown = { width: points(HEADER.goalWidth, HEADER.scaleX), height: points(HEADER.goalHeight, HEADER.scaleY) };
  return { start, end, shown, entries };
}

/** A copy of a block that is to stand at `position`, with new blips for some of its entries. */
export function movedBlock(
  data: Uint8Array,
  block: Block,
  position: number,
  blips: ReadonlyMap<DrawingRecord, Uint8Array>,
): Uint8Array {
  const edits = [...blips].map(([record, blip]): Edit => {
    const entry = entryHolding(data, record, blip);
    setBlipOffset(entry, 0, position + HEADER.end);
    return replaceSpan({ start: record.start - block.start, end: record.end - block.start }, entry);
  });
  const copy = applyEdits(data.subarray(block.start, block.end), edits);
  setLe32(copy, 0, copy.length);
  return copy;
}

/** The edit that clears a block which is no longer used, so that no search finds its PICT. */
export function clearBlock({ start, end }: Block): Edit {
  return { start: start + HEADER.end, end, insert: new Uint8Array(end - start - HEADER.end) };
}
