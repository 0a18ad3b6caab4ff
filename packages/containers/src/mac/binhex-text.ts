// The outer layer of BinHex: six bits a character, between two colons.
const ALPHABET = "!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const COLON = 0x3a;
const INVALID = -1;
const MIN_FULL_LINE = 60;
/** Prose uses many letters that the alphabet lacks; a damaged line of code has only a few. */
const MAX_INVALID_SHARE = 0.05;

interface Line {
  /** Where the line, or the code in it, ends. */
  readonly end: number;
  /** Characters other than white space. */
  readonly width: number;
  readonly invalid: number;
}

export class BinHexText {
  readonly #values = new Int8Array(256).fill(INVALID);
  readonly #text: Uint8Array;

  constructor(text: Uint8Array) {
    this.#text = text;
    for (let value = 0; value < ALPHABET.length; value++) this.#values[ALPHABET.charCodeAt(value)] = value;
  }

  /** The first colon that has code after it, and stands after white space or the banner's bracket; or -1. */
  findStart(): number {
    const text = this.#text;
    for (let at = text.indexOf(COLON); at >= 0; at = text.indexOf(COLON, at + 1)) {
      const isApart = at === 0 || text[at - 1] <= SPACE || text[at - 1] === ")".charCodeAt(0);
      if (isApart && text.subarray(at + 1, at + 9).every((character) => this.#values[character] !== INVALID)) return at;
    }
    return -1;
  }

  /** Decodes from the opening colon. The mail headers and notes between the parts of a split posting are passed over. */
  decode(start: number): Uint8Array {
    const text = this.#text;
    const output = new Uint8Array(Math.ceil(((text.length - start) * 3) / 4));
    let length = 0;
    let bits = 0;
    let bitCount = 0;
    let isInterrupted = false;
    for (let at = start + 1; at < text.length; at++) {
      const { end, width, invalid } = this.#survey(at);
      if (width > 0) isInterrupted = invalid > width * MAX_INVALID_SHARE || (isInterrupted && width < MIN_FULL_LINE);
      for (; at < end && !isInterrupted; at++) {
        if (text[at] <= SPACE) continue;
        bits = (bits << 6) | (this.#values[text[at]] & 0x3f);
        bitCount += 6;
        if (bitCount < 8) continue;
        bitCount -= 8;
        output[length++] = bits >> bitCount;
      }
      if (text[end] === COLON && !isInterrupted) break;
      at = end;
    }
    return output.subarray(0, length);
  }

  #survey(start: number): Line {
    const text = this.#text;
    let end = start;
    let width = 0;
    let invalid = 0;
    for (; end < text.length; end++) {
      const character = text[end];
      if (character === LINE_FEED || character === RETURN || character === COLON) break;
      if (character <= SPACE) continue;
      width++;
      if (this.#values[character] === INVALID) invalid++;
    }
    return { end, width, invalid };
  }
}
