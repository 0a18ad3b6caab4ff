import { printable } from "@paleopix/bytes";
import type { PictureSummary } from "./protocol.js";

const FORMAT_NAMES: Readonly<Partial<Record<string, string>>> = {
  pict: "Apple PICT",
  gx: "QuickDraw GX",
  "gx-print-file": "GX print file",
  bpicture: "BeOS BPicture",
  "os2-metafile": "OS/2 metafile",
  "os2-bitmap": "OS/2 bitmap",
  "os2-font": "OS/2 font",
  "os2-module": "OS/2 program or library",
  "resource-fork": "Mac resource fork",
  macbinary: "MacBinary file",
  applesingle: "AppleSingle file",
  appledouble: "AppleDouble file",
  binhex: "BinHex file",
  clipping: "Picture clipping",
  bmessage: "BeOS message",
  "be-resources": "BeOS resource file",
  gzip: "Gzip archive",
  zip: "Zip archive",
  rtf: "RTF document",
  ole: "Office document",
  word: "Word document",
  excel: "Excel workbook",
  powerpoint: "PowerPoint presentation",
};

export const formatName = (format: string): string => FORMAT_NAMES[format] ?? format;

export const numeral = (value: number): string => value.toLocaleString("en");

export const count = (amount: number, noun: string): string => `${numeral(amount)} ${noun}${amount === 1 ? "" : "s"}`;

export const sizeText = ({ width, height }: { width?: number; height?: number }): string | undefined =>
  width === undefined ? undefined : `${width} × ${height}`;

export const fileName = (path: string): string => printable(path.slice(path.lastIndexOf("/") + 1));

/** Joins the parts that are there. */
export const dotted = (...parts: (string | undefined | false)[]): string => parts.filter(Boolean).join(" · ");

/** Tells a picture from the others in its file. */
export function pictureLabel({ id, name, format }: PictureSummary): string {
  const place = /^-?\d+$/.test(id) ? `${format === "gx-print-file" ? "Page" : "No."} ${id}` : id;
  return printable(dotted(name !== id && name, place));
}

/** "byteOrder" becomes "Byte order". */
export const labelOf = (key: string): string =>
  key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (initial) => initial.toUpperCase());
