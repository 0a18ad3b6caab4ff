// The `mort` table, in which the fonts made for GX keep their ligatures and other changes of glyph. fontkit reads only
// its successor, `morx`.
import { ByteReader, DecodeError } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import { WORK } from "@paleopix/scene/play";
import type { ShapingOptions } from "@paleopix/scene/text";
import { chainFlags } from "./layout-features.js";

const { u16, u32 } = field;
const featureEntry = field.struct({ featureType: u16, featureSetting: u16, enableFlags: u32, disableFlags: u32 });

const CHAIN_HEAD_BYTES = 8;
const SUBTABLE_HEAD_BYTES = 8;
const Coverage = { vertical: 0x8000, descending: 0x4000, anyOrientation: 0x2000, type: 7 };
const Type = { rearrangement: 0, contextual: 1, ligature: 2, noncontextual: 4, insertion: 5 };
const Class = { endOfText: 0, outOfBounds: 1, deleted: 2 };
const SET_MARK = 0x8000;
const DO_NOT_ADVANCE = 0x4000;
const DELETED = 0xffff;

/** Applies the table to glyphs that run from left to right. Throws a `DecodeError` if it is damaged. */
export function applyMort(table: Uint8Array, input: readonly number[], { features, spend }: ShapingOptions): number[] {
  const glyphs = [...input];
  const reader = new ByteReader(table).skip(4);
  const chainCount = reader.u32();
  for (let index = 0; index < chainCount; index++) {
    const defaults = reader.u32();
    const chain = reader.take(reader.u32() - CHAIN_HEAD_BYTES);
    const featureCount = chain.u16();
    const subtableCount = chain.u16();
    spend(WORK.record + featureCount + subtableCount);
    const flags = chainFlags(defaults, field.list(featureEntry, featureCount).read(chain), features);
    for (let count = 0; count < subtableCount; count++) {
      const length = chain.u16();
      const coverage = chain.u16();
      const isChosen = (chain.u32() & flags) !== 0;
      const body = new ByteReader(chain.bytes(length - SUBTABLE_HEAD_BYTES));
      const isHorizontal = coverage & Coverage.anyOrientation || !(coverage & Coverage.vertical);
      if (!isChosen || !isHorizontal) continue;
      if (coverage & Coverage.descending) glyphs.reverse();
      applySubtable(coverage & Coverage.type, body, glyphs, spend);
      if (coverage & Coverage.descending) glyphs.reverse();
    }
  }
  return glyphs.filter((glyph) => glyph !== DELETED);
}

function applySubtable(type: number, body: ByteReader, glyphs: number[], spend: ShapingOptions["spend"]): void {
  if (type === Type.noncontextual) {
    spend(glyphs.length);
    glyphs.forEach((glyph, at) => (glyphs[at] = lookUp(body, glyph) || glyph));
  } else if (type === Type.rearrangement) runMachine(body, 0, glyphs, rearranger(glyphs), spend);
  else if (type === Type.contextual) runMachine(body, 2, glyphs, substituter(body, glyphs), spend);
  else if (type === Type.ligature) runMachine(body, 0, glyphs, ligator(body, glyphs), spend);
  else if (type === Type.insertion) runMachine(body, 2, glyphs, inserter(body, glyphs), spend);
  else throw damage(`it has a subtable of type ${type}`);
}

function damage(problem: string): DecodeError {
  return new DecodeError("malformed", 0, `the font's mort table is damaged: ${problem}`);
}

const Lookup = { array: 0, segments: 2, segmentArrays: 4, singles: 6, trimmedArray: 8 };
const UNITS_AT = 12;

/** The value that a lookup table has for a glyph; 0 if it has none. */
function lookUp(table: ByteReader, glyph: number): number {
  const word = (at: number): number => table.seek(at).u16();
  const format = word(0);
  if (glyph === DELETED) return 0;
  if (format === Lookup.array) return word(2 + 2 * glyph);
  if (format === Lookup.trimmedArray) {
    const index = glyph - word(2);
    return index >= 0 && index < word(4) ? word(6 + 2 * index) : 0;
  }
  const isSingle = format === Lookup.singles;
  if (!isSingle && format !== Lookup.segments && format !== Lookup.segmentArrays)
    throw damage(`it has a lookup of format ${format}`);
  let low = 0;
  let high = word(4) - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const unit = UNITS_AT + middle * word(2);
    const first = word(isSingle ? unit : unit + 2);
    if (glyph < first) high = middle - 1;
    else if (glyph > word(unit)) low = middle + 1;
    else if (format === Lookup.segmentArrays) return word(word(unit + 4) + 2 * (glyph - first));
    else return word(unit + (isSingle ? 2 : 4));
  }
  return 0;
}

/** Acts on the glyph at `at`, which is one past the last at the end of the text. Returns how far the place moves on. */
type Action = (at: number, flags: number, operands: readonly number[]) => number;

/** A sound machine takes a step or two for each glyph. */
const MAX_STEPS_PER_GLYPH = 64;

/** Every offset in a state table counts from the table's start. */
function runMachine(
  table: ByteReader,
  operandCount: number,
  glyphs: number[],
  act: Action,
  spend: ShapingOptions["spend"],
): void {
  const classesAt = table.seek(2).u16();
  let state = table.u16();
  const entriesAt = table.u16();
  const firstGlyph = table.seek(classesAt).u16();
  const glyphCount = table.u16();
  const classOf = (glyph: number | undefined): number => {
    if (glyph === undefined) return Class.endOfText;
    if (glyph === DELETED) return Class.deleted;
    const index = glyph - firstGlyph;
    return index >= 0 && index < glyphCount ? table.seek(classesAt + 4 + index).u8() : Class.outOfBounds;
  };
  const mostSteps = MAX_STEPS_PER_GLYPH * (glyphs.length + 1);
  let at = 0;
  for (let step = 0; step < mostSteps; step++) {
    const isLast = at >= glyphs.length;
    const entry = table.seek(state + classOf(glyphs.at(at))).u8();
    state = table.seek(entriesAt + entry * (4 + 2 * operandCount)).u16();
    const flags = table.u16();
    const operands = Array.from({ length: operandCount }, () => table.u16());
    const before = glyphs.length;
    at += act(at, flags, operands);
    // An insertion moves all the glyphs after it.
    spend(WORK.point + (glyphs.length > before ? glyphs.length * WORK.decodedByte : 0));
    if (isLast) return;
    if (!(flags & DO_NOT_ADVANCE)) at++;
  }
  throw damage("it never reaches the end of the text");
}

const MARK_LAST = 0x2000;
/** By verb: the marked glyphs before, and after. The letters are glyphs at the two ends, and x is all between. */
const VERBS = [
  "x x",
  "Ax xA",
  "xD Dx",
  "AxD DxA",
  "ABx xAB",
  "ABx xBA",
  "xCD CDx",
  "xCD DCx",
  "AxCD CDxA",
  "AxCD DCxA",
  "ABxD DxAB",
  "ABxD DxBA",
  "ABxCD CDxAB",
  "ABxCD CDxBA",
  "ABxCD DCxAB",
  "ABxCD DCxBA",
];
/** No script moves a glyph further. */
const MAX_REARRANGED = 64;

function rearranger(glyphs: number[]): Action {
  let start = 0;
  let end = 0;
  return (at, flags) => {
    if (flags & SET_MARK) start = at;
    if (flags & MARK_LAST) end = Math.min(at + 1, glyphs.length);
    const [before, after] = VERBS[flags & 0xf].split(" ");
    const between = end - start - (before.length - 1);
    if (between < 0 || between > MAX_REARRANGED) return 0;
    const marked = glyphs.slice(start, end);
    const parts = new Map(Array.from(before, (name) => [name, marked.splice(0, name === "x" ? between : 1)]));
    glyphs.splice(start, end - start, ...Array.from(after).flatMap((name) => parts.get(name)!));
    return 0;
  };
}

function substituter(table: ByteReader, glyphs: number[]): Action {
  let mark: number | undefined;
  const replace = (at: number, offset: number): void => {
    if (offset === 0 || !(glyphs[at] < DELETED)) return;
    // The offset counts words, and may be negative.
    glyphs[at] = table.seek(2 * ((offset + glyphs[at]) & 0xffff)).u16() || glyphs[at];
  };
  return (at, flags, [markOffset, currentOffset]) => {
    if (at >= glyphs.length && mark === undefined) return 0;
    replace(mark ?? 0, markOffset);
    replace(Math.min(at, glyphs.length - 1), currentOffset);
    if (flags & SET_MARK) mark = at;
    return 0;
  };
}

const ACTIONS_MASK = 0x3fff;
const LigatureAction = { last: 0x80000000, store: 0x40000000 };

function ligator(table: ByteReader, glyphs: number[]): Action {
  const components: number[] = [];
  return (at, flags) => {
    if (flags & SET_MARK && at < glyphs.length && components.at(-1) !== at) components.push(at);
    const actionsAt = flags & ACTIONS_MASK;
    if (actionsAt === 0) return 0;
    const ligatures: number[] = [];
    let ligatureAt = 0;
    for (let next = actionsAt; components.length > 0; next += 4) {
      const action = table.seek(next).u32();
      const component = components.pop()!;
      const offset = (action << 2) >> 2;
      ligatureAt += table.seek(2 * (offset + glyphs[component])).u16();
      const stores = action & (LigatureAction.last | LigatureAction.store);
      glyphs[component] = stores ? table.seek(ligatureAt).u16() : DELETED;
      if (stores) ligatures.unshift(component);
      if (action & LigatureAction.last) break;
    }
    // A ligature may be a component of a longer one.
    components.push(...ligatures);
    return 0;
  };
}

const Insertion = { beforeCurrent: 0x800, beforeMark: 0x400, count: 0x1f, currentShift: 5 };

function inserter(table: ByteReader, glyphs: number[]): Action {
  let mark = 0;
  const insert = (at: number, isBefore: number, listAt: number, count: number): number => {
    if (listAt === 0) return 0;
    glyphs.splice(isBefore ? at : at + 1, 0, ...field.list(u16, count & Insertion.count).read(table.seek(listAt)));
    return count & Insertion.count;
  };
  return (at, flags, [currentList, markList]) => {
    const moved = insert(mark, flags & Insertion.beforeMark, markList, flags);
    if (flags & SET_MARK) mark = at + moved;
    const added = insert(at + moved, flags & Insertion.beforeCurrent, currentList, flags >> Insertion.currentShift);
    return moved + (flags & DO_NOT_ADVANCE ? 0 : added);
  };
}
