import { ByteWriter, type ListedRecord } from "@paleopix/bytes";
import { DEFINITION_HEAD_BYTES, RECORDS } from "./layout.js";
import { readName } from "./play/typeface.js";
import type { FontChoice, FontDocument, FontRecord } from "./records.js";
import { chooseFont, writeRecord } from "./serialize.js";

/** The records of one font, with a line for each character. Offsets count from the start of the font. */
export function listRecords(document: FontDocument, choice: FontChoice = {}): ListedRecord[] {
  const writer = new ByteWriter();
  let firstChar = 0;
  return chooseFont(document, choice).records.flatMap((record) => {
    const offset = writer.length;
    writeRecord(writer, record);
    const name = record.kind === "unknown" ? "Unknown" : RECORDS[record.kind].name;
    const listed = { offset, length: writer.length - offset, name, depth: 0, fields: fieldsOf(record) };
    if (record.kind === "metrics") firstChar = record.metrics.firstChar;
    if (record.kind !== "definition") return [listed];
    const length = record.header.cellSize;
    const characters = record.characters.map((character, index) => ({
      offset: offset + DEFINITION_HEAD_BYTES + index * length,
      length,
      name: "Character",
      depth: 1,
      fields: { number: firstChar + index, ...character },
    }));
    return [listed, ...characters];
  });
}

function fieldsOf(record: FontRecord): ListedRecord["fields"] {
  if (record.kind === "signature") return { signature: readName(record.signature) };
  if (record.kind === "definition") return { ...record.header, glyphData: record.glyphData };
  if (record.kind === "metrics")
    return {
      ...record.metrics,
      familyName: readName(record.metrics.familyName),
      faceName: readName(record.metrics.faceName),
    };
  const { kind: _kind, offset: _offset, rest, ...fields } = record;
  return rest?.length ? { ...fields, rest } : fields;
}
