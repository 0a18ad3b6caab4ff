// The frame and scan headers of ITU-T T.81, and the memory that scans fill.
import { type Budget, type ByteReader, DecodeError } from "@paleopix/bytes";
import { reserve } from "../common.js";

export const BLOCK_SIDE = 8;
export const BLOCK_LENGTH = 64;

/** Where each coefficient of the stored order lies in its block: the diagonals, walked in alternate directions. */
export const ZIGZAG: Uint8Array = Uint8Array.from({ length: BLOCK_LENGTH }, (_, place) => place).sort((one, other) => {
  const diagonal = (place: number): number => (place >> 3) + (place & 7);
  return diagonal(one) - diagonal(other) || (diagonal(one) % 2 === 1 ? one - other : other - one);
});

export interface Component {
  readonly id: number;
  /** Its blocks in one MCU, the minimum coded unit. */
  readonly across: number;
  readonly down: number;
  readonly quantizerId: number;
  /** In samples. */
  readonly width: number;
  readonly height: number;
  readonly blocksPerRow: number;
  /** Block after block. In a lossless frame a block is one sample. */
  readonly coefficients: Int16Array;
  /** Shares the coefficients' memory but starts earlier, so that each row of blocks overwrites only finished ones. */
  readonly samples: Uint8ClampedArray;
  /** For each coefficient, the lowest bit that a scan has given; -1 before the first. */
  readonly lowestBits: Int8Array;
  /** The table that was in force at its first scan. */
  quantizer?: Uint16Array;
  /** Scans that refine a damaged one cannot be followed. */
  isDamaged?: boolean;
}

export interface Frame {
  readonly process: "sequential" | "progressive" | "lossless";
  readonly isArithmetic: boolean;
  readonly precision: number;
  readonly width: number;
  readonly height: number;
  /** The side of a block, in samples. */
  readonly side: number;
  readonly mostAcross: number;
  readonly mostDown: number;
  readonly components: readonly Component[];
}

/** One component's part in a scan. */
export interface ScanPart {
  readonly component: Component;
  readonly dcTable: number;
  readonly acTable: number;
  /** Its blocks in one MCU of this scan. */
  readonly across: number;
  readonly down: number;
}

export interface Scan {
  readonly parts: readonly ScanPart[];
  /** The band of coefficients. A lossless scan has its predictor in `first`. */
  readonly first: number;
  readonly last: number;
  /** The lowest bit that earlier scans gave (0 if there were none), and the lowest that this one gives. */
  readonly highBit: number;
  readonly lowBit: number;
  readonly mcusPerRow: number;
  readonly mcuCount: number;
}

const PROCESSES = ["sequential", "sequential", "progressive", "lossless"] as const;
const HIERARCHICAL_FLAG = 4;
const ARITHMETIC_FLAG = 8;
const MAX_SAMPLING = 4;
const MAX_LOW_BIT = 13;

const damagedHeader = (reader: ByteReader, which: string): DecodeError =>
  new DecodeError("malformed", reader.offset, `the JPEG image's ${which} header is damaged`);

/** `laterHeight` gives the height of a frame that states it only after its first scan. */
export function readFrame(marker: number, reader: ByteReader, laterHeight: () => number, budget: Budget): Frame {
  const process = PROCESSES[marker & 3];
  const isArithmetic = (marker & ARITHMETIC_FLAG) !== 0;
  const precision = reader.u8();
  const height = reader.u16() || laterHeight();
  const width = reader.u16();
  const stated = Array.from({ length: reader.u8() }, () => {
    const id = reader.u8();
    const sampling = reader.u8();
    return { id, across: sampling >> 4, down: sampling & 15, quantizerId: reader.u8() };
  });
  const isLossless = process === "lossless";
  const factors = stated.flatMap(({ across, down }) => [across, down]);
  const hasPrecision = isLossless ? precision >= 2 && precision <= 16 : precision === 8 || precision === 12;
  if (!hasPrecision || factors.some((factor) => factor < 1 || factor > MAX_SAMPLING)) {
    throw damagedHeader(reader, "frame");
  }
  const refuse = (kind: string): never => {
    throw new DecodeError("unsupported", reader.offset, `${kind} is not supported`, { remedy: "extract" });
  };
  if (marker & HIERARCHICAL_FLAG) refuse("a hierarchical JPEG image");
  if (isLossless && isArithmetic) refuse("a lossless JPEG image with arithmetic coding");
  if (![1, 3, 4].includes(stated.length)) refuse(`a JPEG image of ${stated.length} components`);
  reserve(budget, width, height, 3);

  const side = isLossless ? 1 : BLOCK_SIDE;
  const mostAcross = Math.max(...stated.map(({ across }) => across));
  const mostDown = Math.max(...stated.map(({ down }) => down));
  const components = stated.map((component): Component => {
    const blocksPerRow = Math.ceil(width / (side * mostAcross)) * component.across;
    const rowLength = blocksPerRow * side * side;
    const length = rowLength * Math.ceil(height / (side * mostDown)) * component.down;
    budget.spendBytes(2 * (rowLength + length), reader.offset);
    const memory = new Int16Array(rowLength + length);
    return {
      ...component,
      width: Math.ceil((width * component.across) / mostAcross),
      height: Math.ceil((height * component.down) / mostDown),
      blocksPerRow,
      coefficients: memory.subarray(rowLength),
      samples: new Uint8ClampedArray(memory.buffer, 0, length),
      lowestBits: new Int8Array(BLOCK_LENGTH).fill(-1),
    };
  });
  return { process, isArithmetic, precision, width, height, side, mostAcross, mostDown, components };
}

export function readScan(reader: ByteReader, frame: Frame): Scan {
  const count = reader.u8();
  const parts: ScanPart[] = [];
  while (parts.length < count) {
    const id = reader.u8();
    const tables = reader.u8();
    // Some writers give every component the same id.
    const component = frame.components.find((one) => one.id === id && !parts.some((part) => part.component === one));
    if (!component) throw damagedHeader(reader, "scan");
    const { across, down } = count > 1 ? component : { across: 1, down: 1 };
    parts.push({ component, dcTable: tables >> 4, acTable: tables & 15, across, down });
  }
  const first = reader.u8();
  const last = reader.u8();
  const bits = reader.u8();
  // A sequential scan has no choice of band, and some writers leave these fields zero.
  const band =
    frame.process === "sequential"
      ? { first: 0, last: BLOCK_LENGTH - 1, highBit: 0, lowBit: 0 }
      : { first, last, highBit: bits >> 4, lowBit: bits & 15 };
  const isBand = first === 0 ? last === 0 : count === 1 && first <= last && last < BLOCK_LENGTH;
  const isValid = {
    sequential: true,
    progressive: isBand && band.lowBit <= MAX_LOW_BIT,
    lossless: first >= 1 && first <= 7 && band.lowBit < frame.precision,
  }[frame.process];
  if (count === 0 || !isValid) throw damagedHeader(reader, "scan");

  const { width, height } = count > 1 ? frame : parts[0].component;
  const mcusPerRow = Math.ceil(width / (frame.side * (count > 1 ? frame.mostAcross : 1)));
  const mcuRows = Math.ceil(height / (frame.side * (count > 1 ? frame.mostDown : 1)));
  return { parts, ...band, mcusPerRow, mcuCount: mcusPerRow * mcuRows };
}

/** The number of a part's first block in an MCU. */
export function firstBlockOf({ component, across, down }: ScanPart, { mcusPerRow }: Scan, mcu: number): number {
  const row = (mcu / mcusPerRow) | 0;
  return row * down * component.blocksPerRow + (mcu - row * mcusPerRow) * across;
}
