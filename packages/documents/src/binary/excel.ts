// Excel keeps its blips inside their entries, in one drawing group near the start of the workbook. Changing its
// length moves all that follows, so every stream position in the workbook is corrected.
import { type Budget, ByteWriter, concatBytes } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { applyEdits, copyOf, replaceSpan, setLe32 } from "../edits.js";
import { PICT_BLIP } from "../find/blip.js";
import { encrypted, notUnderstood, tooOld } from "../refusals.js";
import type { Stream } from "./compound-file.js";
import { bodyOf, EXCEL, type ExcelRecord, readSubstream, sheetNameOf } from "./excel-records.js";
import { sheetShapes } from "./excel-sheet.js";
import type { Layout, Slot } from "./layout.js";
import { type DrawingRecord, RECORD_LENGTH, Records } from "./records.js";
import { DRAWING_GROUP, embeddedBlip, entriesOf, entryHolding, pngsIn, STORE } from "./store.js";

const EXCEL_97 = 0x0600;
const MAX_BODY_BYTES = 8224;
/** Where the body of each of these records holds positions in the stream. */
const POSITIONS: Readonly<Record<number, { readonly first: number; readonly step: number } | undefined>> = {
  [EXCEL.sheet]: { first: 0, step: Infinity },
  [EXCEL.rowIndex]: { first: 12, step: 4 },
  [EXCEL.stringIndex]: { first: 2, step: 8 },
};

export function readWorkbook(stream: Stream, budget: Budget): Layout {
  const { bytes } = stream;
  const globals = readSubstream(stream, 0, budget);
  if (globals.some(({ type }) => type === EXCEL.password)) throw encrypted();
  if (le16(bytes, globals[0].body) !== EXCEL_97) throw tooOld("a file of Excel 5 or 95");
  const sheets = globals
    .filter(({ type }) => type === EXCEL.sheet)
    .map((sheet) => ({
      name: sheetNameOf(bodyOf(bytes, sheet)),
      records: readSubstream(stream, le32(bytes, sheet.body), budget),
    }));

  const pieces = drawingGroupOf(globals, stream);
  const group = new Records(concatBytes(pieces.map((piece) => bodyOf(bytes, piece))), budget, stream.offset);
  const root = group.at(0);
  if (pieces.length > 0 && root?.type !== DRAWING_GROUP) {
    throw notUnderstood(stream.offset, "the workbook's drawing group is damaged");
  }
  const store = group.find(root, STORE);
  const entries = entriesOf(group, store).map((record) => {
    const blip = embeddedBlip(group, record);
    const slot: Slot | undefined = blip?.type === PICT_BLIP ? { stream, position: blip.start } : undefined;
    return { record, blip, slot };
  });

  return {
    format: "xls",
    slots: entries.flatMap(({ slot }) => slot ?? []),
    uses: sheets.flatMap(({ name, records }) =>
      sheetShapes(stream, records, budget).flatMap(({ entry, shown }) => {
        const slot = entries.at(entry)?.slot;
        return slot ? [{ key: slot, shown, sheet: name }] : [];
      }),
    ),
    suspects: [stream],
    pngs: entries.flatMap(({ blip }) => pngsIn(group.bytes, blip)),
    rewrite(blips) {
      const edits = entries.flatMap(({ record, slot }) => {
        const blip = slot && blips.get(slot);
        return blip ? [replaceSpan(record, entryHolding(group.bytes, record, blip))] : [];
      });
      const joined = applyEdits(group.bytes, edits);
      for (const { start, body, end } of [root, store] as DrawingRecord[]) {
        setLe32(joined, start + RECORD_LENGTH, end - body + joined.length - group.bytes.length);
      }
      const edit = { start: pieces[0].start, end: pieces[pieces.length - 1].end, insert: splitGroup(joined) };
      const everything = [globals, ...sheets.map(({ records }) => records)].flat();
      const moved = movePositions(stream, everything, edit.end, edit.insert.length - (edit.end - edit.start));
      return new Map([[stream, applyEdits(moved, [edit])]]);
    },
  };
}

/** The group's record and those that continue it. */
function drawingGroupOf(globals: readonly ExcelRecord[], { offset }: Stream): ExcelRecord[] {
  const pieces: ExcelRecord[] = [];
  for (const record of globals) {
    const follows = record.start === pieces.at(-1)?.end;
    if (record.type === EXCEL.drawingGroup && pieces.length > 0 && !follows) {
      throw notUnderstood(offset, "the workbook has two drawing groups");
    }
    if (record.type === EXCEL.drawingGroup || (record.type === EXCEL.continuation && follows)) pieces.push(record);
  }
  return pieces;
}

function splitGroup(group: Uint8Array): Uint8Array {
  const writer = new ByteWriter({ littleEndian: true });
  for (let at = 0; at < group.length; at += MAX_BODY_BYTES) {
    const body = group.subarray(at, at + MAX_BODY_BYTES);
    writer.u16(at === 0 ? EXCEL.drawingGroup : EXCEL.continuation);
    writer.u16(body.length).bytes(body);
  }
  return writer.toBytes();
}

/** A copy of the stream in which each position at or after `from` is greater by `shift`. */
function movePositions(stream: Stream, records: readonly ExcelRecord[], from: number, shift: number): Uint8Array {
  const moved = copyOf(stream.bytes);
  for (const [index, { type, body, end }] of records.entries()) {
    const positions = POSITIONS[type];
    if (!positions) continue;
    if (records[index + 1].type === EXCEL.continuation) {
      throw notUnderstood(stream.offset, "an index of the workbook runs over several records");
    }
    for (let at = body + positions.first; at + 4 <= end; at += positions.step) {
      const position = le32(stream.bytes, at);
      if (position >= from) setLe32(moved, at, position + shift);
    }
  }
  return moved;
}
