import { FULL, SPACE } from "../constants.js";
import { COPY_COMPONENT, IDENTITY_COLOR_MATRIX } from "../graph/objects.js";
import type { References } from "../records.js";
import { wordsPerColor } from "../spaces.js";
import type { Color, ColorTable, TransferComponent, TransferMode } from "../values.js";
import { type BodyLayout, type BodyReader, omitGroups } from "./body.js";
import {
  BYTE,
  colorValue,
  fixed,
  integer,
  type NumberKind,
  omissible,
  OMITTED,
  present,
  shortcut,
  type Slot,
  stored,
  WIDTHS,
  WORD,
} from "./numbers.js";

const component = colorValue();
const maximum = colorValue(FULL);

/** An ink's colour space, which is RGB when left out. */
const inkSpace: NumberKind = {
  read: (reader, code) => (code === OMITTED ? SPACE.rgb : integer.read(reader, code)),
  write: (writer, code, value) => integer.write(writer, code, value),
  holds: (code, value) => (code === OMITTED ? value === SPACE.rgb : integer.holds(code, value)),
  surelyHolds: (code, value) => inkSpace.holds(code, code === BYTE ? value * 2 : value),
};

function wordsIn(input: BodyReader, space: number): number {
  return wordsPerColor(space) ?? input.reject(`there is no colour space ${space}`);
}

function checkLength(space: number, components: readonly number[]): void {
  if (components.length === wordsPerColor(space)) return;
  throw new RangeError(`a colour in space ${space} cannot have ${components.length} components`);
}

export const color: BodyLayout<Color<References>> = {
  read(input) {
    const [spaceCode, profileCode, lowBits] = input.omit([2, 2, 4]);
    const space = input.number(inkSpace, spaceCode);
    const profile = input.number(integer, profileCode);
    if (space === SPACE.indexed) {
      const components = [input.number(integer, lowBits >> 2)];
      return { space, profile, components, colorSet: input.number(integer, lowBits & 3) };
    }
    const read = (index: number): number => input.number(component, lowBits & (8 >> index) ? BYTE : WORD);
    return { space, profile, components: input.list(wordsIn(input, space), 1, read), colorSet: 0 };
  },
  write(output, { space, profile, components, colorSet }) {
    checkLength(space, components);
    const indexed = space === SPACE.indexed ? [components[0], colorSet] : undefined;
    const [spaceCode, profileCode, ...codes] = output.omit(
      omissible(inkSpace, [space]),
      omissible(integer, [profile]),
      ...(indexed?.map((value) => omissible(integer, [value])) ??
        components.map((value) => shortcut(stored(component, [value]).best === BYTE))),
    );
    inkSpace.write(output.bytes, spaceCode, space);
    integer.write(output.bytes, profileCode, profile);
    if (indexed) indexed.forEach((value, index) => integer.write(output.bytes, codes[index], value));
    else components.forEach((value, index) => component.write(output.bytes, codes[index] ? BYTE : WORD, value));
  },
};

export const colorSet: BodyLayout<ColorTable> = {
  read(input) {
    if (input.compression === OMITTED) input.reject("its colours are left out");
    const code = input.compression === BYTE ? BYTE : WORD;
    const space = input.number(integer, code);
    const words = wordsIn(input, space);
    return {
      space,
      colors: input.rest(words * WIDTHS[code], () => input.list(words, 1, () => input.number(component))),
    };
  },
  write(output, { space, colors }) {
    for (const entry of colors) checkLength(space, entry);
    const values = colors.flat();
    const spaceSlot = stored(integer, [space]);
    const valueSlot = stored(component, values);
    const accepts = (code: number): boolean => spaceSlot.accepts(code) && valueSlot.accepts(code);
    const chosen = output.compress(present({ bits: 2, best: Math.min(spaceSlot.best, valueSlot.best), accepts }));
    integer.write(output.bytes, chosen === BYTE ? BYTE : WORD, space);
    output.numbers(component, chosen, values);
  },
};

const upperLimits = omitGroups({
  deviceMaximum: maximum,
  clampMinimum: component,
  clampMaximum: maximum,
  operand: component,
});

const transferComponent: BodyLayout<TransferComponent> = {
  read(input) {
    const [noMode, noFlags, ...codes] = input.omit([1, 1, 2, 2, 2]);
    return {
      mode: noMode ? COPY_COMPONENT.mode : input.bytes.u8(),
      flags: noFlags ? COPY_COMPONENT.flags : input.bytes.u8(),
      sourceMinimum: input.number(component, codes[0]),
      sourceMaximum: input.number(maximum, codes[1]),
      deviceMinimum: input.number(component, codes[2]),
      ...upperLimits.read(input),
    };
  },
  write(output, value) {
    const limits = [value.sourceMinimum, value.sourceMaximum, value.deviceMinimum];
    const [noMode, noFlags, ...codes] = output.omit(
      shortcut(value.mode === COPY_COMPONENT.mode, false),
      shortcut(value.flags === COPY_COMPONENT.flags, false),
      ...[component, maximum, component].map((kind, index) => omissible(kind, [limits[index]])),
    );
    if (!noMode) output.bytes.u8(value.mode);
    if (!noFlags) output.bytes.u8(value.flags);
    limits.forEach((limit, index) => component.write(output.bytes, codes[index], limit));
    upperLimits.write(output, value);
  },
};

export function isIdentityColorMatrix(matrix: readonly number[]): boolean {
  return IDENTITY_COLOR_MATRIX.every((value, index) => matrix[index] === value);
}

function matrixSlot(matrix: readonly number[]): Slot {
  if (matrix.length !== IDENTITY_COLOR_MATRIX.length) throw new RangeError("a colour matrix has five rows of four");
  const slot = stored(fixed, matrix);
  return isIdentityColorMatrix(matrix) ? { ...slot, best: OMITTED, accepts: () => true } : present(slot);
}

const transferSpace = omitGroups({ space: integer, colorSet: integer, profile: integer });
const MAX_COMPONENTS = 4;

export const transferMode: BodyLayout<TransferMode<References>> = {
  read(input) {
    const space = transferSpace.read(input);
    const codes = input.omit();
    const [sourceMatrix, deviceMatrix, resultMatrix] = codes
      .slice(0, 3)
      .map((code) => IDENTITY_COLOR_MATRIX.map((absent) => (code === OMITTED ? absent : input.number(fixed, code))));
    const flags = input.number(integer, codes[3]);
    // The space does not settle how many components follow: it may be none, or one component may serve for all.
    const components: TransferComponent[] = [];
    while (input.bytes.remaining > 0 && components.length < MAX_COMPONENTS)
      components.push(transferComponent.read(input));
    return { ...space, sourceMatrix, deviceMatrix, resultMatrix, flags, components };
  },
  write(output, mode) {
    transferSpace.write(output, mode);
    const matrices = [mode.sourceMatrix, mode.deviceMatrix, mode.resultMatrix];
    const codes = output.omit(...matrices.map(matrixSlot), omissible(integer, [mode.flags]));
    matrices.forEach((matrix, index) => output.numbers(fixed, codes[index], matrix));
    integer.write(output.bytes, codes[3], mode.flags);
    for (const value of mode.components) transferComponent.write(output, value);
  },
};
