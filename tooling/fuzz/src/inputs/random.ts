/** Mulberry32. Each input has a generator of its own, so any one of them can be made again. */
export class Random {
  #state: number;

  constructor(seed: number, index: number) {
    this.#state = seed;
    this.#state = this.#next() ^ Math.imul(index, 0x9e3779b1);
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor((this.#next() / 2 ** 32) * count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** From 1 to `most`, with each doubling as likely as the last. */
  size(most: number): number {
    return Math.floor((most + 1) ** (this.#next() / 2 ** 32));
  }

  #next(): number {
    let mixed = (this.#state = (this.#state + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  }
}
