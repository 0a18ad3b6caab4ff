/**
 * What is worth looking for in filtered pixels. A search for `repeats` costs a photograph much and finds little. One
 * with flat parts has `runs`, and one that is all `grain` has not even those.
 */
export type Texture = "repeats" | "runs" | "grain";

const SAMPLES = 512;
/** A whole number of eight-pixel patterns, in RGB and in RGBA. */
const PERIOD = 96;
const SAMPLE_BYTES = 8;
/** Of the samples, grain has at most so many whose first byte is plain, and so many that are plain throughout. */
const GRAIN = { plainBytes: (SAMPLES * 5) / 8, plainSamples: SAMPLES / 16 };

/** Once filtered, flat art is mostly zeros, and gradients and patterns repeat along the row. */
export function textureOf(data: Uint8Array): Texture {
  const span = data.length - PERIOD - SAMPLE_BYTES;
  if (span < SAMPLES) return "repeats";
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let plainBytes = 0;
  let plainSamples = 0;
  for (let sample = 0; sample < SAMPLES && plainBytes <= GRAIN.plainBytes; sample++) {
    const at = PERIOD + Math.floor((sample * span) / SAMPLES);
    if (data[at] !== 0 && data[at] !== data[at - PERIOD]) continue;
    plainBytes++;
    const word = view.getInt32(at);
    if (word === 0 ? view.getInt32(at + 4) === 0 : word === view.getInt32(at - PERIOD)) plainSamples++;
  }
  if (plainBytes <= GRAIN.plainBytes && plainSamples <= GRAIN.plainSamples) return "grain";
  return plainBytes < SAMPLES / 2 ? "runs" : "repeats";
}
