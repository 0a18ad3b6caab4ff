// GX stores a number as a long, a word, a byte or nothing, as a two-bit compression code says.
import type { ByteReader, ByteWriter } from "@paleopix/bytes";

export const LONG = 0;
export const WORD = 1;
export const BYTE = 2;
export const OMITTED = 3;

/** Bytes in a number, by compression code. */
export const WIDTHS: readonly number[] = [4, 2, 1, 0];

/** One way of compressing numbers. */
export interface NumberKind {
  read(reader: ByteReader, code: number): number;
  write(writer: ByteWriter, code: number, value: number): void;
  /** Whether `code` gives `value` back. */
  holds(code: number, value: number): boolean;
  /** Whether every reading of the specification agrees that it does. Default: `holds`. */
  surelyHolds?(code: number, value: number): boolean;
}

const VALUE_COUNTS = WIDTHS.map((width) => 256 ** width);

function writeInteger(writer: ByteWriter, code: number, value: number): void {
  if (code === LONG) writer.u32(value);
  else if (code === WORD) writer.u16(value);
  else if (code === BYTE) writer.u8(value);
}

/** Counts, flags and references. No file shows whether short ones are signed, so new ones keep their top bit clear. */
export const integer: NumberKind = {
  read: (reader, code) =>
    code === BYTE ? reader.u8() : code === WORD ? reader.u16() : code === LONG ? reader.u32() : 0,
  write: writeInteger,
  holds: (code, value) => Number.isInteger(value) && value >= 0 && value < VALUE_COUNTS[code],
  surelyHolds: (code, value) => integer.holds(code, code === LONG ? value : value * 2),
};

/** A signed number of which each code stores a whole multiple of its own unit. */
function scaled(units: readonly number[]): NumberKind {
  return {
    read(reader, code) {
      if (code === OMITTED) return 0;
      return units[code] * (code === BYTE ? reader.i8() : code === WORD ? reader.i16() : reader.i32());
    },
    write: (writer, code, value) => writeInteger(writer, code, Math.round(value / units[code])),
    holds(code, value) {
      const rounded = Math.round(value / units[LONG]) * units[LONG];
      if (code === OMITTED) return rounded === 0;
      const stored = rounded / units[code];
      const limit = VALUE_COUNTS[code] / 2;
      return Number.isInteger(stored) && stored >= -limit && stored < limit;
    },
  };
}

/** 16.16 fixed point. The short forms are whole numbers. */
export const fixed: NumberKind = scaled([2 ** -16, 1, 1]);

/** 2.30 fixed point. The short forms are its top bytes. */
export const fract: NumberKind = scaled([2 ** -30, 2 ** -14, 2 ** -6]);

const REPEATED_BYTE = 0x0101;

/** A 16-bit colour component, whose byte form is repeated. When omitted it is `fallback`. */
export function colorValue(fallback = 0): NumberKind {
  const holds = (code: number, value: number): boolean => {
    if (code === OMITTED) return value === fallback;
    return integer.holds(WORD, value) && (code !== BYTE || value % REPEATED_BYTE === 0);
  };
  return {
    read: (reader, code) => (code === OMITTED ? fallback : code === BYTE ? reader.u8() * REPEATED_BYTE : reader.u16()),
    write: (writer, code, value) => writeInteger(writer, code === LONG ? WORD : code, value),
    holds,
    // An omitted value might be the previous ink's instead of the default.
    surelyHolds: (code, value) => code !== OMITTED && holds(code, value),
  };
}

/** A code that the writer must choose, in an omit byte or in the data type byte. */
export interface Slot {
  readonly bits: number;
  /** The code for a new record. */
  readonly best: number;
  accepts(code: number): boolean;
}

function slotOf(kind: NumberKind, values: readonly number[], codes: readonly number[]): Slot {
  const best = codes.find((code) =>
    values.every((value) => kind.surelyHolds?.(code, value) ?? kind.holds(code, value)),
  );
  if (best === undefined) {
    throw new RangeError(`${values.find((value) => !kind.holds(LONG, value))} does not fit its field in a GX stream`);
  }
  return { bits: 2, best, accepts: (code) => values.every((value) => kind.holds(code, value)) };
}

/** One code for all of `values`, which leaves them out if they are 0. */
export function omissible(kind: NumberKind, values: readonly number[]): Slot {
  return slotOf(kind, values, [OMITTED, BYTE, WORD, LONG]);
}

/** One code for all of `values`, where GX never leaves them out. */
export function stored(kind: NumberKind, values: readonly number[]): Slot {
  return slotOf(kind, values, [BYTE, WORD, LONG]);
}

/** One code for an array whose length would be lost if it were left out. */
export function present(slot: Slot): Slot {
  return { ...slot, accepts: (code) => code !== OMITTED && slot.accepts(code) };
}

/** A code that only `best` will serve. */
export function exactly(best: number, bits: number): Slot {
  return { bits, best, accepts: (code) => code === best };
}

/** A bit that may be set only if `possible`, and that new records set if `wanted`. */
export function shortcut(possible: boolean, wanted = possible): Slot {
  return { bits: 1, best: Number(possible && wanted), accepts: (code) => code === 0 || possible };
}
