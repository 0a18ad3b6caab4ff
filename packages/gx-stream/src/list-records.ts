// The annotated listing: each record's place, its bytes and what they mean.
import { ByteWriter, type ListedRecord, toHex } from "@paleopix/bytes";
import { macRoman } from "@paleopix/charsets";
import * as constants from "./constants.js";
import { nameOfOpcode, NEW_OBJECTS, OPERATION } from "./layout/table.js";
import { decodeFontName } from "./play/text/characters.js";
import { ENTRY_BYTES, FILE_HEADER_BYTES, LOCATION_BYTES } from "./print/directory.js";
import { writeBlock } from "./print/file.js";
import { pascalText, settingsOf } from "./print/format.js";
import { objectKindOf } from "./record-parser.js";
import type { Collection, GxDocument, GxPrintFile, GxRecord, GxStream, PrintBlock } from "./records.js";
import { writeRecord } from "./stream.js";
import type { ObjectKind } from "./values.js";

type Fields = Record<string, unknown>;
type Names = Readonly<Record<string, number>>;

/** Lists every record with its offset, its first bytes, the number of the object it makes, and its values by name. */
export function listRecords(document: GxDocument): ListedRecord[] {
  return document.kind === "stream" ? listStream(document, 0, 0) : listPrintFile(document);
}

const SHOWN_BYTES = 16;
const COMPRESSIONS = ["none", "word", "byte", "omit"];

function listStream({ records }: GxStream, start: number, depth: number): ListedRecord[] {
  const counts = new Map<ObjectKind, number>();
  let end = start;
  return records.map((record) => {
    const writer = new ByteWriter();
    writeRecord(writer, record);
    const bytes = writer.toBytes();
    const made = objectMadeBy(record);
    if (made) counts.set(made, (counts.get(made) ?? 0) + 1);
    const { compression, omitBytes } = record.encoding ?? {};
    const fields = {
      bytes: hex(bytes),
      ...(made && { creates: `${made} ${counts.get(made)}` }),
      ...(compression && { compression: COMPRESSIONS[compression] }),
      ...(omitBytes && { omitBytes: hex(omitBytes) }),
      ...meaningOf(record),
    };
    end += bytes.length;
    return {
      offset: end - bytes.length,
      length: bytes.length,
      name: nameOf(record),
      depth: depth + Number(record.kind === "setData"),
      fields,
    };
  });
}

function hex(bytes: Uint8Array | readonly number[]): string {
  return (
    Array.from(bytes.slice(0, SHOWN_BYTES), (byte) => toHex(byte)).join(" ") +
    (bytes.length > SHOWN_BYTES ? " ..." : "")
  );
}

function objectMadeBy(record: GxRecord): ObjectKind | undefined {
  if (record.kind === "setData" || record.kind === "setDefault") return undefined;
  if (record.kind !== "unknown") return objectKindOf(record.kind);
  return record.operation === OPERATION.newObject ? objectKindOf(nameOfOpcode(NEW_OBJECTS, record.type)) : undefined;
}

function nameOf(record: GxRecord): string {
  if (record.kind === "unknown") return record.kind;
  if (record.kind === "setDefault") return `setDefault ${record.object}Type`;
  if (record.kind !== "setData") return `newObject ${record.kind}Type`;
  return `setData ${record.object}${record.property.replace(/^./, (initial) => initial.toUpperCase())}`;
}

function nameIn(names: Names, value: number): string | number {
  return Object.keys(names).find((name) => names[name] === value) ?? value;
}

function flagsIn(names: Names, value: number): string {
  const known = Object.keys(names).filter((name) => value & names[name]);
  const others = known.reduce((rest, name) => rest - names[name], value);
  return [...known, ...(others ? [`0x${toHex(others)}`] : [])].join(" | ") || "none";
}

function meaningOf(record: GxRecord): Fields {
  const { kind, offset, encoding, ...fields } = record;
  switch (record.kind) {
    case "header":
      return { ...fields, flags: flagsIn(constants.HEADER_FLAG, record.flags) };
    case "fontName":
      return {
        ...fields,
        nameKind: nameIn(constants.FONT_NAME_KIND, record.nameKind),
        platform: nameIn(constants.PLATFORM, record.platform),
        name: decodeFontName(record),
      };
    case "text":
    case "glyph":
    case "layout":
      return { ...fields, asMacRoman: macRoman.decode(record.text) };
    case "bitmap":
    case "colorSet":
      return { ...fields, space: nameIn(constants.SPACE, record.space) };
    case "setData":
      return propertyMeaning(record);
    default:
      return fields;
  }
}

const ATTRIBUTES = { shape: constants.SHAPE_FLAG, style: constants.STYLE_FLAG, ink: constants.INK_FLAG };
const ORNAMENTS = {
  join: constants.JOIN_FLAG,
  dash: constants.DASH_FLAG,
  caps: constants.CAP_FLAG,
  pattern: constants.PATTERN_FLAG,
};

function propertyMeaning(record: Extract<GxRecord, { kind: "setData" }>): Fields {
  switch (record.property) {
    case "attributes":
      return { attributes: flagsIn(ATTRIBUTES[record.object], record.value) };
    case "textAttributes":
      return { textAttributes: flagsIn(constants.TEXT_FLAG, record.value) };
    case "fill":
      return { fill: nameIn(constants.FILL, record.value) };
    case "encoding":
      return {
        platform: nameIn(constants.PLATFORM, (record.value >> 16) & 0xff),
        script: (record.value >> 8) & 0xff,
        language: record.value & 0xff,
      };
    case "join":
    case "dash":
    case "caps":
    case "pattern":
      return { ...record.value, attributes: flagsIn(ORNAMENTS[record.property], record.value.attributes) };
    case "color":
      return { ...record.value, space: nameIn(constants.SPACE, record.value.space) };
    case "transferMode": {
      const { space, flags, components } = record.value;
      return {
        ...record.value,
        space: nameIn(constants.SPACE, space),
        flags: flagsIn(constants.TRANSFER_FLAG, flags),
        components: components.map((component) => ({ ...component, mode: nameIn(constants.MODE, component.mode) })),
      };
    }
    case "mapping":
      return record.value;
    default:
      return { [record.property]: record.value };
  }
}

function listPrintFile({ blocks, pages }: GxPrintFile): ListedRecord[] {
  let end = FILE_HEADER_BYTES;
  const places = blocks.map((block) => {
    const writer = new ByteWriter();
    writeBlock(writer, block);
    end += writer.length;
    return { offset: end - writer.length, length: writer.length };
  });
  const length = pages.reduce((sum, { extra }) => sum + (extra ? LOCATION_BYTES + extra.length : ENTRY_BYTES), 4);
  return [
    {
      offset: 0,
      length: FILE_HEADER_BYTES,
      name: "printFileHeader",
      depth: 0,
      fields: { version: 1, directoryOffset: end },
    },
    ...blocks.flatMap((block, index) => [
      { ...places[index], name: block.kind, depth: 0, fields: blockFields(block) },
      ...(block.kind === "stream" ? listStream(block, places[index].offset, 1) : []),
    ]),
    {
      offset: end,
      length,
      name: "pageDirectory",
      depth: 0,
      fields: { pages: pages.map(({ block }) => places[block]) },
    },
  ];
}

function blockFields(block: PrintBlock): Fields {
  if (block.kind === "stream") return { records: block.records.length };
  if (block.kind === "data") return { data: block.data };
  const itemsOf = ({ items }: Collection): Fields[] => items.map(({ tag, id, data }) => ({ tag, id, data: hex(data) }));
  const { paperName, pageRect, paperRect, paperItems, formatItems } = block;
  return {
    paperName: pascalText(paperName),
    pageRect,
    paperRect,
    ...settingsOf(block),
    paperItems: itemsOf(paperItems),
    formatItems: itemsOf(formatItems),
  };
}
