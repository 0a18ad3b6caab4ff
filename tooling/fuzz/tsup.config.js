import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    main: "src/main.ts",
    child: "src/process/child.ts",
    watchdog: "src/process/watchdog.ts",
    "make-seeds": "scripts/make-seeds.ts",
    "measure-limits": "scripts/measure-limits.ts",
  },
  format: "esm",
  target: "node20",
  removeNodeProtocol: false,
  // A module in a chunk of its own is looked up on the disk again at every `import()`.
  splitting: false,
  clean: true,
  silent: true,
  esbuildOptions(options) {
    options.conditions = ["paleopix-source"];
    // The rest of the test helpers need a running test.
    options.alias = {
      "@paleopix/testing": "../testing/src/bytes.ts",
      "@paleopix/testing/mac": "../testing/src/mac/index.ts",
    };
  },
});
