import { ByteReader, ByteWriter, type Field, hasSignature } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import { macRoman } from "@paleopix/charsets";
import type { Rect } from "@paleopix/scene/geometry";
import type { Collection, PageFormat } from "../records.js";
import { collection, findItem, VERSION_1 } from "./collection.js";

export const NAME_BYTES = 32;
const SIGNATURE = "\0\x01\0\0";
const PAPER_VERSION_AT = 6;
const COLLECTION_AT = 74;

const rect = field.struct<Rect>({ left: field.fixed, top: field.fixed, right: field.fixed, bottom: field.fixed });

const paper = field.struct({
  paperName: field.bytes(NAME_BYTES),
  pageRect: rect,
  paperRect: rect,
  paperItems: collection,
  formatItems: collection,
});

export const pageFormat: Field<PageFormat> = {
  read(reader) {
    const offset = reader.offset;
    const reserved = reader.skip(SIGNATURE.length).u16();
    return { kind: "format", offset, reserved, ...paper.read(reader.skip(SIGNATURE.length)) };
  },
  write: (writer, format) => paper.write(writer.u32(VERSION_1).u16(format.reserved).u32(VERSION_1), format),
};

/** Whether the three version numbers of a flattened format are in their places. */
export function hasFormatAt(bytes: Uint8Array, start: number): boolean {
  return [0, PAPER_VERSION_AT, COLLECTION_AT].every((at) => hasSignature(bytes, SIGNATURE, start + at));
}

/** The text of a Pascal string. */
export function pascalText(bytes: Uint8Array): string {
  return macRoman.decode(bytes.subarray(1, 1 + bytes[0]));
}

/** What a format's collection says about how pages are printed. */
export interface PageSettings {
  readonly isLandscape: boolean;
  /** 1 is full size. */
  readonly scale: { readonly x: number; readonly y: number };
  readonly isInverted: boolean;
  readonly flipsAcross: boolean;
  readonly flipsDown: boolean;
}

export function settingsOf({ formatItems }: PageFormat): PageSettings {
  const isSet = (tag: string): boolean => Boolean(findItem(formatItems, tag)?.[1]);
  const percentages = new ByteReader(findItem(formatItems, "scal") ?? new Uint8Array());
  const nextScale = (): number => {
    const percent = percentages.remaining >= 4 ? percentages.fixed() : 0;
    return percent > 0 ? percent / 100 : 1;
  };
  return {
    isLandscape: (findItem(formatItems, "layo")?.[0] ?? 0) % 2 === 1,
    scale: { x: nextScale(), y: nextScale() },
    isInverted: isSet("invp"),
    flipsAcross: isSet("flph"),
    flipsDown: isSet("flpv"),
  };
}

const PRINTING_ITEM_ID = -28672;
const PERSISTENT = 0x40000000;
const SCALE_RANGE = { least: 25, most: 400 };

/** An upright format at full size, whose printable area is the whole sheet. */
export function createFormat(name: string, sheet: Rect): PageFormat {
  const collect = (items: Record<string, ByteWriter>): Collection => ({
    attributes: PERSISTENT,
    items: Object.entries(items).map(([tag, data]) => ({
      tag,
      id: PRINTING_ITEM_ID,
      attributes: PERSISTENT,
      data: data.toBytes(),
    })),
  });
  const text = macRoman.encode(name).subarray(0, NAME_BYTES - 1);
  return {
    kind: "format",
    reserved: 0,
    paperName: new ByteWriter().u8(text.length).bytes(text).align(NAME_BYTES).toBytes(),
    pageRect: sheet,
    paperRect: sheet,
    paperItems: collect({ base: new ByteWriter().u32(0) }),
    formatItems: collect({
      layo: new ByteWriter().u16(0),
      scal: new ByteWriter().fixed(100).fixed(100).u16(SCALE_RANGE.least).u16(SCALE_RANGE.most),
    }),
  };
}
