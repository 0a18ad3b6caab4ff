const NEXT_JOB = 0;
const GIANT_HOLDER = 1;
const FIRST_LANE = 2;
const NONE = -1;
const POLL_MILLISECONDS = 20;

/**
 * Shared memory from which lanes (threads) take their jobs. No thread hands out work, so the main thread can convert
 * too without ever keeping the others waiting.
 */
export class Board {
  constructor(readonly cells: Int32Array) {}

  static create(laneCount: number): Board {
    return new Board(new Int32Array(new SharedArrayBuffer(4 * (FIRST_LANE + laneCount))).fill(NONE, GIANT_HOLDER));
  }

  /** The index of the lane's next job, which may be past the last. */
  claim(lane: number): number {
    return Atomics.store(this.cells, FIRST_LANE + lane, Atomics.add(this.cells, NEXT_JOB, 1));
  }

  /** The job that a lane claimed last, or -1. */
  jobOf(lane: number): number {
    return Atomics.load(this.cells, FIRST_LANE + lane);
  }

  /** Waits until no other lane works on a giant picture. */
  async holdGiant(lane: number): Promise<void> {
    while (![NONE, lane].includes(Atomics.compareExchange(this.cells, GIANT_HOLDER, NONE, lane))) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  }

  releaseGiant(lane: number): void {
    Atomics.compareExchange(this.cells, GIANT_HOLDER, lane, NONE);
  }
}
