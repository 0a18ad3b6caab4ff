// Blocks in Huffman codes: T.81's annexes F (sequential), G (progressive) and H (lossless).
import type { BitReader } from "./bits.js";
import { type Frame, type Scan, ZIGZAG } from "./frame.js";
import { AC, type HuffmanTable, type Tables } from "./tables.js";

/** Reads the blocks of one scan. */
export interface BlockReader {
  /** Whether a long run of zero bytes can be valid data, as in a flat area. */
  readonly allowsZeros: boolean;
  /** Forgets the earlier blocks, at the start of a restart interval. */
  restart(): void;
  /** Reads a block of the scan's part number `part` into `target`, from index `at`. */
  read(part: number, target: Int16Array, at: number): void;
}

const SIXTEEN_ZEROS = 15;
const LARGEST_DIFFERENCE_SIZE = 16;

function readDifference(table: HuffmanTable, bits: BitReader): number {
  const size = table.read(bits);
  if (size < LARGEST_DIFFERENCE_SIZE) return size === 0 ? 0 : bits.readSigned(size);
  if (size > LARGEST_DIFFERENCE_SIZE) bits.isInvalid = true;
  return 0x8000;
}

export class HuffmanBlocks implements BlockReader {
  readonly allowsZeros: boolean;
  private readonly dcTables: readonly HuffmanTable[];
  private readonly acTables: readonly HuffmanTable[];
  private readonly predictions: Int16Array;
  /** How many more blocks have no new coefficients in this band. */
  private emptyBlocks = 0;

  constructor(
    private readonly bits: BitReader,
    private readonly scan: Scan,
    tables: Tables,
  ) {
    const { parts, first, last, highBit } = scan;
    const codesDc = first === 0 && highBit === 0;
    this.dcTables = codesDc ? parts.map(({ dcTable }) => tables.huffman(dcTable, bits.offset)) : [];
    this.acTables = last > 0 ? parts.map(({ acTable }) => tables.huffman(AC + acTable, bits.offset)) : [];
    this.predictions = new Int16Array(parts.length);
    // Zero bits give a table's first symbol, over and over. Only "no change" makes sense so often.
    this.allowsZeros = [...this.dcTables, ...this.acTables].every(({ symbols }) => symbols[0] === 0);
  }

  restart(): void {
    this.predictions.fill(0);
    this.emptyBlocks = 0;
  }

  read(part: number, target: Int16Array, at: number): void {
    const { first, last, highBit, lowBit } = this.scan;
    if (highBit > 0) {
      if (first === 0) target[at] |= this.bits.read(1) << lowBit;
      else this.refineBand(this.acTables[part], target, at);
      return;
    }
    if (first === 0) {
      this.predictions[part] += readDifference(this.dcTables[part], this.bits);
      target[at] = this.predictions[part] << lowBit;
    }
    if (this.emptyBlocks > 0) this.emptyBlocks--;
    else if (last > 0) this.readBand(this.acTables[part], target, at);
  }

  private readBand(table: HuffmanTable, target: Int16Array, at: number): void {
    const { bits } = this;
    const { first, last, lowBit } = this.scan;
    for (let index = first || 1; index <= last; index++) {
      const symbol = table.read(bits);
      const zeros = symbol >> 4;
      const size = symbol & 15;
      if (size === 0 && zeros !== SIXTEEN_ZEROS) {
        if (first > 0) this.emptyBlocks = (1 << zeros) + bits.read(zeros) - 1;
        return;
      }
      index += zeros;
      if (size === 0) continue;
      const value = bits.readSigned(size);
      if (index <= last) target[at + ZIGZAG[index]] = value << lowBit;
      else bits.isInvalid = true;
    }
  }

  /** Each symbol places one new coefficient. Those that are known already get one more bit as they are passed. */
  private refineBand(table: HuffmanTable, target: Int16Array, at: number): void {
    const { bits } = this;
    const { first, last, lowBit } = this.scan;
    let index = first;
    while (this.emptyBlocks === 0 && index <= last) {
      const symbol = table.read(bits);
      const zeros = symbol >> 4;
      const size = symbol & 15;
      if (size === 0 && zeros !== SIXTEEN_ZEROS) {
        this.emptyBlocks = (1 << zeros) + bits.read(zeros);
        break;
      }
      const value = size === 0 ? 0 : bits.readSigned(1) << lowBit;
      index = this.passZeros(zeros, index, target, at);
      if (index <= last) target[at + ZIGZAG[index]] = value;
      if (size > 1 || (size === 1 && index > last)) bits.isInvalid = true;
      index++;
    }
    if (this.emptyBlocks === 0) return;
    this.passZeros(last + 1, index, target, at);
    this.emptyBlocks--;
  }

  /** Refines the known coefficients from `from` on, and returns the index of the zero that follows `count` zeros. */
  private passZeros(count: number, from: number, target: Int16Array, at: number): number {
    const { last, lowBit } = this.scan;
    let left = count;
    let index = from;
    for (; index <= last; index++) {
      const place = at + ZIGZAG[index];
      const known = target[place];
      if (known !== 0) target[place] = known + ((known > 0 ? 1 : -1) << lowBit) * this.bits.read(1);
      else if (left === 0) break;
      else left--;
    }
    return index;
  }
}

/** Each block is one sample, coded as its difference from what its neighbours predict. */
export class LosslessSamples implements BlockReader {
  readonly allowsZeros: boolean;
  private readonly tables: readonly HuffmanTable[];
  /** For each part, the first sample of the restart interval; -1 until it has been read. */
  private readonly starts: Int32Array;

  constructor(
    private readonly bits: BitReader,
    private readonly scan: Scan,
    tables: Tables,
    private readonly frame: Frame,
  ) {
    this.tables = scan.parts.map(({ dcTable }) => tables.huffman(dcTable, bits.offset));
    this.starts = new Int32Array(scan.parts.length);
    this.allowsZeros = this.tables.every(({ symbols }) => symbols[0] === 0);
  }

  restart(): void {
    this.starts.fill(-1);
  }

  read(part: number, target: Int16Array, at: number): void {
    if (this.starts[part] < 0) this.starts[part] = at;
    const value = this.predict(part, target, at) + readDifference(this.tables[part], this.bits);
    target[at] = value << this.scan.lowBit;
  }

  private predict(part: number, samples: Int16Array, at: number): number {
    const { parts, first: predictor, lowBit } = this.scan;
    const stride = parts[part].component.blocksPerRow;
    const fromStart = at - this.starts[part];
    if (fromStart === 0) return 1 << (this.frame.precision - lowBit - 1);
    const left = (samples[at - 1] & 0xffff) >> lowBit;
    if (fromStart < stride) return left;
    const above = (samples[at - stride] & 0xffff) >> lowBit;
    if (at % stride === 0) return above;
    const corner = (samples[at - stride - 1] & 0xffff) >> lowBit;
    switch (predictor) {
      case 1:
        return left;
      case 2:
        return above;
      case 3:
        return corner;
      case 4:
        return left + above - corner;
      case 5:
        return left + ((above - corner) >> 1);
      case 6:
        return above + ((left - corner) >> 1);
      default:
        return (left + above) >> 1;
    }
  }
}
