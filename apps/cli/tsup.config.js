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
  esbuildOptions(options) {
    options.conditions = ["paleopix-source"];
  },
});
