import { checkChoice } from "./arguments.js";
import { DecodeError } from "./diagnostics.js";
import { DEFAULT_LIMITS, type Limits } from "./limit-values.js";

/** Of a picture that passes `maxWork`, this much is always kept, and this much more for each byte that led to it. */
const SALVAGE_STEPS = 62_500;
const SALVAGE_STEPS_PER_BYTE = 128;
/** A whole input may use each total limit once, and once more for each time that it holds this many bytes. */
const BYTES_PER_ALLOWANCE = 2 ** 20;

const LIMIT_NAMES = /* @__PURE__ */ Object.keys(DEFAULT_LIMITS);

type Total = "maxUnpackedBytes" | "maxPictures" | "maxWork";

/** The options that every reader and player accepts. */
export interface LimitOptions {
  /** Limits to change; or a `Budget`, to share one allowance between several calls. */
  readonly limits?: Partial<Limits> | Budget;
}

/** Holds one job to its limits. Passing one throws a `limit-exceeded` `DecodeError` that names it. */
export class Budget {
  readonly limits: Limits;
  readonly #spent = { maxUnpackedBytes: 0, maxPictures: 0, maxWork: 0 };
  #allowances = 1;
  #whole: Budget | undefined;

  constructor(limits: Partial<Limits> = {}) {
    const all: Record<string, number> & Limits = { ...DEFAULT_LIMITS };
    for (const name of Object.keys(limits) as (keyof Limits)[]) {
      const value = limits[name];
      if (value === undefined) continue;
      checkChoice("each key of limits", name, LIMIT_NAMES);
      all[name as string] = value;
    }
    this.limits = all;
  }

  /** The budget that `options` names, or a fresh one with its limits. */
  static from({ limits }: LimitOptions = {}): Budget {
    return limits instanceof Budget ? limits : new Budget(limits);
  }

  /**
   * The budget for listing and unpacking a whole input of `size` bytes. Its totals grow with that size, so that a big
   * archive fits and a small bomb does not. A limit that was set below its default is taken at its word.
   */
  static forInput(size: number, limits?: Partial<Limits>): Budget {
    const budget = new Budget(limits);
    budget.#allowances += Math.floor(size / BYTES_PER_ALLOWANCE);
    return budget;
  }

  /** A budget with the plain limits, whose spending also counts against this one. */
  forPart(): Budget {
    const part = new Budget(this.limits);
    part.#whole = this;
    return part;
  }

  /** Checks a single amount. `what` names it for the message, as in "the 9 x 9 frame". */
  check(limit: keyof Limits, amount: number, offset: number, what: string): void {
    if (amount <= this.limits[limit]) return;
    throw new DecodeError("limit-exceeded", offset, `${what} exceeds the limit ${limit} (${this.limits[limit]})`, {
      limit,
    });
  }

  /** Checks the size of an image or a canvas. Call it before allocating. */
  checkPixels(width: number, height: number, offset: number): void {
    this.check("maxPixels", width * height, offset, `a size of ${width} x ${height} pixels`);
  }

  /** Counts bytes that are about to be unpacked. Call it before allocating. */
  spendBytes(count: number, offset: number): void {
    this.#spend("maxUnpackedBytes", count, offset, "the unpacked data");
  }

  /** As `spendBytes`, but a refusal costs nothing, so that the other members of a container still fit. */
  spendBytesIfLeft(count: number, offset: number): void {
    if (count > this.bytesLeft) this.check("maxUnpackedBytes", Infinity, offset, "the unpacked data");
    this.spendBytes(count, offset);
  }

  spendPicture(offset: number): void {
    this.#spend("maxPictures", 1, offset, "the number of pictures");
  }

  spendWork(steps: number, offset: number): void {
    // Players call this for every record, so the usual case is kept short.
    if (this.#whole === undefined && this.#spent.maxWork + steps <= this.limits.maxWork) this.#spent.maxWork += steps;
    else this.#spend("maxWork", steps, offset, "the drawing work");
  }

  /**
   * The allowance for drawing the start of a picture whose first `size` bytes pass `maxWork`. It is the whole limit,
   * unless so few bytes could ask for so much only by multiplying it. Then the answer should come soon.
   */
  forSalvage(size = 0): Budget {
    const maxWork = Math.min(this.limits.maxWork, SALVAGE_STEPS + size * SALVAGE_STEPS_PER_BYTE);
    return new Budget({ ...this.limits, maxWork });
  }

  /** How many more bytes may be unpacked in one piece. */
  get bytesLeft(): number {
    const { maxUnpackedBytes } = this.limits;
    const left = maxUnpackedBytes * this.#allowancesOf("maxUnpackedBytes") - this.#spent.maxUnpackedBytes;
    return Math.max(0, Math.min(left, maxUnpackedBytes, this.#whole?.bytesLeft ?? Infinity));
  }

  #allowancesOf(limit: Total): number {
    return this.limits[limit] < DEFAULT_LIMITS[limit] ? 1 : this.#allowances;
  }

  #spend(limit: Total, amount: number, offset: number, what: string): void {
    this.#spent[limit] += amount;
    this.check(limit, Math.max(amount, this.#spent[limit] / this.#allowancesOf(limit)), offset, what);
    if (this.#whole) this.#whole.#spend(limit, amount, offset, what);
  }
}
