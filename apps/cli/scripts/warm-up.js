// V8 saves only the functions that have run, so run those of the commonest conversions.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProgram, saveBytecode } from "../dist/load.cjs";

const folder = mkdtempSync(join(tmpdir(), "paleopix-"));
// One picture at a time, since more would go to a worker thread, whose bytecode is not saved.
for (const input of [["../../examples/sample.rsrc", "--pick", "128"], ["../../examples/sample.pict"]]) {
  await loadProgram().main(["convert", ...input, "-o", `${folder}/`, "-q"]);
}
saveBytecode();
rmSync(folder, { recursive: true });
// The cache is only a speed-up, so a machine that cannot draw the examples (for lack of Skia) still gets its build.
process.exitCode = 0;
