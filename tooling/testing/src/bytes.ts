/** A byte, Latin-1 text, or a list of either. */
export type BytePart = number | string | Iterable<BytePart>;

/** Joins its parts into bytes: `bytes("BM", le32(26), zeros(4))`. */
export function bytes(...parts: BytePart[]): Uint8Array {
  const values: number[] = [];
  const add = (part: BytePart): void => {
    if (typeof part === "number") values.push(part);
    else if (typeof part === "string") for (const character of part) values.push(character.charCodeAt(0));
    else for (const inner of part) add(inner);
  };
  add(parts);
  return Uint8Array.from(values);
}

type Setter = "setUint16" | "setUint32" | "setFloat32" | "setFloat64";
type Encoder = (...values: number[]) => Uint8Array;

function encoder(setter: Setter, size: number, littleEndian: boolean): Encoder {
  return (...values) => {
    const view = new DataView(new ArrayBuffer(values.length * size));
    values.forEach((value, index) => view[setter](index * size, value, littleEndian));
    return new Uint8Array(view.buffer);
  };
}

export const be16: Encoder = encoder("setUint16", 2, false);
export const be32: Encoder = encoder("setUint32", 4, false);
export const le16: Encoder = encoder("setUint16", 2, true);
export const le32: Encoder = encoder("setUint32", 4, true);
export const beFloat: Encoder = encoder("setFloat32", 4, false);
export const leFloat: Encoder = encoder("setFloat32", 4, true);
export const leDouble: Encoder = encoder("setFloat64", 8, true);
/** Big-endian 16.16 fixed point. */
export const fixed: Encoder = (...values) => be32(...values.map((value) => Math.round(value * 0x10000)));

export const zeros = (count: number): Uint8Array => new Uint8Array(count);

/** Bytes from hexadecimal digits; white space is ignored. */
export const hex = (digits: string): Uint8Array => Uint8Array.from(Buffer.from(digits.replace(/\s/g, ""), "hex"));

/** Where two byte strings first differ, or -1. Far quicker than `toEqual` on large buffers. */
export function firstDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) if (a[index] !== b[index]) return index;
  return a.length === b.length ? -1 : shared;
}
