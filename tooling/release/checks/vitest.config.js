import { defineConfig } from "vitest/config";

// These checks use the built packages and the npm registry, so they are no part of `npm test`.
export default defineConfig({
  test: {
    include: ["checks/*.test.ts"],
    globalSetup: "checks/pack.ts",
    maxWorkers: 2,
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
  },
});
