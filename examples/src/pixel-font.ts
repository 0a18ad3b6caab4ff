import { type CharacterRecord, type FontMetrics, serialize } from "@paleopix/os2-font";

/** Each glyph is three pixels wide and five high. */
const SHEETS = {
  ABCDEFGHIJKLMNOPQRSTUVWXYZ: [
    ".#. ##. .## ##. ### ### .## #.# ### ..# #.# #.. #.# ##. .#. ##. .#. ##. .## ### #.# #.# #.# #.# #.# ###",
    "#.# #.# #.. #.# #.. #.. #.. #.# .#. ..# #.# #.. ### #.# #.# #.# #.# #.# #.. .#. #.# #.# #.# #.# #.# ..#",
    "### ##. #.. #.# ##. ##. #.# ### .#. ..# ##. #.. ### #.# #.# ##. #.# ##. .#. .#. #.# #.# ### .#. .#. .#.",
    "#.# #.# #.. #.# #.. #.. #.# #.# .#. #.# #.# #.. #.# #.# #.# #.. ##. #.# ..# .#. #.# #.# ### #.# .#. #..",
    "#.# ##. .## ##. ### #.. .## #.# ### .#. #.# ### #.# #.# .#. #.. .## #.# ##. .#. ### .#. #.# #.# .#. ###",
  ],
  "0123456789!\"'()+,-./:=?": [
    "### .#. ##. ##. #.# ### .## ### ### ### .#. #.# .#. ..# #.. ... ... ... ... ..# ... ... ##.",
    "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# .#. #.# .#. .#. .#. .#. ... ... ... ..# .#. ### ..#",
    "#.# .#. .#. .#. ### ##. ### .#. ### ### .#. ... ... .#. .#. ### ... ### ... .#. ... ... .#.",
    "#.# .#. #.. ..# ..# ..# #.# .#. #.# ..# ... ... ... .#. .#. .#. .#. ... ... #.. .#. ### ...",
    "### ### ### ##. ..# ##. ### .#. ### ##. .#. ... ... ..# #.. ... #.. ... .#. #.. ... ... .#.",
  ],
};
const FIRST = 0x20;
const LAST = 0x7a;
const WIDTH = 8;
const HEIGHT = 14;
const BASELINE = 12;

/** A byte for each row, with every pixel doubled. Small letters look like capitals. */
function glyphRows(character: string): number[] {
  const rows = new Array<number>(HEIGHT).fill(0);
  for (const [characters, sheet] of Object.entries(SHEETS)) {
    const place = characters.indexOf(character.toUpperCase());
    if (place < 0) continue;
    sheet.forEach((line, row) => {
      const bits = line.slice(place * 4, place * 4 + 3).replace(/./g, (pixel) => (pixel === "#" ? "11" : "00"));
      rows.fill(parseInt(bits, 2) << 1, 2 + row * 2, 4 + row * 2);
    });
  }
  return rows;
}

function padded(text: string, length: number): Uint8Array {
  return new TextEncoder().encode(text.padEnd(length, "\0"));
}

// prettier-ignore
const METRICS: FontMetrics = {
  familyName: padded("Pebble", 32), faceName: padded("Pebble", 32), registryId: 0, codePage: 850,
  emHeight: 13, xHeight: 10, maxAscender: BASELINE, maxDescender: HEIGHT - BASELINE,
  lowerCaseAscent: 10, lowerCaseDescent: 0, internalLeading: 1, externalLeading: 0,
  averageCharWidth: WIDTH, maxCharIncrement: WIDTH, emIncrement: WIDTH, maxBaselineExtent: HEIGHT,
  charSlope: 0, inlineDirection: 0, charRotation: 0, weightClass: 5, widthClass: 5,
  xDeviceResolution: 96, yDeviceResolution: 96,
  firstChar: FIRST, lastChar: LAST - FIRST, defaultChar: 0, breakChar: 0,
  nominalPointSize: 100, minimumPointSize: 100, maximumPointSize: 100,
  typeFlags: 1, definitionFlags: 0, selectionFlags: 0, capabilities: 0,
  subscriptXSize: 0, subscriptYSize: 0, subscriptXOffset: 0, subscriptYOffset: 0,
  superscriptXSize: 0, superscriptYSize: 0, superscriptXOffset: 0, superscriptYOffset: 0,
  underscoreSize: 1, underscorePosition: 1, strikeoutSize: 1, strikeoutPosition: 5,
  kerningPairs: 0, familyClass: 0, deviceNameOffset: 0,
};

/** A fixed-width OS/2 font, built from records. */
export function pixelFont(): Uint8Array {
  // One more than the range, for the null character that ends every image font.
  const glyphs = Array.from({ length: LAST - FIRST + 2 }, (_, index) => glyphRows(String.fromCharCode(FIRST + index)));
  const characters = glyphs.map((_, index): CharacterRecord => ({ dataOffset: index * HEIGHT, width: WIDTH }));
  const flags = { fontFlags: 0x47, characterFlags: 0x81, cellSize: 6 };
  const cell = {
    width: WIDTH,
    height: HEIGHT,
    increment: WIDTH,
    aSpace: 0,
    bSpace: 0,
    cSpace: 0,
    baseOffset: BASELINE,
  };
  const records = [
    { kind: "signature", signature: padded("OS/2 FONT", 12) },
    { kind: "metrics", metrics: METRICS },
    { kind: "definition", header: { ...flags, ...cell }, characters, glyphData: Uint8Array.from(glyphs.flat()) },
    { kind: "end" },
  ] as const;
  return serialize({ fonts: [{ records }] });
}
