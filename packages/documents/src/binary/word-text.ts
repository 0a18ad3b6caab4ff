// Word marks an inline picture with a character whose properties give the offset of a block in the Data stream.
import type { Budget } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import type { Span } from "../edits.js";
import { notUnderstood } from "../refusals.js";
import type { Stream } from "./compound-file.js";

/** Where the main stream gives the offset and length of each of these in the table stream. */
export const WORD_TABLE = {
  characterPages: 0xfa,
  pieces: 0x1a2,
  anchors: 0x1da,
  headerAnchors: 0x1e2,
  drawings: 0x22a,
};

const PAGE_BYTES = 512;
const PAGE_NUMBER_MASK = 0x3fffff;
const PROPERTY = { isFieldData: 0x0806, isObject: 0x080a, location: 0x6a03, tableDefinition: 0xd608 } as const;
/** By the top three bits of a property's code. 0: the operand starts with its length. */
const OPERAND_BYTES = [1, 1, 2, 4, 2, 2, 0, 3];
const PIECE_TABLE = { properties: 1, pieces: 2 } as const;
const PIECE_BYTES = 8;
const ONE_BYTE_TEXT = 2 ** 30;
const PICTURE_CHARACTER = 1;

export interface WordStreams {
  readonly main: Stream;
  readonly table: Stream;
}

/** A property that holds the offset of a picture's block. */
export interface Reference {
  readonly stream: Stream;
  /** Of its operand in the stream. */
  readonly at: number;
  readonly block: number;
  /** Where it shows the picture in the text, counted in characters. Field marks repeat the property, and show none. */
  readonly character?: number;
}

/** A stretch of text, by its bytes in the main stream. */
interface Piece extends Span {
  readonly character: number;
  readonly characterBytes: number;
  /** Which of a fast save's lists of properties applies to it. */
  readonly list?: number;
}

export function spanOfTable({ main, table }: WordStreams, field: number): Span {
  const start = le32(main.bytes, field);
  const length = le32(main.bytes, field + 4);
  if (length === 0) return { start: 0, end: 0 };
  if (start + length > table.bytes.length) throw notUnderstood(table.offset, "one of Word's tables is cut off");
  return { start, end: start + length };
}

export function readReferences(streams: WordStreams, budget: Budget): Reference[] {
  const { main, table } = streams;
  const { lists, pieces } = readPieceTable(streams, budget);
  const references: Reference[] = [];
  const add = (stream: Stream, list: Span, textStarts: readonly number[]): void => {
    const at = locationIn(stream.bytes, list);
    if (at === undefined) return;
    budget.spendWork(1 + (textStarts.length * pieces.length) / 64, stream.offset);
    const characters = textStarts.flatMap((start) => pictureCharacterAt(main.bytes, start, pieces) ?? []);
    references.push({ stream, at, block: le32(stream.bytes, at), character: characters.at(0) });
  };

  // The index is one more text offset than there are pages, and then the pages' numbers.
  const index = spanOfTable(streams, WORD_TABLE.characterPages);
  const pageCount = (index.end - index.start - 4) / 8;
  if (!Number.isInteger(pageCount)) throw notUnderstood(table.offset, "the index of character formats is damaged");
  for (let at = index.end - 4 * pageCount; at < index.end; at += 4) {
    const page = (le32(table.bytes, at) & PAGE_NUMBER_MASK) * PAGE_BYTES;
    const runCount = main.bytes[page + PAGE_BYTES - 1];
    const positions = page + 4 * (runCount + 1);
    if (!(positions + runCount < page + PAGE_BYTES)) throw notUnderstood(main.offset, "a page of formats is damaged");
    budget.spendWork(1 + runCount / 4, main.offset);
    for (let run = 0; run < runCount; run++) {
      const list = page + 2 * main.bytes[positions + run];
      if (list === page) continue;
      const end = Math.min(list + 1 + main.bytes[list], page + PAGE_BYTES);
      add(main, { start: list + 1, end }, [le32(main.bytes, page + 4 * run)]);
    }
  }

  const startsByList = lists.map((): number[] => []);
  for (const { list, start } of pieces) if (list !== undefined) startsByList.at(list)?.push(start);
  lists.forEach((list, number) => add(table, list, startsByList[number]));
  return references;
}

/** The pieces that make up the text, and before them the lists of properties that fast saves have added. */
function readPieceTable(streams: WordStreams, budget: Budget): { lists: Span[]; pieces: Piece[] } {
  const { bytes, offset } = streams.table;
  const { start, end } = spanOfTable(streams, WORD_TABLE.pieces);
  const lists: Span[] = [];
  let at = start;
  while (at < end && bytes[at] === PIECE_TABLE.properties) {
    budget.spendWork(1, offset);
    const list = { start: at + 3, end: at + 3 + le16(bytes, at + 1) };
    lists.push(list);
    at = list.end;
  }
  const characters = at + 5;
  const length = le32(bytes, at + 1);
  const count = (length - 4) / (4 + PIECE_BYTES);
  if (bytes[at] !== PIECE_TABLE.pieces || characters + length > end || !Number.isInteger(count)) {
    throw notUnderstood(offset, "the table of the text's pieces is damaged");
  }

  budget.spendWork(count, offset);
  const pieces = Array.from({ length: count }, (_, index): Piece => {
    const descriptor = characters + 4 * (count + 1) + PIECE_BYTES * index;
    const stored = le32(bytes, descriptor + 2);
    const characterBytes = stored & ONE_BYTE_TEXT ? 1 : 2;
    const first = characterBytes === 1 ? (stored - ONE_BYTE_TEXT) / 2 : stored;
    const character = le32(bytes, characters + 4 * index);
    const characterCount = le32(bytes, characters + 4 * index + 4) - character;
    const modifier = le16(bytes, descriptor + 6);
    const list = modifier & 1 ? modifier >> 1 : undefined;
    return { start: first, end: first + characterCount * characterBytes, character, characterBytes, list };
  });
  return { lists, pieces };
}

/** Where a list of properties holds a block's offset. The same property can also name an object or a field's data. */
function locationIn(bytes: Uint8Array, { start, end }: Span): number | undefined {
  let location: number | undefined;
  let at = start;
  while (at + 2 < end) {
    const code = le16(bytes, at);
    const operand = at + 2;
    const counted = code === PROPERTY.tableDefinition ? le16(bytes, operand) : bytes[operand];
    at = operand + (OPERAND_BYTES[code >> 13] || 1 + counted);
    if ((code === PROPERTY.isFieldData || code === PROPERTY.isObject) && bytes[operand] !== 0) return undefined;
    if (code === PROPERTY.location && at <= end) location = operand;
  }
  return location;
}

function pictureCharacterAt(bytes: Uint8Array, at: number, pieces: readonly Piece[]): number | undefined {
  if (bytes[at] !== PICTURE_CHARACTER) return undefined;
  const piece = pieces.find(({ start, end }) => start <= at && at < end);
  return piece && piece.character + (at - piece.start) / piece.characterBytes;
}
