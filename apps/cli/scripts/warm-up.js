// V8 saves only the functions that have run, so run those of the commonest conversions.
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProgram, saveBytecode, useThreadBytecode } from "../dist/load.cjs";

const folder = mkdtempSync(join(tmpdir(), "paleopix-"));
const example = (extension) => `../../examples/sample.${extension}`;

/** A PICT of direct colour, with enough pixels to be deflated in slices. Another process makes it, to keep its code out. */
function photograph() {
  const pixels = Uint8Array.from({ length: 800 * 500 * 3 }, (_, at) => (at * at) % 251);
  const source = join(folder, "photograph.ppm");
  const path = join(folder, "photograph.pict");
  writeFileSync(source, Buffer.concat([Buffer.from("P6 800 500 255\n"), pixels]));
  execFileSync(process.execPath, ["bin/paleopix.js", "convert", source, "-o", path, "-q"]);
  return path;
}

// One picture at a time, since more would go to a worker thread, whose bytecode is not saved.
const convert = (...input) => loadProgram().main(["convert", ...input, "-o", `${folder}/`, "-q"]);

await convert(example("rsrc"), "--pick", "128");
await convert(photograph());
saveBytecode();
useThreadBytecode();
await convert(example("pict"));
await convert(example("pict"), "--look", "smooth");
saveBytecode();
// These come afterwards, since every run pays for all the bytecode of the chunks that it loads.
for (const extension of ["bmp", "gx", "met", "bpicture"]) await convert(example(extension));
saveBytecode();
// Two pictures go to a worker thread, so this runs only the code that watches it.
await convert(example("pict"), example("bmp"));
saveBytecode();
rmSync(folder, { recursive: true });
// The cache is only a speed-up, so a machine that cannot draw the examples (for lack of Skia) still gets its build.
process.exitCode = 0;
