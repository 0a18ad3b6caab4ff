// Mappings, alone and in text faces. Their elements are ordered so that common mappings can stop early.
import { IDENTITY_MAPPING } from "../graph/objects.js";
import type { References } from "../records.js";
import type { Mapping, TextFace } from "../values.js";
import { type BodyLayout, type BodyReader, type BodyWriter, omitGroups } from "./body.js";
import { fixed, fract, integer, type NumberKind, omissible, OMITTED, type Slot, stored, WIDTHS } from "./numbers.js";

const ORDER = ["h", "k", "a", "d", "b", "c", "u", "v", "w"] as const;
const LENGTHS = [0, 2, 4, 6, 9];
const AFFINE_LENGTH = 6;

function kindAt(index: number): NumberKind {
  return index < AFFINE_LENGTH ? fixed : fract;
}

function readElements(input: BodyReader, length: number, code: number): Mapping {
  if (!LENGTHS.includes(length)) input.reject(`a mapping cannot have ${length} elements`);
  input.choices.push(length);
  const mapping = { ...IDENTITY_MAPPING };
  for (let index = 0; index < length; index++) mapping[ORDER[index]] = input.number(kindAt(index), code);
  return mapping;
}

/** The elements to store, and the code that they share. */
function storedElements(output: BodyWriter, mapping: Mapping): { elements: number[]; slot: Slot } {
  const needed = ORDER.findLastIndex((name) => mapping[name] !== IDENTITY_MAPPING[name]) + 1;
  const wanted = Math.max(needed, output.choice() ?? 0);
  const elements = ORDER.slice(
    0,
    LENGTHS.find((length) => length >= wanted),
  ).map((name) => mapping[name]);
  const parts = [stored(fixed, elements.slice(0, AFFINE_LENGTH)), stored(fract, elements.slice(AFFINE_LENGTH))];
  const accepts = (code: number): boolean =>
    code === OMITTED ? elements.length === 0 : parts.every((part) => part.accepts(code));
  return { elements, slot: { bits: 2, best: Math.min(parts[0].best, parts[1].best), accepts } };
}

function writeElements(output: BodyWriter, elements: readonly number[], code: number): void {
  elements.forEach((value, index) => kindAt(index).write(output.bytes, code, value));
}

export const mapping: BodyLayout<Mapping> = {
  read(input) {
    const { bytes, compression } = input;
    return readElements(input, compression === OMITTED ? 0 : bytes.remaining / WIDTHS[compression], compression);
  },
  write(output, value) {
    const { elements, slot } = storedElements(output, value);
    writeElements(output, elements, output.compress(slot));
  },
};

const faceLayer = omitGroups({
  fill: integer,
  flags: integer,
  style: integer,
  transform: integer,
  boldX: fixed,
  boldY: fixed,
});

export const textFace: BodyLayout<TextFace<References>> = {
  read(input) {
    const [countCode, mappingCode] = input.omit();
    const count = input.number(integer, countCode);
    const advanceMapping = readElements(input, mappingCode === OMITTED ? 0 : input.bytes.u8(), mappingCode);
    return { advanceMapping, layers: input.list(count, 2, () => faceLayer.read(input)) };
  },
  write(output, { advanceMapping, layers }) {
    const { elements, slot } = storedElements(output, advanceMapping);
    const mappingSlot = elements.length === 0 ? { ...slot, best: OMITTED } : slot;
    const [countCode, mappingCode] = output.omit(omissible(integer, [layers.length]), mappingSlot);
    integer.write(output.bytes, countCode, layers.length);
    if (mappingCode !== OMITTED) output.bytes.u8(elements.length);
    writeElements(output, elements, mappingCode);
    for (const layer of layers) faceLayer.write(output, layer);
  },
};
