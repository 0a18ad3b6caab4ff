// Finds the picture groups of an RTF file, and notes where each of their parts lies.
import { concatBytes, type Diagnostic, fromLatin1 } from "@paleopix/bytes";
import type { Span } from "../edits.js";
import type { Job } from "../find/types.js";

const SPACE = 0x20;
const APOSTROPHE = 0x27;
const HYPHEN = 0x2d;
const BACKSLASH = 0x5c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
const MAX_WORD_LENGTH = 32;
const STEPS_PER_PICTURE = 20;

/** The groups whose pictures have a special role. */
const SETTINGS = ["shppict", "nonshppict", "shpinst", "shprslt"] as const;
const SHAPE_EDGES = ["shpleft", "shptop", "shpright", "shpbottom"];

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
const isMarkup = (byte: number): boolean => byte === BACKSLASH || byte === OPEN || byte === CLOSE;

export interface ControlWord extends Span {
  readonly name: string;
  readonly value: number;
}

/** From its `\pict` up to its closing brace. */
export interface PictureGroup extends Span {
  readonly words: readonly ControlWord[];
  /** The groups directly inside it, each named by its first control word. */
  readonly groups: readonly (Span & { readonly name?: string })[];
  readonly data: readonly (Span & { readonly isBinary: boolean })[];
  /** The nearest of the special groups round it. */
  readonly setting?: (typeof SETTINGS)[number];
  /** The left, top, right and bottom of the floating shape whose picture it is, in twips. */
  readonly shapeEdges?: readonly number[];
}

interface OpenPicture extends PictureGroup {
  readonly depth: number;
  end: number;
  readonly words: ControlWord[];
  readonly groups: { start: number; end: number; name?: string }[];
  readonly data: PictureGroup["data"][number][];
}

/** In the order of the file. Reports a file that is cut off, and keeps what came before any limit. */
export function readPictureGroups(bytes: Uint8Array, job: Job): PictureGroup[] {
  const reader = new GroupReader(bytes, job);
  job.log.attempt(() => reader.read());
  return reader.pictures;
}

export const findWord = ({ words }: PictureGroup, name: string): ControlWord | undefined =>
  words.find((word) => word.name === name);

class GroupReader {
  readonly pictures: OpenPicture[] = [];
  readonly #bytes: Uint8Array;
  readonly #job: Job;
  /** A picture's properties can hold another, as its fill. */
  readonly #open: OpenPicture[] = [];
  readonly #settings: { readonly depth: number; readonly name: PictureGroup["setting"] }[] = [];
  readonly #shapeEdges = [0, 0, 0, 0];
  #isInShapePicture = false;
  #at = 0;
  #depth = 0;

  constructor(bytes: Uint8Array, job: Job) {
    this.#bytes = bytes;
    this.#job = job;
  }

  read(): void {
    while (this.#at < this.#bytes.length) {
      const byte = this.#bytes[this.#at++];
      if (byte === BACKSLASH) this.#readControl();
      else if (byte === OPEN) this.#openGroup();
      else if (byte === CLOSE) this.#closeGroup();
      else this.#readText();
    }
    if (this.#depth > 0) {
      this.#job.log.loss("truncated", this.#bytes.length, "the RTF file is cut off: not all its groups are closed");
    }
  }

  /** The open picture, if the reader is `levels` groups within it. */
  #pictureAbove(levels: number): OpenPicture | undefined {
    const picture = this.#open.at(-1);
    return picture?.depth === this.#depth - levels ? picture : undefined;
  }

  #keep<Item>(list: Item[] | undefined, item: Item): void {
    if (!list) return;
    this.#job.budget.spendWork(1, this.#at);
    list.push(item);
  }

  #openGroup(): void {
    this.#keep(this.#pictureAbove(0)?.groups, { start: this.#at - 1, end: this.#at });
    this.#depth++;
  }

  #closeGroup(): void {
    if (this.#pictureAbove(0)) this.#open.pop()!.end = this.#at - 1;
    const inner = this.#pictureAbove(1)?.groups.at(-1);
    if (inner) inner.end = this.#at;
    while (this.#settings.at(-1)?.depth === this.#depth) this.#settings.pop();
    this.#depth--;
  }

  #readControl(): void {
    const bytes = this.#bytes;
    const start = this.#at - 1;
    const name = this.#takeWhile(isLetter);
    if (name === "") {
      this.#at += bytes[this.#at] === APOSTROPHE ? 3 : 1;
      return;
    }
    const isNegative = bytes[this.#at] === HYPHEN;
    if (isNegative) this.#at++;
    const size = Number(this.#takeWhile(isDigit));
    if (bytes[this.#at] === SPACE) this.#at++;
    this.#takeWord({ name, value: isNegative ? -size : size, start, end: this.#at });
    if (name !== "bin") return;
    // Binary data can hold braces, wherever it is.
    this.#keep(this.#pictureAbove(0)?.data, { start: this.#at, end: this.#at + size, isBinary: true });
    this.#at += size;
  }

  #takeWord(word: ControlWord): void {
    const { name } = word;
    const picture = this.#pictureAbove(0);
    const inner = this.#pictureAbove(1)?.groups.at(-1);
    if (inner) inner.name ??= name;
    const setting = SETTINGS.find((known) => known === name);
    if (picture) this.#keep(picture.words, word);
    else if (name === "pict") this.#openPicture(word.start);
    else if (setting) this.#keep(this.#settings, { depth: this.#depth, name: setting });
    else if (SHAPE_EDGES.includes(name)) this.#shapeEdges[SHAPE_EDGES.indexOf(name)] = word.value;
    // A shape's property holds its own picture, but its text box holds ordinary ones.
    else if (name === "sv" || name === "shptxt") this.#isInShapePicture = name === "sv";
  }

  #openPicture(start: number): void {
    this.#job.budget.spendWork(STEPS_PER_PICTURE, start);
    const setting = this.#settings.at(-1)?.name;
    const shapeEdges = setting === "shpinst" && this.#isInShapePicture ? [...this.#shapeEdges] : undefined;
    const end = this.#bytes.length;
    const picture = { start, end, depth: this.#depth, words: [], groups: [], data: [], setting, shapeEdges };
    this.#open.push(picture);
    this.pictures.push(picture);
  }

  #takeWhile(test: (byte: number) => boolean): string {
    const start = this.#at;
    while (this.#at < start + MAX_WORD_LENGTH && test(this.#bytes[this.#at])) this.#at++;
    return fromLatin1(this.#bytes.subarray(start, this.#at));
  }

  #readText(): void {
    const bytes = this.#bytes;
    const start = this.#at - 1;
    let end = this.#at;
    while (end < bytes.length && !isMarkup(bytes[end])) end++;
    this.#at = end;
    this.#keep(this.#pictureAbove(0)?.data, { start, end, isBinary: false });
  }
}

/** A picture's data, and any damage to its digits. */
export function dataOf(bytes: Uint8Array, group: PictureGroup): { bytes: Uint8Array; diagnostics: Diagnostic[] } {
  const parts: Uint8Array[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const { start, end, isBinary } of group.data) {
    const stored = bytes.subarray(start, end);
    const { data, isClean } = isBinary ? { data: stored, isClean: true } : decodeHex(stored);
    if (data.length > 0) parts.push(data);
    if (isClean) continue;
    diagnostics[0] ??= {
      severity: "loss",
      code: "malformed",
      offset: start,
      message: "its hexadecimal digits are damaged",
    };
  }
  return { bytes: parts.length === 1 ? parts[0] : concatBytes(parts), diagnostics };
}

function decodeHex(text: Uint8Array): { data: Uint8Array; isClean: boolean } {
  const data = new Uint8Array(text.length >> 1);
  let digits = 0;
  let isClean = true;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte <= SPACE) continue;
    const value = isDigit(byte) ? byte - 0x30 : isLetter(byte) ? (byte | 0x20) - 0x57 : 16;
    if (value > 15) isClean = false;
    data[digits >> 1] = (data[digits >> 1] << 4) | (value & 15);
    digits++;
  }
  return { data: data.subarray(0, digits >> 1), isClean };
}
