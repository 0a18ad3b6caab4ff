// Blocks in arithmetic coding: T.81's annex D, and the models of F.1.4 and G.1.3.
import { AFTER_LIKELY, AFTER_UNLIKELY, ESTIMATES, EVEN_ODDS, SWITCHING_STATES } from "./arithmetic-states.js";
import type { BitReader } from "./bits.js";
import { type Scan, ZIGZAG } from "./frame.js";
import type { BlockReader } from "./huffman.js";
import { AC, type Tables } from "./tables.js";

const HALF = 0x8000;
const CONTEXTS_PER_TABLE = 256;
const TABLE_COUNT = 2 * AC;
const EVEN_CONTEXT = TABLE_COUNT * CONTEXTS_PER_TABLE;
// Where a table's contexts for the size of a value start, and how far after each are those for its other bits.
const DC_SIZES = 20;
const LOW_AC_SIZES = 189;
const HIGH_AC_SIZES = 217;
const TO_VALUE_BITS = 14;
const DEFAULT_DC_CONDITIONING = 0x10;
const DEFAULT_AC_CONDITIONING = 5;

export class ArithmeticBlocks implements BlockReader {
  readonly allowsZeros = false;
  /** Each context's state, doubled, plus its more probable symbol. */
  private readonly contexts = new Uint8Array(EVEN_CONTEXT + 1);
  private readonly predictions: Int16Array;
  /** For each part, the context that its last difference chose. */
  private readonly dcContexts: Uint8Array;
  private interval = 0;
  private code = 0;

  constructor(
    private readonly bits: BitReader,
    private readonly scan: Scan,
    private readonly tables: Tables,
  ) {
    this.predictions = new Int16Array(scan.parts.length);
    this.dcContexts = new Uint8Array(scan.parts.length);
  }

  restart(): void {
    this.contexts.fill(0);
    this.contexts[EVEN_CONTEXT] = EVEN_ODDS * 2;
    this.predictions.fill(0);
    this.dcContexts.fill(0);
    this.interval = 2 * HALF;
    this.code = this.bits.read(16);
  }

  read(part: number, target: Int16Array, at: number): void {
    const { parts, first, last, highBit, lowBit } = this.scan;
    if (highBit > 0) {
      if (first === 0) target[at] |= this.decide(EVEN_CONTEXT) << lowBit;
      else this.refineBand(AC + parts[part].acTable, target, at);
      return;
    }
    if (first === 0) {
      this.predictions[part] += this.readDifference(part);
      target[at] = this.predictions[part] << lowBit;
    }
    if (last > 0) this.readBand(AC + parts[part].acTable, target, at);
  }

  private decide(context: number): number {
    const state = this.contexts[context] >> 1;
    const likely = this.contexts[context] & 1;
    const estimate = ESTIMATES[state];
    const lower = this.interval - estimate;
    const isInLower = this.code < lower;
    this.interval = isInLower ? lower : estimate;
    if (this.interval >= HALF) return likely;
    if (!isInLower) this.code -= lower;
    const shift = Math.clz32(this.interval) - 16;
    this.interval <<= shift;
    this.code = (this.code << shift) | this.bits.read(shift);
    // The larger part of the interval belongs to the more probable symbol.
    if (isInLower === lower >= estimate) {
      this.contexts[context] = AFTER_LIKELY[state] * 2 + likely;
      return likely;
    }
    this.contexts[context] = AFTER_UNLIKELY[state] * 2 + (SWITCHING_STATES.has(state) ? 1 - likely : likely);
    return 1 - likely;
  }

  /** A number of at least `least`, which is a power of two: the place of its top bit, then its other bits. */
  private readMagnitude(least: number, firstContext: number): number {
    let top = least;
    let context = firstContext;
    for (; top < HALF && this.decide(context); context++) top <<= 1;
    if (top === HALF) this.bits.isInvalid = true;
    let value = top;
    for (let bit = top >> 1; bit > 0; bit >>= 1) value |= this.decide(context + TO_VALUE_BITS) * bit;
    return value;
  }

  private readDifference(part: number): number {
    const table = this.scan.parts[part].dcTable;
    const base = table * CONTEXTS_PER_TABLE;
    const context = base + this.dcContexts[part];
    this.dcContexts[part] = 0;
    if (!this.decide(context)) return 0;
    const sign = this.decide(context + 1);
    const size = 1 + (this.decide(context + 2 + sign) ? this.readMagnitude(1, base + DC_SIZES) : 0);
    const bounds = this.tables.conditioning.get(table) ?? DEFAULT_DC_CONDITIONING;
    if (size > 1 << (bounds >> 4)) this.dcContexts[part] = 12 + 4 * sign;
    else if (size > (1 << (bounds & 15)) >> 1) this.dcContexts[part] = 4 + 4 * sign;
    return sign ? -size : size;
  }

  /** Each coefficient has three contexts: whether the block ends, whether it is zero, and whether it is large. */
  private readBand(table: number, target: Int16Array, at: number): void {
    const { first, last, lowBit } = this.scan;
    const base = table * CONTEXTS_PER_TABLE;
    const lastLow = this.tables.conditioning.get(table) ?? DEFAULT_AC_CONDITIONING;
    let mayEnd = true;
    for (let index = first || 1; index <= last; index++) {
      const context = base + 3 * (index - 1);
      if (mayEnd && this.decide(context)) return;
      mayEnd = this.decide(context + 1) === 1;
      if (!mayEnd) continue;
      const sign = this.decide(EVEN_CONTEXT);
      let size = 1;
      if (this.decide(context + 2)) {
        const sizes = base + (index <= lastLow ? LOW_AC_SIZES : HIGH_AC_SIZES);
        size += this.decide(context + 2) ? this.readMagnitude(2, sizes) : 1;
      }
      target[at + ZIGZAG[index]] = (sign ? -size : size) << lowBit;
    }
    if (!mayEnd) this.bits.isInvalid = true;
  }

  private refineBand(table: number, target: Int16Array, at: number): void {
    const { first, last, lowBit } = this.scan;
    let lastKnown = last;
    while (lastKnown > 0 && target[at + ZIGZAG[lastKnown]] === 0) lastKnown--;
    let mayEnd = true;
    for (let index = first; index <= last; index++) {
      const context = table * CONTEXTS_PER_TABLE + 3 * (index - 1);
      if (mayEnd && index > lastKnown && this.decide(context)) return;
      const place = at + ZIGZAG[index];
      const known = target[place];
      if (known !== 0) target[place] += ((known > 0 ? 1 : -1) << lowBit) * this.decide(context + 2);
      else if (this.decide(context + 1)) target[place] = (this.decide(EVEN_CONTEXT) ? -1 : 1) << lowBit;
      mayEnd = target[place] !== 0;
    }
    if (!mayEnd) this.bits.isInvalid = true;
  }
}
