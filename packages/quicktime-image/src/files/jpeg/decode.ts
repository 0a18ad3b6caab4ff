// Walks a JPEG file's segments.
import {
  type Budget,
  ByteReader,
  DecodeError,
  type DiagnosticLog,
  findZeroRun,
  hasLoss,
  possibleLineEndChanges,
} from "@paleopix/bytes";
import { withCause } from "../common.js";
import type { DecodedFile, FormatDecoder } from "../index.js";
import { MARKER } from "./bits.js";
import { type ColorModel, toRgb } from "./color.js";
import { type Frame, readFrame, readScan, type Scan } from "./frame.js";
import { findIntervals, hasStrayBytes, isRestart, LOWEST_MARKER } from "./intervals.js";
import { Notes } from "./notes.js";
import { makeSamples } from "./samples.js";
import { type Damage, ScanDecoder } from "./scan.js";
import { Tables } from "./tables.js";

const Marker = {
  huffmanTables: 0xc4,
  extension: 0xc8,
  conditioning: 0xcc,
  lastFrame: 0xcf,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  scan: 0xda,
  quantizers: 0xdb,
  lineCount: 0xdc,
  restartInterval: 0xdd,
  hierarchy: 0xde,
} as const;
const HIERARCHICAL_FRAME = 0xc5;
const LONG_PADDING = 64;
/** Bytes of tables that one step of work pays for. */
const TABLE_BYTES_PER_STEP = 4;

export const decode: FormatDecoder = (bytes, budget, log) => new JpegDecoder(budget, log).decode(bytes);

function findMarker(reader: ByteReader): number | undefined {
  let previous = 0;
  while (reader.remaining > 0) {
    const byte = reader.u8();
    if (previous === MARKER && byte >= LOWEST_MARKER && byte !== MARKER) return byte;
    previous = byte;
  }
  return undefined;
}

export class JpegDecoder {
  readonly #notes = new Notes();
  #frame: Frame | undefined;
  #damage: Damage | undefined;
  #firstScanAt: number | undefined;
  #hasEnd = false;
  /** If every line end is CR LF, even one byte too many after a segment shows that bytes were put in. */
  #mayBeLengthened = false;
  /** Whether it uses something that not every viewer reads. */
  #isUnusual = false;

  /** TIFF keeps the `tables` of all its strips in one place. */
  constructor(
    private readonly budget: Budget,
    private readonly log: DiagnosticLog,
    private readonly tables: Tables = new Tables(),
  ) {}

  /** `statedModel` overrules what the file says about its components. */
  decode(file: Uint8Array, statedModel?: ColorModel): Omit<DecodedFile, "diagnostics"> {
    let failure: DecodeError | undefined;
    try {
      this.readSegments(file);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      failure = error;
    }
    const frame = this.#frame;
    if (!frame?.components.some(({ lowestBits }) => lowestBits[0] >= 0)) {
      throw failure ?? new DecodeError("truncated", file.length, withCause("the JPEG image holds no pixels", file));
    }
    if (!this.#isComplete(frame)) this.#damage ??= { code: "truncated", offset: file.length };
    if (failure?.diagnostic.limit) this.log.add(failure.diagnostic);
    else this.#report(file, failure);

    for (const component of frame.components) makeSamples(component, frame);
    const model = statedModel ?? this.#notes.colorModel(frame);
    const { facts } = this.#notes;
    const isEmbeddable = this.#isUsual(frame) && this.#notes.isPlain(model) && (facts.orientation ?? 1) === 1;
    return { ...facts, image: { ...toRgb(frame, model), jpeg: isEmbeddable ? file : undefined } };
  }

  readSegments(file: Uint8Array): void {
    const reader = new ByteReader(file);
    this.#mayBeLengthened = possibleLineEndChanges(file).some((change) => change.endsWith("CR LF"));
    for (let marker = this.#nextMarker(reader); marker !== undefined; marker = this.#nextMarker(reader)) {
      this.budget.spendWork(1, reader.offset);
      this.#hasEnd = marker === Marker.endOfImage;
      // Tables may come first, as a file of their own.
      if (this.#hasEnd && this.#frame) return;
      if (this.#hasEnd || marker === Marker.startOfImage || isRestart(marker)) continue;
      const segment = reader.take(Math.max(0, reader.u16() - 2));
      if (marker === Marker.scan) reader.seek(this.#readScan(file, segment, reader.position));
      else this.#readSegment(marker, segment, file);
    }
  }

  /** Moves past the next marker. Data before it, among the scans or beside many zeros, is the rest of a lost segment. */
  #nextMarker(reader: ByteReader): number | undefined {
    const { offset } = reader;
    const ahead = reader.peek();
    const marker = findMarker(reader);
    const skipped = ahead.subarray(0, Math.max(0, reader.offset - offset - 2));
    if (skipped.length > 0) this.#isUnusual = true;
    const isSuspect = this.#firstScanAt !== undefined || findZeroRun(skipped, 0, LONG_PADDING);
    if (isSuspect && hasStrayBytes(skipped)) this.#damage ??= { code: "malformed", offset };
    if (skipped.length > 0 && this.#mayBeLengthened) this.#damage ??= { code: "malformed", offset };
    return marker;
  }

  #readSegment(marker: number, segment: ByteReader, file: Uint8Array): void {
    if (marker === Marker.quantizers || marker === Marker.huffmanTables) {
      this.budget.spendWork(Math.ceil(segment.remaining / TABLE_BYTES_PER_STEP), segment.offset);
    }
    if (marker === Marker.quantizers) this.tables.readQuantizers(segment);
    else if (marker === Marker.huffmanTables) this.tables.readHuffmanTables(segment);
    else if (marker === Marker.conditioning) this.tables.readConditioning(segment);
    else if (marker === Marker.restartInterval) this.tables.restartInterval = segment.u16();
    else if (marker === Marker.hierarchy) this.#readFrame(HIERARCHICAL_FRAME, segment, file);
    else if (marker <= Marker.lastFrame && marker !== Marker.extension) this.#readFrame(marker, segment, file);
    else this.#notes.read(marker, segment);
  }

  #readFrame(marker: number, segment: ByteReader, file: Uint8Array): void {
    if (this.#frame) throw new DecodeError("malformed", segment.offset, "the JPEG image has a second frame header");
    const end = segment.offset + segment.remaining;
    this.#frame = readFrame(marker, segment, () => this.#findLineCount(new ByteReader(file).seek(end)), this.budget);
  }

  #findLineCount(reader: ByteReader): number {
    this.#isUnusual = true;
    for (let marker = findMarker(reader); marker !== undefined; marker = findMarker(reader)) {
      if (marker === Marker.lineCount) return reader.skip(2).u16();
      if (!isRestart(marker)) reader.skip(Math.max(0, reader.u16() - 2));
    }
    return 0;
  }

  /** Returns where the scan's data ends. */
  #readScan(file: Uint8Array, header: ByteReader, start: number): number {
    const frame = this.#frame;
    if (!frame) throw new DecodeError("malformed", start, withCause("the JPEG image has no frame header", file));
    const scan = readScan(header, frame);
    this.#firstScanAt ??= start;
    const components = scan.parts.map(({ component }) => component);
    for (const component of frame.process === "lossless" ? [] : components) {
      component.quantizer ??= this.tables.quantizers.get(component.quantizerId);
      if (component.quantizer?.some(Boolean)) continue;
      throw new DecodeError("malformed", start, withCause("the JPEG image lacks a quantization table", file));
    }
    const follows = this.#advance(frame, scan);
    if (!follows) this.#damage ??= { code: "malformed", offset: start };
    if (scan.first > 0 && scan.highBit > 0 && (!follows || components[0].isDamaged)) {
      return findIntervals(file, start, 0, this.budget).end;
    }
    const decoder = new ScanDecoder(file, start, frame, scan, this.tables);
    const end = decoder.decode(this.budget);
    this.#damage ??= decoder.damage;
    // Restart markers confine the harm.
    if (decoder.damage && scan.first > 0 && this.tables.restartInterval === 0) components[0].isDamaged = true;
    return end;
  }

  /** Notes the bits that a scan gives. Returns whether they are the next ones, as they are unless a scan was lost. */
  #advance({ process }: Frame, { parts, first, last, highBit, lowBit }: Scan): boolean {
    let follows = true;
    for (const { lowestBits } of parts.map(({ component }) => component)) {
      const band = process === "progressive" ? lowestBits.subarray(first, last + 1) : lowestBits;
      follows &&= band.every((bit) => bit === (highBit || -1));
      band.fill(lowBit);
    }
    return follows;
  }

  /** A writer may leave out a progressive image's last bits, but then only the end marker shows that it meant to. */
  #isComplete({ components, process }: Frame): boolean {
    const needsEveryBit = process === "progressive" && !this.#hasEnd;
    return components.every(({ lowestBits }) => (needsEveryBit ? !lowestBits.some(Boolean) : lowestBits[0] >= 0));
  }

  #report(file: Uint8Array, failure: DecodeError | undefined): void {
    const damage = this.#damage;
    if (!damage) {
      if (failure) this.log.add(failure.diagnostic);
      return;
    }
    const what =
      damage.code === "truncated" ? "is cut off, so part of it is missing" : "is damaged, so part of it is wrong";
    this.log.loss(
      damage.code,
      damage.offset,
      withCause(`the JPEG image ${what}`, file, Math.min(damage.offset, this.#firstScanAt ?? 0)),
    );
  }

  #isUsual({ process, isArithmetic, precision }: Frame): boolean {
    const isCommonCoding = process !== "lossless" && !isArithmetic && precision === 8;
    const isWhole = this.#hasEnd && !hasLoss(this.log.diagnostics);
    return isCommonCoding && isWhole && !this.#isUnusual && !this.tables.usesTypicalTables;
  }
}
