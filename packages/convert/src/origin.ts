// How a PNG, SVG or PDF says which picture it was made from, and how that is read back.
import { fromLatin1 } from "@paleopix/bytes";

/** How much of each end of a file `originOf` needs. */
export const ORIGIN_BYTES = 16_384;

const MAX_ORIGIN_LENGTH = 1000;

/** What an output's metadata gives as its source, such as "maps.rsrc, picture 128". */
export function originText(sourceName: string | undefined, id: string | undefined): string {
  const parts = [sourceName, id === undefined ? undefined : `picture ${id}`];
  const text = parts.filter((part) => part !== undefined).join(", ");
  // What remains can be stored unchanged in all three formats.
  return text.slice(0, MAX_ORIGIN_LENGTH).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}

const PNG_HEADER_BYTES = 33;
const PNG_MARK = /^\0\0\0.tEXtSoftware\0paleopix.{4}(.{4})iTXt(Source\0{5})/s;
const SVG_MARK = /^<svg xmlns=[^>]*>\n<metadata>[^\n]*?<dc:creator>paleopix<\/dc:creator><dc:source>([^<]*)</;
const PDF_MARK = /^%PDF-[^\n]*\n%[^\n]*\n%paleopix ([!-~]*)\n/;
const XML_ENTITIES: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

/**
 * The `originText` of a PNG, SVG or PDF that paleopix made, from its first and last `ORIGIN_BYTES`. The mark must be
 * just where paleopix puts it, so a file that an editor has saved again counts as the user's and gives `undefined`.
 */
export function originOf(start: Uint8Array, end: Uint8Array): string | undefined {
  const text = fromLatin1(start);
  if (text.startsWith("\x89PNG")) return pngOrigin(start);
  if (text.startsWith("%PDF")) return pdfOrigin(text, fromLatin1(end));
  const source = SVG_MARK.exec(new TextDecoder().decode(start))?.[1];
  return source?.replace(/&\w+;/g, (entity) => XML_ENTITIES[entity] ?? entity);
}

function pngOrigin(start: Uint8Array): string | undefined {
  const chunks = start.subarray(PNG_HEADER_BYTES);
  const mark = PNG_MARK.exec(fromLatin1(chunks));
  if (!mark) return undefined;
  const [whole, lengthField, keyword] = mark;
  const length = [...lengthField].reduce((sum, byte) => sum * 256 + byte.charCodeAt(0), 0);
  return new TextDecoder().decode(chunks.subarray(whole.length, whole.length + length - keyword.length));
}

function pdfOrigin(start: string, end: string): string | undefined {
  const encoded = PDF_MARK.exec(start)?.[1];
  // A viewer saves annotations by appending to the file, with a trailer that points to the one before.
  if (encoded === undefined || end.includes("/Prev")) return undefined;
  try {
    return decodeURI(encoded);
  } catch {
    return undefined;
  }
}
