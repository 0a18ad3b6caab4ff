import { DecodeError } from "@paleopix/bytes";
import type { Method, Reply, RequestOf, ResultOf } from "./protocol.js";
import { trustedUrl } from "./trusted-url.js";
import workerUrl from "./worker/index.ts?worker&url";

/** What a request is rejected with when its worker is stopped. */
export class Cancelled extends Error {}

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
  onProgress?(done: number): void;
}

// A worker from a blob is bound by the page's content security policy. One from a file is bound only by headers,
// which a static host may not send.
const source = `import ${JSON.stringify(new URL(workerUrl, location.href))};`;
const blobUrl = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/** A worker that starts when it is first asked for something. Decoding cannot be interrupted, so cancelling ends it. */
export class Decoder {
  #worker?: Worker;
  readonly #pending: Pending[] = [];

  get busy(): boolean {
    return this.#pending.length > 0;
  }

  /** Rejects with `DecodeError` or `Cancelled`. */
  ask<Name extends Method>(
    method: Name,
    request: RequestOf<Name>,
    onProgress?: (done: number) => void,
  ): Promise<ResultOf<Name>> {
    return new Promise((resolve, reject) => {
      (this.#worker ??= this.#start()).postMessage({ method, request });
      this.#pending.push({ resolve, reject, onProgress });
    });
  }

  /** Abandons every request, and frees the worker's memory. */
  stop(reason: Error = new Cancelled()): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const pending of this.#pending.splice(0)) pending.reject(reason);
  }

  #start(): Worker {
    const worker = new Worker(trustedUrl(blobUrl), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) this.#pending[0].onProgress?.(data.progress);
      else if ("result" in data) this.#pending.shift()?.resolve(data.result);
      else this.#pending.shift()?.reject(DecodeError.from(data.problem));
    };
    worker.onerror = () => this.stop(new DecodeError("internal", 0, "the decoder could not run; reload the page"));
    return worker;
  }
}
