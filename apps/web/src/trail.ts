/** A picture, by its file's key and its place in that file. */
export interface Stop {
  readonly key: number;
  readonly index: number;
}

/** Keeps the browser's history in step with the viewer, so that Back closes it and Forward opens it again. */
export class Trail {
  /** The history outlives a reload, but the files do not. */
  readonly #visit = performance.timeOrigin;
  #stop?: Stop;
  #isGoingBack = false;

  /** `onMove` shows a picture, or the gallery for none. */
  constructor(onMove: (stop?: Stop) => void) {
    addEventListener("popstate", () => {
      const wasOurs = this.#isGoingBack;
      this.#isGoingBack = false;
      // Going back takes a moment, in which the user may have opened another picture.
      if (wasOurs) return this.record(this.#stop);
      this.#stop = this.#recorded;
      onMove(this.#stop);
    });
  }

  /** Says what the viewer shows now, if anything. */
  record(stop?: Stop): void {
    this.#stop = stop;
    if (this.#isGoingBack) return;
    const state = { visit: this.#visit, stop };
    if (stop && this.#recorded) history.replaceState(state, "");
    else if (stop) history.pushState(state, "");
    else if (this.#recorded) {
      this.#isGoingBack = true;
      history.back();
    }
  }

  get #recorded(): Stop | undefined {
    const state = history.state as { visit?: number; stop?: Stop } | null;
    return state?.visit === this.#visit ? state.stop : undefined;
  }
}
