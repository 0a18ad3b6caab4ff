import { fromLatin1, type ListedRecord, printable } from "@paleopix/bytes";
import { textNodesOf } from "@paleopix/scene/text";
import type { PictureRequest, RecordContents, RecordTable, RequestOf } from "../protocol.js";
import { count } from "../words.js";
import { drawingOf, lastResult, pictureOf } from "./opened.js";

const ITEMS_SHOWN = 64;
const CHARACTERS_SHOWN = 2000;

const lastRecords = lastResult<readonly ListedRecord[]>();

export async function listedRecords(request: PictureRequest): Promise<readonly ListedRecord[]> {
  const picture = await pictureOf(request);
  return lastRecords([picture], () => picture.records());
}

export async function records(request: PictureRequest): Promise<RecordTable> {
  const listed = await listedRecords(request);
  return {
    names: listed.map(({ name }) => name),
    offsets: Uint32Array.from(listed, ({ offset }) => offset),
    depths: Uint8Array.from(listed, ({ depth }) => depth),
  };
}

export async function record(request: RequestOf<"record">): Promise<RecordContents> {
  const { name, offset, length, fields } = (await listedRecords(request))[request.record];
  const { bytes, format } = await pictureOf(request);
  const stored = format === "os2-metafile" && fields.text instanceof Uint8Array ? fields.text : undefined;
  const text = stored && ((await textDrawnAt(request, offset)) || fromLatin1(stored));
  return {
    name,
    offset,
    length,
    fields: rowsOf(text === undefined ? fields : { ...fields, text }),
    bytes: bytes.slice(offset, offset + Math.min(length, request.mostBytes)),
  };
}

/** What a string's bytes mean depends on the font in force, which only playing the picture tells. */
async function textDrawnAt(request: PictureRequest, offset: number): Promise<string> {
  const drawing = await drawingOf(request).catch(() => undefined);
  const nodes = drawing ? textNodesOf(drawing.scene).filter((node) => node.offset === offset) : [];
  return nodes.map(({ text }) => text).join("");
}

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, inner]) => inner !== undefined);

/** A rectangle or a colour fits on one row. A larger structure gets a row for each part. */
function rowsOf(fields: object, prefix = ""): [string, string][] {
  return entriesOf(fields).flatMap(([key, value]): [string, string][] => {
    const parts = isRecord(value) ? Object.values(value) : [];
    const isLarge = parts.length > 6 || parts.some((part) => typeof part === "object");
    if (isLarge) return rowsOf(value as object, `${prefix}${key}.`);
    const text = isRecord(value) ? textOf(value).slice(1, -1) : textOf(value);
    return [[prefix + key, printable(text.length > CHARACTERS_SHOWN ? `${text.slice(0, CHARACTERS_SHOWN)}…` : text)]];
  });
}

function textOf(value: unknown): string {
  if (value instanceof Uint8Array && value.length > ITEMS_SHOWN / 4) return count(value.length, "byte");
  if (isRecord(value)) {
    const parts = entriesOf(value).map(([key, inner]) => `${key}\u00a0${textOf(inner)}`);
    return `(${parts.join(", ")})`;
  }
  if (typeof value !== "object" || value === null) return typeof value === "string" ? `“${value}”` : String(value);
  const items = value as readonly unknown[];
  const more = items.length > ITEMS_SHOWN ? [`… ${count(items.length, "item")} in all`] : [];
  return `[${[...Array.from(items.slice(0, ITEMS_SHOWN), textOf), ...more].join(", ")}]`;
}
