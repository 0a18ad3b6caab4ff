import type { AbortOptions } from "./types.js";

/** A signal can be raised only when the event loop turns, and reading a file in Node need not turn it. */
const MILLISECONDS_BETWEEN_TURNS = 50;

/** A step to await between two pieces of work. It throws the signal's reason once that is raised. */
export function pauseFor(signal: AbortOptions["signal"]): () => Promise<void> {
  let lastTurn = Date.now();
  return async () => {
    if (signal && Date.now() - lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = Date.now();
    }
    signal?.throwIfAborted();
  };
}
