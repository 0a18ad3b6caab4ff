// Finding the way again in a picture whose sizes have led into damage.
import { Budget, ByteReader, SECTOR_BYTES } from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { RECORD_HEADER_BYTES } from "./layout/header.js";
import { blockKind, OPCODES } from "./layout/opcodes.js";

/** So many known records in a row do not happen by chance. */
const CONVINCING_RECORDS = 3;
const KINDS_WITHOUT_DATA: readonly string[] = ["pushState", "popState", "clearClipping", "setClippingRects"];

/** Whether known records follow one another from `start`: several, or up to the very end. */
export function startsRecords(view: DataView, start: number, littleEndian: boolean): boolean {
  let position = start;
  for (let count = 0; count < CONVINCING_RECORDS; count++) {
    if (position + RECORD_HEADER_BYTES > view.byteLength) return false;
    const code = view.getUint16(position, littleEndian);
    const size = view.getUint32(position + 2, littleEndian);
    const kind = OPCODES.get(code)?.kind;
    if (kind ? size === 0 && !KINDS_WITHOUT_DATA.includes(kind) : !blockKind(code)) return false;
    position += RECORD_HEADER_BYTES + size;
    if (position === view.byteLength) return true;
  }
  return position < view.byteLength;
}

/** How far ahead of the reader the first place is that `matches`. The search is charged for. */
export function searchAhead(
  reader: ByteReader,
  budget: Budget,
  matches: (view: DataView, position: number) => boolean,
): number | undefined {
  const ahead = reader.peek();
  const view = new DataView(ahead.buffer, ahead.byteOffset, ahead.length);
  for (let position = 1; position + RECORD_HEADER_BYTES <= view.byteLength; position++) {
    if (position % SECTOR_BYTES === 0) budget.spendWork(SECTOR_BYTES * WORK.decodedByte, reader.offset);
    if (matches(view, position)) return position;
  }
  return undefined;
}
