import { concatBytes, fromLatin1 } from "@paleopix/bytes";
import { numbered } from "../scan.js";
import type { Job, Member } from "../types.js";

const [SPACE, APOSTROPHE, HYPHEN, BACKSLASH, OPEN, CLOSE] = [0x20, 0x27, 0x2d, 0x5c, 0x7b, 0x7d];
const MAX_WORD_LENGTH = 32;
const STEPS_PER_PICTURE = 20;

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
const isMarkup = (byte: number): boolean => byte === BACKSLASH || byte === OPEN || byte === CLOSE;

interface PictureGroup {
  readonly depth: number;
  readonly offset: number;
  readonly parts: Uint8Array[];
  /** The control word that names its format, if that is one of ours. */
  format?: string;
}

/** Finds `\macpict` pictures, and the OS/2 metafiles that RTF calls `\pmmetafile`. */
export function unpackRtf(bytes: Uint8Array, job: Job): Member[] {
  const reader = new RtfReader(bytes, job);
  job.log.attempt(() => reader.read());
  return numbered(reader.members);
}

class RtfReader {
  readonly members: Member[] = [];
  readonly #bytes: Uint8Array;
  readonly #job: Job;
  #at = 0;
  #depth = 0;
  #picture: PictureGroup | undefined;

  constructor(bytes: Uint8Array, job: Job) {
    this.#bytes = bytes;
    this.#job = job;
  }

  read(): void {
    while (this.#at < this.#bytes.length) {
      const byte = this.#bytes[this.#at++];
      if (byte === BACKSLASH) this.#readControl();
      else if (byte === OPEN) this.#depth++;
      else if (byte !== CLOSE) this.#readText();
      else if (this.#depth-- === this.#picture?.depth) this.#finishPicture();
    }
    if (this.#depth > 0)
      this.#job.log.loss("truncated", this.#bytes.length, "the RTF file is cut off: not all its groups are closed");
    this.#finishPicture();
  }

  /** The open picture, unless the reader is in a group within it, such as its properties. */
  get #receiver(): PictureGroup | undefined {
    return this.#picture?.depth === this.#depth ? this.#picture : undefined;
  }

  #readControl(): void {
    const bytes = this.#bytes;
    const offset = this.#at - 1;
    const word = this.#takeWhile(isLetter);
    if (word === "") {
      this.#at += bytes[this.#at] === APOSTROPHE ? 3 : 1;
      return;
    }
    if (bytes[this.#at] === HYPHEN) this.#at++;
    const parameter = Number(this.#takeWhile(isDigit));
    if (bytes[this.#at] === SPACE) this.#at++;

    const receiver = this.#receiver;
    if (word === "bin") {
      this.#addPart(bytes.subarray(this.#at, this.#at + parameter));
      this.#at += parameter;
    } else if (word === "pict" && !this.#picture?.format) {
      this.#picture = { depth: this.#depth, offset, parts: [] };
    } else if (receiver && (word === "macpict" || word === "pmmetafile")) {
      receiver.format = word;
    }
  }

  #takeWhile(test: (byte: number) => boolean): string {
    const start = this.#at;
    while (this.#at < start + MAX_WORD_LENGTH && test(this.#bytes[this.#at])) this.#at++;
    return fromLatin1(this.#bytes.subarray(start, this.#at));
  }

  #readText(): void {
    const start = this.#at - 1;
    while (this.#at < this.#bytes.length && !isMarkup(this.#bytes[this.#at])) this.#at++;
    if (!this.#receiver?.format) return;
    const { data, isClean } = decodeHex(this.#bytes.subarray(start, this.#at));
    if (!isClean)
      this.#job.log.loss(
        "malformed",
        start,
        `the hexadecimal digits of picture ${this.members.length + 1} are damaged`,
      );
    this.#addPart(data);
  }

  #addPart(part: Uint8Array): void {
    if (part.length === 0 || !this.#receiver) return;
    this.#job.budget.spendWork(1, this.#at);
    this.#receiver.parts.push(part);
  }

  #finishPicture(): void {
    const picture = this.#picture;
    this.#picture = undefined;
    if (!picture?.format) return;
    const { offset, parts, format } = picture;
    this.#job.budget.spendWork(STEPS_PER_PICTURE, offset);
    if (parts.length === 0) this.#job.log.remark("quirk", offset, "a picture group holds no data");
    else
      this.members.push({
        offset,
        bytes: parts.length === 1 ? parts[0] : concatBytes(parts),
        isPict: format === "macpict",
      });
  }
}

function decodeHex(text: Uint8Array): { data: Uint8Array; isClean: boolean } {
  const data = new Uint8Array(text.length >> 1);
  let [digits, pair, isClean] = [0, 0, true];
  for (let at = 0; at < text.length; at++) {
    if (text[at] <= SPACE) continue;
    const value = isDigit(text[at]) ? text[at] - 0x30 : isLetter(text[at]) ? (text[at] | 0x20) - 0x57 : 16;
    if (value > 15) isClean = false;
    pair = ((pair << 4) | (value & 15)) & 0xff;
    if (++digits % 2 === 0) data[digits / 2 - 1] = pair;
  }
  return { data: data.subarray(0, digits >> 1), isClean };
}
