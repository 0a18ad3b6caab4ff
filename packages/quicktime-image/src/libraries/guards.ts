import { type Budget, DecodeError } from "@paleopix/bytes";

/** Checks an image's size before a library allocates `bytesPerPixel` for it. */
export function reserve(budget: Budget, width: number, height: number, bytesPerPixel: number): void {
  if (!(width > 0 && height > 0))
    throw new DecodeError("malformed", 0, `an embedded image is ${width} x ${height} pixels`);
  budget.checkPixels(width, height, 0);
  budget.spendBytes(width * height * bytesPerPixel, 0);
}

/** Runs a synchronous library call that would print stray lines, which would corrupt a program's standard output. */
export function silently(call: () => void): void {
  const terminal = globalThis.console;
  globalThis.console = { ...terminal, log: () => {} };
  try {
    call();
  } finally {
    globalThis.console = terminal;
  }
}
