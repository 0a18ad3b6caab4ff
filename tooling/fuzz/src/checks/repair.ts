import type { Diagnostic, Limits } from "@paleopix/bytes";
import { repair } from "@paleopix/convert";
import { Flaw, type Trial } from "../trial.js";

/** Repairs a document, and checks that a copy opens and needs no second repair. Returns the number of copies. */
export async function checkRepair(
  { bytes, side }: Trial,
  limits: Partial<Limits>,
  diagnostics: Diagnostic[],
): Promise<number> {
  const before = Buffer.from(bytes);
  const first = await repair(bytes, { dpi: side, limits });
  diagnostics.push(...first.diagnostics);
  if (!before.equals(bytes)) throw new Flaw("output", "a repair changed its input");
  if (!first.bytes) return 0;

  const second = await repair(first.bytes, { dpi: side, limits });
  if ([...first.diagnostics, ...second.diagnostics].some(({ limit }) => limit)) return 1;
  if (second.format !== first.format) throw new Flaw("output", "a copy cannot be read", second.diagnostics[0]?.message);
  if (second.bytes) throw new Flaw("output", "a copy was repaired again");
  return 1;
}
