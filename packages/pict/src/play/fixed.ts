// QuickDraw's 16.16 fixed-point arithmetic. Exact pixels depend on how it rounds.

export const ONE = 0x10000;
export const HALF = 0x8000;
const MAX_FIXED = 0x7fffffff;

const saturate = (value: number): number => Math.max(-MAX_FIXED, Math.min(MAX_FIXED, value));

/** FixRatio: the quotient, cut toward zero. */
export function ratio(numerator: number, denominator: number): number {
  if (denominator === 0) return numerator < 0 ? -MAX_FIXED : MAX_FIXED;
  return Math.trunc((numerator * ONE) / denominator);
}

/** FixMul: the product, with halves rounded away from zero. */
export function multiply(one: number, other: number): number {
  const product = (one * other) / ONE;
  return saturate(Math.sign(product) * Math.round(Math.abs(product)));
}

export const fixedToInt = (value: number): number => Math.floor(value / ONE);
