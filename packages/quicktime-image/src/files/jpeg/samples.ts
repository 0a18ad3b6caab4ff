// From coefficients to samples, by the scaled inverse DCT of Arai, Agui and Nakajima.
import { BLOCK_LENGTH, BLOCK_SIDE, type Component, type Frame } from "./frame.js";

const ROOT_2 = Math.SQRT2;
const TWICE_COS = 2 * Math.cos(Math.PI / 8);
const TWICE_DIFFERENCE = TWICE_COS - 2 * Math.sin(Math.PI / 8);
const TWICE_SUM = TWICE_COS + 2 * Math.sin(Math.PI / 8);

/** What the algorithm leaves out for each frequency. It is folded into the quantizer. */
const scaleOf = (wave: number): number => (wave === 0 ? 1 : ROOT_2 * Math.cos((wave * Math.PI) / 16));

/** Fills a component's `samples` with rows of 8-bit values. Its coefficients are lost. */
export function makeSamples(component: Component, { process, precision }: Frame): void {
  const { coefficients, samples, quantizer, blocksPerRow } = component;
  const toBytes = 255 / (2 ** precision - 1);
  if (process === "lossless") {
    for (let at = 0; at < samples.length; at++) samples[at] = (coefficients[at] & 0xffff) * toBytes;
    return;
  }
  const factors = Float64Array.from(
    { length: BLOCK_LENGTH },
    (_, place) => ((quantizer?.[place] ?? 0) * scaleOf(place >> 3) * scaleOf(place & 7) * toBytes) / BLOCK_SIDE,
  );
  const middle = 2 ** (precision - 1) * toBytes;
  const work = new Float64Array(BLOCK_LENGTH);
  const stride = blocksPerRow * BLOCK_SIDE;
  for (let rowStart = 0; rowStart < samples.length; rowStart += stride * BLOCK_SIDE) {
    for (let x = 0; x < stride; x += BLOCK_SIDE) {
      transformColumns(coefficients, rowStart + x * BLOCK_SIDE, factors, work);
      transformRows(work, middle, samples, rowStart + x, stride);
    }
  }
}

function transformColumns(coefficients: Int16Array, start: number, factors: Float64Array, work: Float64Array): void {
  for (let x = 0; x < BLOCK_SIDE; x++) {
    let waves = 0;
    for (let place = x + BLOCK_SIDE; place < BLOCK_LENGTH; place += BLOCK_SIDE) waves |= coefficients[start + place];
    // Most columns are flat, and need no transform.
    if (waves === 0) {
      const level = coefficients[start + x] * factors[x];
      for (let place = x; place < BLOCK_LENGTH; place += BLOCK_SIDE) work[place] = level;
      continue;
    }
    for (let place = x; place < BLOCK_LENGTH; place += BLOCK_SIDE) {
      work[place] = coefficients[start + place] * factors[place];
    }
    transform(work, x, BLOCK_SIDE);
  }
}

function transformRows(
  work: Float64Array,
  middle: number,
  samples: Uint8ClampedArray,
  start: number,
  stride: number,
): void {
  for (let from = 0, to = start; from < BLOCK_LENGTH; from += BLOCK_SIDE, to += stride) {
    // The half makes cutting off the fraction round, which is faster than letting the array round.
    work[from] += middle + 0.5;
    transform(work, from, 1);
    for (let x = 0; x < BLOCK_SIDE; x++) samples[to + x] = work[from + x] | 0;
  }
}

/** Transforms eight values that lie `step` apart, in place. */
function transform(values: Float64Array, at: number, step: number): void {
  const sum04 = values[at] + values[at + 4 * step];
  const difference04 = values[at] - values[at + 4 * step];
  const sum26 = values[at + 2 * step] + values[at + 6 * step];
  const turned26 = (values[at + 2 * step] - values[at + 6 * step]) * ROOT_2 - sum26;
  const sum17 = values[at + step] + values[at + 7 * step];
  const difference17 = values[at + step] - values[at + 7 * step];
  const sum53 = values[at + 5 * step] + values[at + 3 * step];
  const difference53 = values[at + 5 * step] - values[at + 3 * step];
  const shared = (difference53 + difference17) * TWICE_COS;
  const odd0 = sum17 + sum53;
  const odd1 = shared - difference53 * TWICE_SUM - odd0;
  const odd2 = (sum17 - sum53) * ROOT_2 - odd1;
  const odd3 = shared - difference17 * TWICE_DIFFERENCE - odd2;
  values[at] = sum04 + sum26 + odd0;
  values[at + step] = difference04 + turned26 + odd1;
  values[at + 2 * step] = difference04 - turned26 + odd2;
  values[at + 3 * step] = sum04 - sum26 + odd3;
  values[at + 4 * step] = sum04 - sum26 - odd3;
  values[at + 5 * step] = difference04 - turned26 - odd2;
  values[at + 6 * step] = difference04 + turned26 - odd1;
  values[at + 7 * step] = sum04 + sum26 - odd0;
}
