import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";

/** One minified script, from the packages installed in `project`. Fails if anything imports a module of Node's. */
export function bundleForBrowser(project: string, code: string, format: "esm" | "iife" = "esm"): string {
  const stdin = { contents: code, resolveDir: project };
  const { outputFiles } = buildSync({ stdin, format, platform: "browser", bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

/** Runs a script where there is no `Buffer`, `process` or `require`, and returns what it logged. */
export function runWithoutNode(script: string): string {
  let printed = "";
  const console = { log: (line: string) => (printed += `${line}\n`) };
  runInNewContext(script, { console, TextDecoder, TextEncoder, atob, btoa, structuredClone });
  return printed;
}
