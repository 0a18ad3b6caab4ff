import { cp } from "node:fs/promises";
import { defineConfig } from "tsup";

// Our packages are bundled from source, because finding and loading many small modules would dominate start-up.
// Third-party packages stay outside, and are this package's dependencies.
export default defineConfig({
  entry: { main: "src/main.ts", worker: "src/batch/worker.ts" },
  format: "esm",
  target: "node20",
  removeNodeProtocol: false,
  clean: true,
  silent: true,
  // The bundle holds the substitute fonts, so their notices go with it.
  onSuccess: () => cp("../../packages/fonts/licenses", "dist/licenses", { recursive: true }),
  esbuildOptions(options) {
    options.conditions = ["paleopix-source"];
  },
});
