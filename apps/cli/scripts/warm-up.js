// V8 saves only the functions that have run, so run those of the commonest conversions.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProgram, saveBytecode } from "../dist/load.cjs";

const folder = mkdtempSync(join(tmpdir(), "paleopix-"));
await loadProgram().main([
  "convert",
  "../../examples/sample.rsrc",
  "../../examples/sample.pict",
  "-o",
  `${folder}/`,
  "-q",
  "-j1",
]);
saveBytecode();
rmSync(folder, { recursive: true });
// The cache is only a speed-up, so a machine that cannot draw the examples (for lack of Skia) still gets its build.
process.exitCode = 0;
