import { ByteWriter, type OwnBytes } from "@paleopix/bytes";
import { characterLayout, DEFINITION_HEADER, METRICS, pairLayout, PANOSE, RECORDS, SIGNATURE } from "./layout.js";
import type { FontChoice, FontDocument, FontRecord, FontResource } from "./records.js";

export function chooseFont({ fonts }: Pick<FontDocument, "fonts">, choice: FontChoice): FontResource {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The older name of `index` must keep working.
  const index = choice.index ?? choice.font ?? 0;
  if (!fonts[index]) throw new RangeError(`there is no font ${index}`);
  return fonts[index];
}

/** Writes one font as an FNT file, with its sizes and glyph offsets worked out afresh. A module is not rebuilt. */
export function serialize(document: Pick<FontDocument, "fonts">, choice: FontChoice = {}): OwnBytes {
  const { records, trailer = [] } = chooseFont(document, choice);
  const writer = new ByteWriter({ littleEndian: true });
  for (const record of records) writeRecord(writer, record);
  return writer.bytes(trailer).toBytes();
}

export function writeRecord(writer: ByteWriter, record: FontRecord): void {
  const start = writer.length;
  writer.u32(record.kind === "unknown" ? record.identity : RECORDS[record.kind].identity).u32(0);
  if (record.kind === "signature") SIGNATURE.write(writer, record.signature);
  if (record.kind === "metrics") METRICS.write(writer, record.metrics);
  if (record.kind === "panose") PANOSE.write(writer, record.digits);
  if (record.kind === "kerning") for (const pair of record.pairs) pairLayout(record.wide).write(writer, pair);
  if (record.kind === "definition") {
    const { header, characters, glyphData } = record;
    DEFINITION_HEADER.write(writer, header);
    const layout = characterLayout(header, writer.length + characters.length * header.cellSize);
    for (const character of characters) layout.write(writer, character);
    writer.bytes(glyphData);
  }
  writer.bytes(record.rest ?? []);
  writer.patchU32(start + 4, (record.kind === "kerning" ? record.statedSize : undefined) ?? writer.length - start);
}
