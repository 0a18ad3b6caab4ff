/** A legacy text encoding. */
export interface Charset {
  /** A byte or a pair that stands for no character becomes U+FFFD. */
  decode(bytes: Uint8Array): string;
  /** A character that the encoding lacks becomes a question mark. */
  encode(text: string): Uint8Array;
  canEncode(codePoint: number): boolean;
}

export const UNDEFINED = "\ufffd";
const QUESTION_MARK = 0x3f;
const SPACE = 0x20;

/** Gives a decoder its inverse. `codes` lists the one- and two-byte codes; of two for one character the first wins. */
export function withEncoder(decode: Charset["decode"], codes: () => Iterable<number>): Charset {
  let inverse: Map<string, number[]> | undefined;
  const bytesOf = (character: string): number[] | undefined => (inverse ??= invert(decode, codes())).get(character);
  return {
    decode,
    encode: (text) =>
      Uint8Array.from([...text].flatMap((character) => bytesOf(character) ?? bytesOf("?") ?? QUESTION_MARK)),
    canEncode: (codePoint) => codePoint >= 0 && codePoint <= 0xffff && !!bytesOf(String.fromCharCode(codePoint)),
  };
}

function invert(decode: Charset["decode"], codes: Iterable<number>): Map<string, number[]> {
  const inverse = new Map<string, number[]>();
  for (const code of codes) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    const character = decode(Uint8Array.from(bytes));
    if (character !== UNDEFINED && !inverse.has(character)) inverse.set(character, bytes);
  }
  return inverse;
}

export const allBytes = (): Iterable<number> => Array.from({ length: 0x100 }).keys();

function byteByByte(characterOf: (byte: number) => string): Charset {
  return withEncoder((bytes) => {
    let text = "";
    for (const byte of bytes) text += characterOf(byte);
    return text;
  }, allBytes);
}

/** "a‥d" stands for "abcd". */
function spellOutRanges(listed: string): string {
  return listed.replace(/(.)‥(.)/g, (_, from: string, to: string) => {
    let range = "";
    for (let code = from.charCodeAt(0); code <= to.charCodeAt(0); code++) range += String.fromCharCode(code);
    return range;
  });
}

/** An encoding that has the `listed` characters from the byte `first` on, and agrees with Unicode below it. */
export function singleByte(first: number, listed: string): Charset {
  let characters: string | undefined;
  return byteByByte((byte) =>
    byte < first ? String.fromCharCode(byte) : (characters ??= spellOutRanges(listed))[byte - first],
  );
}

/** A picture font of which only some runs of characters are known, each listed by its first byte. */
export function partlyKnown(runs: Readonly<Record<number, string>>): Charset {
  let table: (string | undefined)[] | undefined;
  const spread = (): (string | undefined)[] => {
    const characters: string[] = [];
    for (const [first, run] of Object.entries(runs)) {
      [...spellOutRanges(run)].forEach((character, index) => (characters[Number(first) + index] = character));
    }
    return characters;
  };
  return byteByByte((byte) => (byte <= SPACE ? String.fromCharCode(byte) : ((table ??= spread())[byte] ?? UNDEFINED)));
}
