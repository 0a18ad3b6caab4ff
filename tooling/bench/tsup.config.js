import { defineConfig } from "tsup";

export default defineConfig({
  entry: ["src/main.ts", "src/unpack.ts"],
  format: "esm",
  target: "node20",
  clean: true,
  silent: true,
  esbuildOptions(options) {
    options.conditions = ["paleopix-source"];
  },
});
