// Packs every public package once, for all the checks.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { run, tool } from "../src/run.js";
import { PUBLISHED, ROOT } from "../src/workspace.js";

declare module "vitest" {
  interface ProvidedContext {
    tarballFolder: string;
  }
}

export default function pack(project: TestProject): () => void {
  const folder = mkdtempSync(join(tmpdir(), "paleopix-tarballs-"));
  const filters = PUBLISHED.map(({ manifest }) => `--filter=${manifest.name}`);
  run(ROOT, tool("pnpm"), "--recursive", ...filters, "pack", "--pack-destination", folder);
  project.provide("tarballFolder", folder);
  return () => rmSync(folder, { recursive: true });
}
