import type { ListedRecord } from "@paleopix/bytes";
import { macRoman } from "@paleopix/charsets";
import { familyOf, macFontOf } from "./font-families.js";
import { FILE_HEADER_BYTES, HEAD_BYTES } from "./layout/fields.js";
import { specOfRecord } from "./layout/opcodes.js";
import type { PictPlayOptions } from "./play/context.js";
import type { PictDocument } from "./records.js";
import { PictWriter } from "./serialize.js";

/**
 * Every record with its place, its name in the specification and its fields, after one line for the size and frame.
 * Text is decoded by its font's encoding.
 */
export function listRecords(document: PictDocument, { script }: Pick<PictPlayOptions, "script"> = {}): ListedRecord[] {
  const start = document.prefix?.length ?? FILE_HEADER_BYTES;
  const writer = new PictWriter();
  const names = new Map<number, Uint8Array>();
  let font = 0;
  let end = start + HEAD_BYTES;
  const listed = document.records.map((record): ListedRecord => {
    const { kind: _kind, offset = end, ...operands } = record;
    const fields: Record<string, unknown> = Object.fromEntries(
      Object.entries(operands).filter(([key, value]) => key !== "verb" && value !== undefined),
    );
    if (record.kind === "txFont") font = record.font;
    if (record.kind === "fontName") {
      names.set(record.font, record.name);
      fields.name = record.name.length > 0 ? familyOf(record.font, record.name) : "";
    }
    if ("text" in record)
      fields.text = (macFontOf(font, names.get(font), script).charset ?? macRoman).decode(record.text);
    const { length } = writer.write(record);
    end = offset + length;
    return { offset, length, name: specOfRecord(record).name, depth: 0, fields };
  });
  const fields = { picSize: document.picSize ?? (end - start) & 0xffff, frame: document.frame };
  return [{ offset: start, length: HEAD_BYTES, name: "Picture", depth: 0, fields }, ...listed];
}
