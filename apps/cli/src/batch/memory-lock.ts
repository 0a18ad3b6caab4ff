const FREE = -1;
const POLL_MILLISECONDS = 20;

/** Lets only one thread at a time work on a very large picture. The owner's number is kept in shared memory. */
export class MemoryLock {
  constructor(readonly owner: Int32Array = new Int32Array(new SharedArrayBuffer(4)).fill(FREE)) {}

  async acquire(thread: number): Promise<void> {
    for (;;) {
      const owner = Atomics.compareExchange(this.owner, 0, FREE, thread);
      if (owner === FREE || owner === thread) return;
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  }

  /** Does nothing unless `thread` holds the lock. */
  release(thread: number): void {
    Atomics.compareExchange(this.owner, 0, thread, FREE);
  }
}
