// Starting Node's ES module loader and compiling the program would each take longer than converting a small picture.
// So the program is built as CommonJS chunks, with their bytecode saved beside them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Program from "../program.js";
import { earlyThreadsFor } from "./early-threads.js";

interface Chunk {
  readonly script: Script;
  readonly module: { exports: unknown };
}

type Wrapper = (module: Chunk["module"], exports: unknown, load: typeof loadModule, folder: string) => void;

const chunks = new Map<string, Chunk>();

const PROGRAM = "./program.cjs";
let bytecodeOfProgram = `${PROGRAM}.bytecode`;

const bytecodePath = (name: string): string =>
  join(__dirname, name === PROGRAM ? bytecodeOfProgram : `${name}.bytecode`);

function loadModule(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the chunks' `require`
  if (!name.startsWith("./")) return require(name);
  const loaded = chunks.get(name);
  if (loaded) return loaded.module.exports;
  const filename = join(__dirname, name);
  const script = new Script(`(function (module, exports, require, __dirname) {${readFileSync(filename, "utf8")}\n})`, {
    filename,
    // V8 ignores bytecode that another version of it made, and compiles the source.
    cachedData: existsSync(bytecodePath(name)) ? readFileSync(bytecodePath(name)) : undefined,
  });
  const module = { exports: {} };
  chunks.set(name, { script, module });
  (script.runInThisContext() as Wrapper)(module, module.exports, loadModule, __dirname);
  return module.exports;
}

export function loadProgram(): typeof Program {
  return loadModule(PROGRAM) as typeof Program;
}

export function start(argv: readonly string[]): Promise<void> {
  const earlyThreads = earlyThreadsFor(argv);
  return loadProgram().main(argv, earlyThreads);
}

/** From now on, bytecode is a worker thread's. That has far more functions, which would slow a short run down. */
export function useThreadBytecode(): void {
  bytecodeOfProgram = `${PROGRAM}.thread.bytecode`;
}

/** Saves the bytecode of what has run so far, for the chunks that have none. The fonts are data, and would gain nothing. */
export function saveBytecode(): void {
  for (const [name, { script }] of chunks) {
    if (/^\.\/font-.*-\d+\.cjs$/.test(name) || existsSync(bytecodePath(name))) continue;
    writeFileSync(bytecodePath(name), script.createCachedData());
  }
}
