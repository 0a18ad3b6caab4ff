// Bundles our packages from source (src/launch/load.ts says why). Third-party packages stay outside, and are this
// package's dependencies.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "rolldown";
import { indexedArrays } from "./indexed-arrays.js";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const bundle = (name, source, plugins = []) => ({
  input: { [name]: source },
  plugins,
  platform: "node",
  external: Object.keys(dependencies),
  resolve: { conditionNames: ["paleopix-source", "node", "import"] },
  preserveEntrySignatures: "allow-extension",
  checks: { ineffectiveChunkOptimization: false, ineffectiveDynamicImport: false, bundlerTimings: false },
  transform: { target: "node20" },
  output: {
    dir: "dist",
    format: "cjs",
    strict: true,
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name].cjs",
    // One file for all that start-up needs.
    codeSplitting: { groups: [{ name, tags: ["$initial"] }] },
    dynamicImportInCjs: false,
    // Node reads ASCII several times as fast as other UTF-8, and V8 keeps it in half the memory.
    minify: { compress: false, mangle: false, codegen: { asciiOnly: true } },
    comments: { legal: true, annotation: false, jsdoc: false },
  },
});

rmSync("dist", { recursive: true, force: true });
await build([
  bundle("program", "src/program.ts", [indexedArrays(resolve("src/program.ts"))]),
  bundle("load", "src/launch/load.ts"),
  bundle("thread", "src/launch/thread.ts"),
]);
// The bundle holds the substitute fonts, so their notices go with it.
cpSync("../../packages/fonts/licenses", "dist/licenses", { recursive: true });
execFileSync(process.execPath, ["scripts/warm-up.js"], { stdio: "inherit" });
