// Inputs for the rewriters. Most damage goes inside one stream or part, where no checksum or sector table stops it.
import { picture } from "../../../../packages/containers/test/builders.js";
import { CONTENTS, packed, samples } from "../../../../packages/documents/test/samples.js";
import { mutateBytes } from "./mutate-bytes.js";
import type { Random } from "./random.js";
import type { Seed, Span } from "./seeds.js";

const SPAN_BYTES = 32;

/** Its spans are all that is not padding. */
export function documentSeed(bytes: Uint8Array): Seed {
  const spans: Span[] = [{ offset: 0, length: Math.max(1, bytes.length) }];
  for (let offset = 0; offset < bytes.length; offset += SPAN_BYTES) {
    const part = bytes.subarray(offset, offset + SPAN_BYTES);
    if (part.some((byte) => byte !== 0 && byte !== 0xff)) spans.push({ offset, length: part.length });
  }
  return { format: "documents", bytes, spans, littleEndian: true };
}

/** A small document of each format. */
export const builtDocuments = (): Seed[] => samples(picture()).map(([, bytes]) => documentSeed(bytes));

/** A sound compound file or zip file, one of whose streams or parts is damaged. */
export function damagedWithin(pict: Uint8Array | undefined, random: Random): Uint8Array {
  const files = random.pick(Object.values(CONTENTS))(pict ?? picture());
  const [name, contents] = random.pick(Object.entries(files));
  const donor = documentSeed(random.pick(Object.values(files)));
  return packed({ ...files, [name]: mutateBytes(documentSeed(contents), donor, random) });
}
