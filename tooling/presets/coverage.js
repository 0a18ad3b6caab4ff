// Runs the tests of every library in one go, to report which lines of their source no test reaches.
import { defineConfig, mergeConfig } from "vitest/config";
import preset from "./vitest.js";

export default mergeConfig(
  preset,
  defineConfig({
    test: {
      include: ["packages/*/test/**/*.test.ts"],
      coverage: {
        enabled: true,
        include: ["packages/*/src/**/*.ts"],
        exclude: ["**/generated/**"],
        reporter: [["text", { skipFull: true }], "html"],
        reportOnFailure: true,
      },
    },
  }),
);
