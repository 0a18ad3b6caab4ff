import { blip, compoundFile, rtf, withHeader, zip } from "../../containers/test/builders.js";
import * as build from "./builders.js";

/** The streams or parts of a small document of each format that has them, round a PICT with no file header. */
export const CONTENTS: Readonly<Record<string, (pict: Uint8Array) => build.Files>> = {
  doc: (pict) => build.wordDocument({ inline: [pict], floating: pict }),
  "fast-saved doc": (pict) => build.wordDocument({ inline: [pict], fastSaved: true }),
  ppt: (pict) => build.presentation([build.JPEG_BLIP, blip(pict)], [build.group(2, build.slideAnchor(576, 576))]),
  xls: (pict) => build.workbook([blip(pict), build.JPEG_BLIP]),
  docx: (pict) => build.docx(withHeader(pict)),
  pptx: (pict) => build.pptx(withHeader(pict), pict),
  xlsx: (pict) => build.xlsx(withHeader(pict)),
  odf: (pict) => build.openDocumentPackage({ "Pictures/one.pct": withHeader(pict) }),
};

/** Puts streams in a compound file, or parts in a zip file. */
export function packed(files: build.Files): Uint8Array {
  return Object.keys(files).some((name) => name.endsWith(".xml")) ? zip(files) : compoundFile(files);
}

/** A document of each format. */
export function samples(pict: Uint8Array): [format: string, file: Uint8Array][] {
  const others = Object.entries(CONTENTS).map(([format, make]): [string, Uint8Array] => [format, packed(make(pict))]);
  return [...others, ["rtf", rtf([pict])]];
}
