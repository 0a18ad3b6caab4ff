import { failure, type Reply, type Request } from "./protocol.js";

/** The page's side of the worker, which starts with the first picture and serves them all. */
export class Painter {
  readonly #waiting = new Map<number, (result: Reply["result"]) => void>();
  #worker: Worker | undefined;
  #lastId = 0;

  draw(file: Blob, options: Request["options"]): Promise<Reply["result"]> {
    return new Promise((resolve) => {
      this.#worker ??= this.#start();
      this.#lastId++;
      this.#waiting.set(this.#lastId, resolve);
      this.#worker.postMessage({ id: this.#lastId, file, options } satisfies Request);
    });
  }

  #start(): Worker {
    // Bundlers find a worker by just this form of words.
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      this.#waiting.get(data.id)?.(data.result);
      this.#waiting.delete(data.id);
    });
    worker.addEventListener("error", () => {
      worker.terminate();
      this.#worker = undefined;
      for (const resolve of this.#waiting.values()) resolve(failure("internal", "the decoding worker could not run"));
      this.#waiting.clear();
    });
    return worker;
  }
}
