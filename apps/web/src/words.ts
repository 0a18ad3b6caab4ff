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
  "be-spool": "BeOS print job",
  "os2-resources": "OS/2 resource file",
  "os2-help": "OS/2 help file",
  "os2-attributes": "OS/2 extended attributes",
  "os2-volume-attributes": "OS/2 extended attributes",
  macpaint: "MacPaint picture",
  qtif: "QuickTime image",
  quicktime: "QuickTime image",
  png: "PNG image",
  jpeg: "JPEG image",
  tiff: "TIFF image",
  gif: "GIF image",
  tar: "Tar archive",
  stuffit: "StuffIt archive",
  "stuffit-x": "StuffIt X archive",
  "compact-pro": "Compact Pro archive",
  "disk-image": "Disk image",
  "disk-copy": "Disk Copy image",
  ndif: "Disk Copy image",
  udif: "Mac OS X disk image",
  mfs: "MFS disk image",
  hfs: "HFS disk image",
  "hfs-plus": "HFS Plus disk image",
  "iso-9660": "CD image",
  scan: "File of unknown format",
  powerpoint: "PowerPoint presentation",
};

export const formatName = (format: string): string => FORMAT_NAMES[format] ?? printable(format);

export const numeral = (value: number): string => value.toLocaleString("en");

export const count = (amount: number, noun: string): string => `${numeral(amount)} ${noun}${amount === 1 ? "" : "s"}`;

export const sizeText = ({ width, height }: { width?: number; height?: number }): string | undefined =>
  width === undefined ? undefined : `${width} × ${height}`;

export const fileName = (path: string): string => printable(path.slice(path.lastIndexOf("/") + 1));

/** Joins the parts that are there. */
export const dotted = (...parts: (string | undefined | false)[]): string => parts.filter(Boolean).join(" · ");

/** The readers call the data of a Mac file "datafork", to tell it from the file's resources. */
export const plainPath = (path: readonly string[]): string[] =>
  path.map((part) => (part === "datafork" ? "Data fork" : part));

function placeLabel({ id, path, format, place }: PictureSummary): string {
  const last = plainPath(path).at(-1) ?? id;
  if (!/^-?\d+$/.test(last)) return last;
  if (format === "gx-print-file") return `Page ${last}`;
  return dotted(`No. ${last}`, place?.slide !== undefined && `slide ${place.slide}`);
}

/** Tells a picture from the others in its folder. */
export function pictureLabel(picture: PictureSummary): string {
  const { name, points, deviceDpi } = picture;
  const place = placeLabel(picture);
  const size = points !== undefined && ` ${points} pt`;
  const title = name !== place && name && `${name}${size || ""}`;
  return printable(dotted(title, deviceDpi !== undefined && `${deviceDpi} dpi`, place));
}

/** "byteOrder" becomes "Byte order". */
export const labelOf = (key: string): string =>
  key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (initial) => initial.toUpperCase());
