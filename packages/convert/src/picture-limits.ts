import { DEFAULT_LIMITS, type Limits } from "@paleopix/bytes";

const BYTES_PER_ALLOWANCE = 2 ** 20;
/** Memory grows with work, so even the largest picture gets no more than this many times the limit. */
const MOST_ALLOWANCES = 4;

/**
 * The limits for each stage of a picture that takes `storedSize` bytes of the input. Its `maxWork` grows as a whole
 * input's does, because the work of a large file is its own, and that of a small one has been multiplied.
 */
export function limitsForPicture(limits: Partial<Limits> | undefined, storedSize = 0): Partial<Limits> | undefined {
  const maxWork = limits?.maxWork ?? DEFAULT_LIMITS.maxWork;
  if (maxWork < DEFAULT_LIMITS.maxWork) return limits;
  const allowances = Math.min(MOST_ALLOWANCES, 1 + Math.floor(storedSize / BYTES_PER_ALLOWANCE));
  return { ...limits, maxWork: maxWork * allowances };
}
