import { printable, toLatin1 } from "@paleopix/bytes";
import { type Charset, cp850, os2Charset, symbol, uglCodePoint } from "@paleopix/charsets";
import { CodePage } from "../constants.js";
import { MetafileContext } from "./context.js";
import type { FontResource } from "./resources.js";

/** One byte of a string, with what it says. */
export interface Character {
  readonly byte: number;
  readonly text: string;
}

const DEFAULT_FACE = "System Proportional";
const EBCDIC_SPACE = 0x40;
const FIRST_PRINTABLE = 0x20;
const FIRST_NON_ASCII = 0x80;

function isEbcdic(charset: Charset): boolean {
  return charset.decode(Uint8Array.of(EBCDIC_SPACE)) === " ";
}

/** A mainframe may have written the name in EBCDIC, whose letters all lie above ASCII. */
export function faceName({ face, codePage }: FontResource): string {
  if (face === undefined) return DEFAULT_FACE;
  const bytes = toLatin1(face);
  const charset = os2Charset(codePage);
  return (charset && (bytes[0] >= FIRST_NON_ASCII || !isEbcdic(charset)) ? charset : cp850).decode(bytes).trim();
}

/** `ownGlyphs` says that the bytes will pick glyphs directly, so their meaning matters less. */
export function decodeString(
  context: MetafileContext,
  font: FontResource,
  bytes: Uint8Array,
  ownGlyphs: boolean,
): Character[] {
  const known = /^symbol/i.test(faceName(font)) ? symbol : os2Charset(font.codePage);
  const charset = known ?? cp850;
  const hasPictures = charset !== symbol && !isEbcdic(charset);
  const characters = Array.from(bytes, (byte) => {
    const picture = hasPictures && byte > 0 && byte < FIRST_PRINTABLE ? uglCodePoint(byte) : undefined;
    return { byte, text: picture ? String.fromCodePoint(picture) : charset.decode(Uint8Array.of(byte)) };
  });
  if (ownGlyphs) return characters;
  if (!known && font.codePage === CodePage.symbol) {
    const name = printable(faceName(font));
    context.log.loss("unsupported", context.offset, `the symbols of the font "${name}" are drawn as letters`, {
      remedy: "fonts",
    });
  } else if (!known && bytes.some((byte) => byte >= FIRST_NON_ASCII)) {
    context.loss("unsupported", `code page ${font.codePage} is not supported, so its text is read as code page 850`);
  } else if (characters.some(({ text }) => text === "\ufffd")) {
    context.loss("malformed", `a string has bytes that mean nothing in code page ${font.codePage}`);
  }
  return characters;
}
