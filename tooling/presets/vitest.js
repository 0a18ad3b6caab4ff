import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Sibling packages resolve to their source, so one package's tests run without a build.
const conditions = ["paleopix-source", "node"];

export default defineConfig({
  root: process.cwd(),
  ssr: { resolve: { conditions } },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: [fileURLToPath(new URL("seed.js", import.meta.url))],
    isolate: false,
    // turbo already runs one package on each core.
    maxWorkers: process.env.TURBO_HASH ? 1 : undefined,
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
