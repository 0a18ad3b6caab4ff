/** Scatters the bits of a number, to stand in for seeded random ones. */
export const scatter = (value: number): number => Math.imul(value ^ (value >>> 7), 0x9e3779b1) >>> 8;
