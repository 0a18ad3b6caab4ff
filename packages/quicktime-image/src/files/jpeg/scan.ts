// Decodes one scan, notices damage in it, and goes on after it.
import { type Budget, findZeroRun, type ZeroRun } from "@paleopix/bytes";
import { ArithmeticBlocks } from "./arithmetic.js";
import { BitReader } from "./bits.js";
import { BLOCK_LENGTH, firstBlockOf, type Frame, type Scan } from "./frame.js";
import { type BlockReader, HuffmanBlocks, LosslessSamples } from "./huffman.js";
import { findIntervals, hasStrayBytes, type Interval } from "./intervals.js";
import { matchLevels } from "./levels.js";
import type { Tables } from "./tables.js";

/** The samples that one step of work pays for in each scan. A file can have any number of scans. */
const SAMPLES_PER_STEP = { huffman: 512, arithmetic: 64 };
/** Huffman codes that are read from a wrong place fall into step. So many valid MCUs show that they have. */
const SETTLING_MCUS = 8;

export interface Damage {
  readonly code: "truncated" | "malformed";
  readonly offset: number;
}

export class ScanDecoder {
  /** The first that was met. */
  damage: Damage | undefined;
  readonly #bits: BitReader;
  readonly #blocks: BlockReader;
  readonly #blockLength: number;

  constructor(
    private readonly file: Uint8Array,
    private readonly start: number,
    private readonly frame: Frame,
    private readonly scan: Scan,
    private readonly tables: Tables,
  ) {
    this.#bits = new BitReader(file);
    this.#bits.start(start, start);
    this.#blockLength = frame.side ** 2;
    if (frame.process === "lossless") this.#blocks = new LosslessSamples(this.#bits, scan, tables, frame);
    else this.#blocks = new (frame.isArithmetic ? ArithmeticBlocks : HuffmanBlocks)(this.#bits, scan, tables);
  }

  /** Returns where the scan's data ends. */
  decode(budget: Budget): number {
    const { parts, mcuCount } = this.scan;
    const samples = parts.reduce((sum, { across, down }) => sum + across * down, 0) * mcuCount * this.#blockLength;
    const perStep = SAMPLES_PER_STEP[this.frame.isArithmetic ? "arithmetic" : "huffman"];
    budget.spendWork(Math.ceil(samples / perStep), this.start);
    const length = this.tables.restartInterval || mcuCount;
    const expected = Math.ceil(mcuCount / length);
    const { intervals, end } = findIntervals(this.file, this.start, expected, budget);
    let next = 0;
    for (const interval of intervals) {
      const { index, start } = interval;
      if (index >= expected) {
        if (hasStrayBytes(this.file.subarray(start, interval.end))) this.#note("malformed", start);
        continue;
      }
      if (index !== next) this.#note("malformed", start);
      next = index + 1;
      const isFollowed = next === expected || intervals.length === expected;
      this.#decodeInterval(interval, index * length, Math.min(mcuCount, next * length), isFollowed);
    }
    if (next < expected) this.#note("truncated", end);
    return end;
  }

  #note(code: Damage["code"], offset: number): void {
    this.damage ??= { code, offset };
  }

  /** `endsAtLast` says that no restart marker was lost, so that the data ends with the MCU before `endMcu`. */
  #decodeInterval({ start, end, isClosed }: Interval, firstMcu: number, endMcu: number, endsAtLast: boolean): void {
    const bits = this.#bits;
    const holes = this.#blocks.allowsZeros ? [] : this.#zeroRuns(start, end);
    // Zeros that pad the data may follow a last byte that is itself zero.
    bits.start(start, holes.length > 0 ? holes[0].start + 1 : end);
    this.#blocks.restart();
    // An arithmetic coder leaves out its closing zeros, so reading past the end is no fault there.
    const mayOverrun = this.frame.isArithmetic && isClosed && holes.length === 0;
    let mcu = firstMcu;
    for (; mcu < endMcu; mcu++) {
      this.#readMcu(mcu);
      if (bits.isInvalid || (bits.isOverrun && !mayOverrun)) break;
    }
    if (mcu === endMcu) {
      if (hasStrayBytes(this.file.subarray(bits.offset, end)))
        this.#note("malformed", this.#zeroRuns(start, end).at(0)?.start ?? start);
      return;
    }
    const lastHole = holes.at(-1);
    this.#note(bits.isOverrun && !lastHole ? "truncated" : "malformed", holes.at(0)?.start ?? bits.offset);
    if (this.frame.process !== "sequential") return;
    this.#clear(mcu);
    if (lastHole && isClosed && endsAtLast && !this.frame.isArithmetic) this.#resume(lastHole.end, end, mcu, endMcu);
  }

  #zeroRuns(start: number, end: number): ZeroRun[] {
    const data = this.file.subarray(0, end);
    const runs: ZeroRun[] = [];
    for (let run = findZeroRun(data, start); run; run = findZeroRun(data, run.end)) runs.push(run);
    return runs;
  }

  /** Reads the data after a hole once to count its MCUs, and again to place them by counting back from the end. */
  #resume(from: number, end: number, firstLost: number, endMcu: number): void {
    const bits = this.#bits;
    const scratch = new Int16Array(BLOCK_LENGTH);
    const room = endMcu - firstLost;
    bits.start(from, end);
    let count = 0;
    let unsettled = SETTLING_MCUS;
    for (; count <= 2 * room && !bits.isOverrun && !bits.isAtEnd; count++) {
      this.#readMcu(0, scratch);
      if (bits.isInvalid) unsettled = count + SETTLING_MCUS;
      bits.isInvalid = false;
    }
    if (!bits.isAtEnd || count <= unsettled) return;
    const resumed = endMcu - Math.min(room, count - unsettled);
    bits.start(from, end);
    for (let mcu = endMcu - count; mcu < resumed; mcu++) this.#readMcu(0, scratch);
    this.#blocks.restart();
    for (let mcu = resumed; mcu < endMcu; mcu++) this.#readMcu(mcu);
    matchLevels(this.scan, firstLost, resumed, endMcu);
  }

  /** With `scratch`, the blocks are read into that and dropped. */
  #readMcu(mcu: number, scratch?: Int16Array): void {
    const { parts } = this.scan;
    for (let index = 0; index < parts.length; index++) {
      const { component, across, down } = parts[index];
      let block = firstBlockOf(parts[index], this.scan, mcu);
      for (let y = 0; y < down; y++, block += component.blocksPerRow) {
        for (let x = 0; x < across; x++) {
          if (scratch) this.#blocks.read(index, scratch, 0);
          else this.#blocks.read(index, component.coefficients, (block + x) * this.#blockLength);
        }
      }
    }
  }

  #clear(mcu: number): void {
    for (const part of this.scan.parts) {
      for (let y = 0; y < part.down; y++) {
        const block = firstBlockOf(part, this.scan, mcu) + y * part.component.blocksPerRow;
        part.component.coefficients.fill(0, block * BLOCK_LENGTH, (block + part.across) * BLOCK_LENGTH);
      }
    }
  }
}
