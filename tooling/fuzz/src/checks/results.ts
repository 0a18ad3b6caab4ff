import { type Diagnostic, printable } from "@paleopix/bytes";
import type { Scene } from "@paleopix/scene";
import { Flaw } from "../trial.js";

/** Throws if a scene holds NaN or an infinity. Renderers hide them, so their output would not tell. */
export function checkScene(scene: Scene): void {
  const { width, height, resolution } = scene;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || !(resolution.x > 0 && resolution.y > 0)) {
    throw new Flaw("scene", "a scene has no size", JSON.stringify({ width, height, resolution }));
  }
  const seen = new Set<unknown>();
  const search = (value: unknown): string | undefined => {
    if (typeof value === "number") return Number.isFinite(value) ? undefined : ` is ${value}`;
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return undefined;
    if (Array.isArray(value)) {
      for (const item of value) {
        const path = search(item);
        if (path) return path;
      }
      return undefined;
    }
    // A group can be shared, and so be met a vast number of times.
    if (seen.has(value)) return undefined;
    if ("children" in value) seen.add(value);
    for (const key in value) {
      const path = search((value as Record<string, unknown>)[key]);
      if (path) return key === "children" ? path : `.${key}${path}`;
    }
    return undefined;
  };
  const path = search(scene);
  if (path) throw new Flaw("scene", `a node's ${path.slice(1)}`);
}

/** Throws unless each diagnostic has a place and a message that is safe to print. */
export function checkDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const { code, offset, message, limit } of diagnostics) {
    const flaw = (what: string): Flaw =>
      new Flaw("diagnostic", `${what}: ${message.replace(/[^a-z ].*/is, "")}`, printable(message));
    if (code === "internal") throw flaw("an internal fault");
    if (!Number.isSafeInteger(offset) || offset < 0) throw flaw("a diagnostic has no offset");
    if (printable(message) !== message) throw flaw("a message has control characters");
    if (
      /\bundefined\b(?! [a-z]{4})|\bNaN\b(?! or infinity)|\[object |Cannot \w+ prop|is not a function/.test(message) ||
      !message.includes(" ")
    ) {
      throw flaw("a message is not a sentence");
    }
    if (code === "limit-exceeded" && !limit) throw flaw("a limit is not named");
  }
}
