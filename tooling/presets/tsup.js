// Builds a library. Its entry points are the source files that package.json names in `exports` and `imports`.
import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const sourceFiles = (map) => JSON.stringify(map ?? {}).match(/(?<=")\.\/src\/[^"]+\.ts(?=")/g) ?? [];

export default defineConfig({
  entry: [...sourceFiles(manifest.exports), ...sourceFiles(manifest.imports)],
  format: "esm",
  platform: "neutral",
  target: "es2022",
  external: [/^#/, /^node:/],
  removeNodeProtocol: false,
  // Puts constants in place. Left as variables, they would stay in a user's bundle whether it needs them or not.
  minifySyntax: true,
  clean: true,
  silent: true,
  // `npm run typecheck` checks the types; doing it here too would double the time of a build.
  dts: { entry: sourceFiles(manifest.exports), compilerOptions: { noCheck: true } },
});
