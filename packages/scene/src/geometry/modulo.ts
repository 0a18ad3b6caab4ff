/** The remainder that is never negative: where `value` falls within a repeat of this `period`. */
export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}
