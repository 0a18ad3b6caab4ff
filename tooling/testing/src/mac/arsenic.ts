import { crc32 } from "node:zlib";
import { BitWriter } from "./bit-writer.js";
import { piecesOf } from "./sample.js";

const BLOCK_BITS = 17;

interface Model {
  frequencies: number[];
  readonly step: number;
  readonly limit: number;
}

const model = (count: number, step: number, limit = 1024): Model => ({
  frequencies: new Array<number>(count).fill(step),
  step,
  limit,
});
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

class Encoder {
  /** Holds the low end of the range, to all its digits. */
  readonly writer = new BitWriter("high");
  readonly #bitModel = model(2, 1, 256);
  #range = 2 ** 25;

  constructor() {
    this.writer.number(0, 26);
  }

  put(used: Model, symbol: number): void {
    const { frequencies, step, limit } = used;
    const { bits } = this.writer;
    const unit = Math.floor(this.#range / sum(frequencies));
    let carry = unit * sum(frequencies.slice(0, symbol));
    this.#range = symbol === frequencies.length - 1 ? this.#range - carry : unit * frequencies[symbol];
    for (let at = bits.length - 1; carry > 0; at--) {
      carry += bits[at];
      bits[at] = carry & 1;
      carry >>= 1;
    }
    for (; this.#range <= 2 ** 24; this.#range *= 2) bits.push(0);
    frequencies[symbol] += step;
    if (sum(frequencies) > limit) used.frequencies = frequencies.map((frequency) => (frequency + 1) >> 1);
  }

  number(value: number, count: number): void {
    for (let bit = 0; bit < count; bit++) this.put(this.#bitModel, (value >>> bit) & 1);
  }
}

/** StuffIt's method 15. */
export function packArsenic(content: Uint8Array): Uint8Array {
  const encoder = new Encoder();
  encoder.number(0x7341, 16);
  encoder.number(BLOCK_BITS - 9, 4);
  // Counting runs can make a piece a quarter longer.
  for (const piece of piecesOf(content, 0.75 * 2 ** BLOCK_BITS)) {
    const block = countRuns(piece);
    const order = sortRotations(block);
    // Not finished, and not randomised.
    encoder.number(0, 2);
    encoder.number(order.indexOf(0), BLOCK_BITS);
    putBlock(
      encoder,
      order.map((start) => block.at(start - 1)!),
    );
  }
  encoder.number(1, 1);
  encoder.number(crc32(content), 32);
  encoder.writer.number(0, 16);
  return encoder.writer.finish();
}

function countRuns(content: Uint8Array): number[] {
  const block: number[] = [];
  let at = 0;
  while (at < content.length) {
    let count = 1;
    while (count < 259 && content[at + count] === content[at]) count++;
    block.push(...content.subarray(at, at + Math.min(4, count)));
    if (count >= 4) block.push(count - 4);
    at += count;
  }
  return block;
}

/** Where each rotation starts, in their sorted order. Each round compares twice as many bytes as the last. */
function sortRotations(block: readonly number[]): number[] {
  const order = block.map((_, at) => at);
  let ranks = block;
  for (let span = 1; span < block.length; span *= 2) {
    const keys = ranks.map((rank, at, all) => rank * 2 ** 24 + all[(at + span) % block.length]);
    order.sort((one, other) => keys[one] - keys[other]);
    const next = block.map(() => 0);
    for (let at = 1; at < order.length; at++) {
      next[order[at]] = keys[order[at]] === keys[order[at - 1]] ? next[order[at - 1]] : at;
    }
    ranks = next;
  }
  return order;
}

function putBlock(encoder: Encoder, block: readonly number[]): void {
  const selectors = model(11, 8);
  const indices = [8, 4, 4, 4, 2, 2, 1].map((step, order) => model(2 << order, step));
  const recent = Array.from({ length: 256 }, (_, byte) => byte);
  let run = 0;
  const endRun = (): void => {
    for (; run > 0; run = (run - 1) >> 1) encoder.put(selectors, (run - 1) & 1);
  };
  for (const byte of block) {
    const index = recent.indexOf(byte);
    if (index === 0) {
      run++;
      continue;
    }
    endRun();
    const order = 31 - Math.clz32(index);
    encoder.put(selectors, order + 2);
    if (order > 0) encoder.put(indices[order - 1], index - (1 << order));
    recent.unshift(...recent.splice(index, 1));
  }
  endRun();
  encoder.put(selectors, 10);
}
