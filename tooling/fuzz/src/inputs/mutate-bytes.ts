// Damage to a file's bytes, aimed by the places of its records. Lengths and offsets are left to go wrong.
import { concatBytes, toLatin1 } from "@paleopix/bytes";
import type { Random } from "./random.js";
import type { Seed, Span } from "./seeds.js";
import { AWKWARD_TEXTS, EXTREME_FLOATS, upsettingNumber } from "./values.js";

const MAX_REPEATED_BYTES = 4096;
/** Counts, sizes and codes gather at the start of a record. */
const HEAD_BYTES = 48;

interface Site {
  readonly bytes: Uint8Array;
  readonly span: Span;
  readonly seed: Seed;
  readonly donor: Seed;
  readonly random: Random;
}

type Mutation = (site: Site) => Uint8Array;

const slice = (bytes: Uint8Array, { offset, length }: Span): Uint8Array => bytes.subarray(offset, offset + length);

const replace = (bytes: Uint8Array, { offset, length }: Span, parts: Uint8Array[]): Uint8Array =>
  concatBytes([bytes.subarray(0, offset), ...parts, bytes.subarray(offset + length)]);

function placeIn({ span, random }: Site): number {
  return span.offset + random.below(random.oneIn(2) ? span.length : Math.min(span.length, HEAD_BYTES));
}

function overwrite(bytes: Uint8Array, at: number, patch: Uint8Array): Uint8Array {
  if (at < bytes.length) bytes.set(patch.subarray(0, bytes.length - at), at);
  return bytes;
}

const setField: Mutation = (site) => {
  const { bytes, seed, span, random } = site;
  const width = random.pick([1, 2, 2, 4]);
  const place = placeIn(site);
  const at = random.oneIn(4) ? place : place - ((place - span.offset) % Math.min(width, 2));
  if (at + width > bytes.length) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset + at, width);
  const little = seed.littleEndian ?? random.oneIn(2);
  if (width === 1) bytes[at] = upsettingNumber(bytes[at], random);
  else if (width === 2) view.setUint16(0, upsettingNumber(view.getUint16(0, little), random), little);
  else if (random.oneIn(6)) view.setFloat32(0, random.pick(EXTREME_FLOATS), little);
  else view.setUint32(0, upsettingNumber(view.getUint32(0, little), random), little);
  return bytes;
};

const setNoise: Mutation = (site) =>
  overwrite(
    site.bytes,
    placeIn(site),
    Uint8Array.from({ length: site.random.size(8) }, () => site.random.below(256)),
  );

const setText: Mutation = (site) => overwrite(site.bytes, placeIn(site), toLatin1(site.random.pick(AWKWARD_TEXTS)));

const drop: Mutation = ({ bytes, span }) => replace(bytes, span, []);

const repeat: Mutation = ({ bytes, span, random }) => {
  const copies = 1 + random.size(Math.min(64, Math.ceil(MAX_REPEATED_BYTES / span.length)));
  return replace(bytes, span, Array<Uint8Array>(copies).fill(slice(bytes, span)));
};

const swap: Mutation = ({ bytes, span, seed, random }) => {
  const [first, second] = [span, random.pick(seed.spans)].sort((one, other) => one.offset - other.offset);
  return replace(replace(bytes, second, [slice(bytes, first)]), first, [slice(bytes, second)]);
};

const splice: Mutation = ({ bytes, span, donor, random }) =>
  replace(bytes, random.oneIn(2) ? span : { ...span, length: 0 }, [slice(donor.bytes, random.pick(donor.spans))]);

const cut: Mutation = (site) => site.bytes.subarray(0, placeIn(site));

const IN_PLACE = [setField, setField, setField, setField, setField, setNoise, setNoise, setText];
const MOVING = [drop, repeat, swap, splice, cut];

/** A damaged copy of the seed. What moves bytes comes last, because the records' places are wrong after it. */
export function mutateBytes(seed: Seed, donor: Seed, random: Random): Uint8Array {
  const site = (bytes: Uint8Array): Site => ({ bytes, span: random.pick(seed.spans), seed, donor, random });
  const moves = random.oneIn(3);
  let bytes: Uint8Array = seed.bytes.slice();
  for (let left = random.size(6) - Number(moves); left > 0; left--) bytes = random.pick(IN_PLACE)(site(bytes));
  return moves ? random.pick(MOVING)(site(bytes)) : bytes;
}
