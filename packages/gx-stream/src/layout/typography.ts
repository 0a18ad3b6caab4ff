// The three shapes that hold text.
import type { Point } from "@paleopix/scene/geometry";
import type { References } from "../records.js";
import type { Glyphs, Layout, StyleRun, Text } from "../values.js";
import { type BodyLayout, type BodyReader, type BodyWriter, coordinatesOf, omitGroups } from "./body.js";
import {
  BYTE,
  exactly,
  fixed,
  fract,
  integer,
  LONG,
  omissible,
  OMITTED,
  present,
  shortcut,
  type Slot,
  stored,
  WIDTHS,
  WORD,
} from "./numbers.js";

const BASELINE_COUNT = 32;

/** Packed text is 16-bit characters without their high bytes, which are all 0. */
function readCharacters(input: BodyReader, length: number, packed: number): Uint8Array {
  if (!packed) return input.bytes.bytes(length);
  input.hasPackedText = true;
  if (!input.countsPackedBytes && length % 2 !== 0) input.reject("its 16-bit text has an odd length");
  const low = input.bytes.bytes(input.countsPackedBytes ? length : length / 2);
  const text = new Uint8Array(low.length * 2);
  low.forEach((byte, index) => (text[index * 2 + 1] = byte));
  return text;
}

/** Text as it will be stored. No file shows how the length of packed text is counted, so new text is not packed. */
function storedText(output: BodyWriter, text: Uint8Array): { bytes: Uint8Array; length: number; packed: Slot } {
  const { countsPackedBytes } = output.encoding;
  const packed = countsPackedBytes !== undefined && text.length % 2 === 0 && text.every((byte, at) => at % 2 || !byte);
  const bytes = packed ? text.filter((_, at) => at % 2 === 1) : text;
  return { bytes, length: countsPackedBytes ? bytes.length : text.length, packed: exactly(Number(packed), 1) };
}

function positionSlots({ x, y }: Point): Slot[] {
  return [omissible(fixed, [x]), omissible(fixed, [y])];
}

function readShorts(input: BodyReader, count: number, packed: number): number[] {
  return input.list(count, 1, () => input.number(integer, packed ? BYTE : WORD));
}

function shortsSlot(values: readonly number[]): Slot {
  if (!values.every((value) => integer.holds(WORD, value))) throw new RangeError("a run or level exceeds 65535");
  const slot = stored(integer, values);
  return shortcut(slot.accepts(BYTE), values.length > 0 && slot.best === BYTE);
}

function writeShorts(output: BodyWriter, values: readonly number[], packed: number): void {
  output.numbers(integer, packed ? BYTE : WORD, values);
}

function readRuns(input: BodyReader, count: number, packed: number, styleCode: number): StyleRun<References>[] {
  return readShorts(input, count, packed).map((length) => ({ length, style: input.number(integer, styleCode) }));
}

function runSlots(runs: readonly StyleRun<References>[]): Slot[] {
  return [
    shortsSlot(runs.map(({ length }) => length)),
    omissible(
      integer,
      runs.map(({ style }) => style),
    ),
  ];
}

function writeRuns(output: BodyWriter, runs: readonly StyleRun<References>[], packed: number, styleCode: number): void {
  writeShorts(
    output,
    runs.map(({ length }) => length),
    packed,
  );
  output.numbers(
    integer,
    styleCode,
    runs.map(({ style }) => style),
  );
}

export const text: BodyLayout<Omit<Text, "kind">> = {
  read(input) {
    const [lengthCode, xCode, yCode, packed] = input.omit([2, 2, 2, 1]);
    const length = input.number(integer, lengthCode);
    const position = input.point(xCode, yCode);
    return { position, characterCount: input.number(integer, lengthCode), text: readCharacters(input, length, packed) };
  },
  write(output, shape) {
    const { bytes, length, packed } = storedText(output, shape.text);
    const lengths = omissible(integer, [length, shape.characterCount]);
    const [lengthCode, xCode, yCode] = output.omit(lengths, ...positionSlots(shape.position), packed);
    integer.write(output.bytes, lengthCode, length);
    output.point(shape.position, xCode, yCode);
    integer.write(output.bytes, lengthCode, shape.characterCount);
    output.bytes.bytes(bytes);
  },
};

function readPoints(input: BodyReader, count: number, code: number): Point[] {
  return code === OMITTED ? [] : input.list(count, 2 * WIDTHS[code], () => input.point(code));
}

/** The code for a list that is either left out or has entries, unless there are no characters to have any. */
function listSlot(characterCount: number, length: number, absent: Slot, whole: Slot): Slot {
  if (characterCount === 0) return { ...absent, accepts: () => true };
  return length === 0 ? absent : whole;
}

function pointsSlot(characterCount: number, list: readonly Point[]): Slot {
  return listSlot(characterCount, list.length, exactly(OMITTED, 2), present(stored(fixed, coordinatesOf(list))));
}

export const glyph: BodyLayout<Omit<Glyphs<References>, "kind">> = {
  read(input) {
    const [countCode, lengthCode, runCode, onePosition, packed] = input.omit([2, 2, 2, 1, 1]);
    const [count, length, runCount] = [countCode, lengthCode, runCode].map((code) => input.number(integer, code));
    const characters = readCharacters(input, length, packed);
    const [positionCode, noAdvances, tangentCode, packedRuns, styleCode] = input.omit([2, 1, 2, 1, 2]);
    return {
      characterCount: count,
      text: characters,
      positions: readPoints(input, onePosition ? Math.min(count, 1) : count, positionCode),
      absolute: noAdvances || count === 0 ? [] : input.bits(count),
      tangents: readPoints(input, count, tangentCode),
      runs: readRuns(input, runCount, packedRuns, styleCode),
    };
  },
  write(output, { characterCount: count, positions, absolute, tangents, runs, ...shape }) {
    const hasOnePosition = positions.length === 1 && count > 0;
    if (
      ![absolute, tangents, hasOnePosition ? [] : positions].every(({ length }) => length === 0 || length === count)
    ) {
      throw new RangeError(`a glyph shape's lists must be empty, or have an entry for each of its ${count} characters`);
    }
    const { bytes, length, packed } = storedText(output, shape.text);
    const counts = [count, length, runs.length];
    const onePosition = hasOnePosition && count > 1 ? exactly(1, 1) : shortcut(positions.length <= 1, hasOnePosition);
    const codes = output.omit(...counts.map((value) => omissible(integer, [value])), onePosition, packed);
    counts.forEach((value, index) => integer.write(output.bytes, codes[index], value));
    output.bytes.bytes(bytes);
    const [positionCode, , tangentCode, packedRuns, styleCode] = output.omit(
      pointsSlot(count, positions),
      listSlot(count, absolute.length, exactly(1, 1), exactly(0, 1)),
      pointsSlot(count, tangents),
      ...runSlots(runs),
    );
    for (const point of positions) output.point(point, positionCode);
    if (absolute.length > 0) output.bits(absolute);
    for (const point of tangents) output.point(point, tangentCode);
    writeRuns(output, runs, packedRuns, styleCode);
  },
};

const layoutOptions = omitGroups({ width: fixed, flush: fract, justification: fract, flags: integer });

export const layout: BodyLayout<Omit<Layout<References>, "kind">> = {
  read(input) {
    const [lengthCode, xCode, yCode, packed] = input.omit([2, 2, 2, 1]);
    const length = input.number(integer, lengthCode);
    const line = { position: input.point(xCode, yCode), text: readCharacters(input, length, packed) };
    const options = layoutOptions.read(input);
    const [runCode, levelCode, hasBaselines, packedRuns, styleCode] = input.omit([2, 2, 1, 1, 2]);
    const [runCount, levelCount] = [runCode, levelCode].map((code) => input.number(integer, code));
    const baselines = input.list(hasBaselines * BASELINE_COUNT, 0, () => input.number(fixed, LONG));
    const runs = readRuns(input, runCount, packedRuns, styleCode);
    const [lengths, levels] = input.omit([1, 1]).map((isPacked) => readShorts(input, levelCount, isPacked));
    return {
      ...line,
      ...options,
      baselines,
      runs,
      levels: levels.map((level, at) => ({ length: lengths[at], level })),
    };
  },
  write(output, shape) {
    const { position, baselines, runs, levels } = shape;
    const { bytes, length, packed } = storedText(output, shape.text);
    const [lengthCode, xCode, yCode] = output.omit(omissible(integer, [length]), ...positionSlots(position), packed);
    integer.write(output.bytes, lengthCode, length);
    output.point(position, xCode, yCode);
    output.bytes.bytes(bytes);
    layoutOptions.write(output, shape);
    const [runCode, levelCode, hasBaselines, packedRuns, styleCode] = output.omit(
      omissible(integer, [runs.length]),
      omissible(integer, [levels.length]),
      exactly(Number(baselines.length > 0), 1),
      ...runSlots(runs),
    );
    integer.write(output.bytes, runCode, runs.length);
    integer.write(output.bytes, levelCode, levels.length);
    for (let index = 0; index < hasBaselines * BASELINE_COUNT; index++) output.bytes.fixed(baselines[index] ?? 0);
    writeRuns(output, runs, packedRuns, styleCode);
    const lists = [levels.map((run) => run.length), levels.map((run) => run.level)];
    output.omit(...lists.map(shortsSlot)).forEach((isPacked, index) => writeShorts(output, lists[index], isPacked));
  },
};
