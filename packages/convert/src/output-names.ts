import type { Place } from "@paleopix/documents";
import { labelOf, UniqueNames } from "./names.js";

/** Leaves room in a 255-byte name for a label, a number and the extensions. */
const MAX_STEM_BYTES = 150;
/** What a UTF-16 code unit can take in UTF-8. */
const MOST_BYTES_PER_UNIT = 3;
/** Deeper folders are left out of a path, which a file system would refuse. */
const MAX_FOLDERS = 16;

/** Extensions in any letter case. Any other must have the three characters, all in one case, that DOS allowed. */
const KNOWN_EXTENSIONS = new Set(
  `pict pict1 pict2 pct pic pcz gx qdgx pdd bpic bpicture bmsg bmp dib bga ico ptr met fnt fon png jpg jpeg gif tif tiff
  webp svg pdf ppm eps ps ai rsrc rsr dfont suit as ad applesingle appledouble macbin macbinary bin hqx binhex sit sitx
  sea cpt gz tgz z 7z zip tar dmg img image iso dsk disk hfs hfv dc42 toast doc docx docm ppt pptx pptm xls xlsx xlsm rtf
  rtfd key pages numbers cwk txt text html data ndat rdef spool plist pictclipping textclipping clipping mov moov qt qtif
  ea`.split(/\s+/),
);
const DOS_EXTENSION = /^([a-z][a-z\d]{2}|[A-Z][A-Z\d]{2})$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;

/**
 * Splits a file's name into the stem that its outputs are named after, and its extension with the dot. The ends of
 * `St.Malo`, `Fig.3a` and `Figure 1.2` are no extensions. A very long stem is shortened.
 */
export function splitFileName(name: string): { stem: string; extension: string } {
  const end = /(?<=.)\.([^.]+)$/s.exec(name)?.[1] ?? "";
  const extension = KNOWN_EXTENSIONS.has(end.toLowerCase()) || DOS_EXTENSION.test(end) ? `.${end}` : "";
  return { stem: shorten(name.slice(0, name.length - extension.length)), extension };
}

function shorten(text: string): string {
  if (text.length * MOST_BYTES_PER_UNIT <= MAX_STEM_BYTES) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_STEM_BYTES));
  return text.slice(0, read);
}

/** One file or folder name that every system accepts, that is not hidden, and that cannot lead elsewhere. */
function safeName(text: string): string {
  const visible = shorten(text.normalize()).replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}<>:"/\\|?*]/gu, "_");
  return (
    visible
      .trim()
      .replace(/^\.|\.$/g, "_")
      .replace(WINDOWS_DEVICE, "$1_") || "_"
  );
}

function placeLabel({ slide, sheet, order }: Place = {}): string {
  if (slide !== undefined) return ` (slide ${slide})`;
  if (sheet !== undefined) return ` (sheet ${sheet})`;
  return order === undefined ? "" : ` (order ${order})`;
}

/** Names the outputs of one input's pictures as they are met. No two of its names are alike, whatever their case. */
export class OutputNames {
  readonly #labels = new UniqueNames();
  readonly #paths = new UniqueNames();

  /** For the end of a file name, as `fileNameLabels` gives it. */
  label(id: string): string {
    return this.#labels.claim(labelOf(id));
  }

  /**
   * A relative path without an extension, separated by `/`. It mirrors the folders in the picture's id and adds a
   * resource's name or a document's page, as in `Maps/Atlas/128 Roof (left)` and `5 (slide 2)`.
   * It never leads out of the folder that it is joined to.
   */
  treePath({ id, name, place }: { readonly id: string; readonly name?: string; readonly place?: Place }): string {
    const folders = id.split("/").filter(Boolean);
    const last = folders.pop() ?? "";
    const isNamedApart = name && name !== last && !id.endsWith(name);
    const file = isNamedApart ? `${last} ${name}` : splitFileName(last).stem + placeLabel(place);
    return this.#paths.claim([...folders.slice(0, MAX_FOLDERS), file].map(safeName).join("/"));
  }
}
