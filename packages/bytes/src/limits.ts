import { DecodeError } from "./diagnostics.js";
import { DEFAULT_LIMITS, type Limits } from "./limit-values.js";

const SALVAGE_SHARE = 1 / 64;

/** The options that every reader and player accepts. */
export interface LimitOptions {
  /** Limits to change; or a `Budget`, to share one allowance between several calls. */
  readonly limits?: Partial<Limits> | Budget;
}

/** Holds one job to its limits. Passing one throws a `limit-exceeded` `DecodeError` that says how to raise it. */
export class Budget {
  readonly limits: Limits;
  readonly #spent = { maxUnpackedBytes: 0, maxPictures: 0, maxWork: 0 };

  constructor(limits: Partial<Limits> = {}) {
    const given = Object.entries(limits).filter(([, value]) => value !== undefined);
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  }

  /** The budget that `options` names, or a fresh one with its limits. */
  static from({ limits }: LimitOptions = {}): Budget {
    return limits instanceof Budget ? limits : new Budget(limits);
  }

  /** Checks a single amount. `what` names it for the message, as in "the 9 x 9 frame". */
  check(limit: keyof Limits, amount: number, offset: number, what: string): void {
    if (amount <= this.limits[limit]) return;
    const flag = limit.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const advice = `if you trust the file, raise it with --${flag} or the option limits.${limit}`;
    throw new DecodeError(
      "limit-exceeded",
      offset,
      `${what} exceeds the limit ${limit} (${this.limits[limit]}); ${advice}`,
      { limit },
    );
  }

  /** Checks the size of an image or a canvas. Call it before allocating. */
  checkPixels(width: number, height: number, offset: number): void {
    this.check("maxPixels", width * height, offset, `a size of ${width} x ${height} pixels`);
  }

  /** Counts bytes that are about to be unpacked. Call it before allocating. */
  spendBytes(count: number, offset: number): void {
    this.check("maxUnpackedBytes", (this.#spent.maxUnpackedBytes += count), offset, "the unpacked data");
  }

  spendPicture(offset: number): void {
    this.check("maxPictures", ++this.#spent.maxPictures, offset, "the number of pictures");
  }

  spendWork(steps: number, offset: number): void {
    this.check("maxWork", (this.#spent.maxWork += steps), offset, "the drawing work");
  }

  /**
   * A small allowance for drawing the start of a picture that is known to pass `maxWork`. It will be partial whatever
   * is spent on it, so the answer should come soon.
   */
  forSalvage(): Budget {
    return new Budget({ ...this.limits, maxWork: this.limits.maxWork * SALVAGE_SHARE });
  }

  /** How many more bytes may be unpacked. */
  get bytesLeft(): number {
    return Math.max(0, this.limits.maxUnpackedBytes - this.#spent.maxUnpackedBytes);
  }
}
