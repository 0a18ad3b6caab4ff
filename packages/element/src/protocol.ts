// The messages between the page and the worker.
import type { CanvasOptions, CanvasResult, Diagnostic } from "@paleopix/convert";

export interface Request {
  readonly id: number;
  readonly file: Blob;
  readonly options: Pick<CanvasOptions, "width" | "fit" | "look" | "pick">;
}

export interface Drawn extends CanvasResult {
  readonly bitmap: ImageBitmap;
}

export interface Failed {
  readonly status: "failed";
  readonly diagnostics: readonly Diagnostic[];
}

export interface Reply {
  readonly id: number;
  readonly result: Drawn | Failed;
}

export function failure(code: Diagnostic["code"], message: string): Failed {
  return { status: "failed", diagnostics: [{ severity: "loss", code, offset: 0, message }] };
}
