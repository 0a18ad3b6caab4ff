import type { PdfKitDocument } from "./pdfkit.js";

/** Call it before any object is written. The comment lets a program find the source without parsing the file. */
export function nameSource(document: PdfKitDocument, source: string): void {
  const text = source.replace(/[\p{Cc}\p{Cs}]/gu, " ");
  document._write(`%paleopix ${encodeURI(text)}`);
  document.info.Subject = text;
}
