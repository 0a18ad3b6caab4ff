import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { printable } from "@paleopix/bytes";
import type { Runner } from "./process/runner.js";
import { recordsOf, shrink } from "./shrink.js";
import type { Finding, Trial } from "./trial.js";

const FATAL: readonly Finding["kind"][] = ["hang", "memory", "crash"];

export const titleOf = ({ kind, signature }: Finding): string => printable(`${kind}: ${signature}`);

/** Counts findings by kind. The first of each kind is shrunk, and saved as a file with its settings beside it. */
export class Findings {
  readonly counts = new Map<string, number>();

  constructor(
    private readonly runner: Runner,
    private readonly folder: string,
    private readonly shrinkSeconds: number,
  ) {}

  async add(trial: Trial, first: Finding): Promise<void> {
    // What ended a process counts only if it also ends a fresh one, which earlier inputs have left nothing in.
    const isFatal = FATAL.includes(first.kind);
    const finding = isFatal ? await this.runner.check(trial) : first;
    if (!finding) return console.log(`not repeated: ${titleOf(first)}`);
    const title = titleOf(finding);
    this.counts.set(title, (this.counts.get(title) ?? 0) + 1);
    if (this.counts.get(title)! > 1) return;

    const deadline = performance.now() + this.shrinkSeconds * 1000;
    const fails = async (bytes: Uint8Array): Promise<boolean> => {
      const again = await this.runner.check({ ...trial, bytes });
      return again?.kind === finding.kind && (isFatal || again.signature === finding.signature);
    };
    const records = isFatal ? [] : recordsOf(trial.bytes);
    const bytes = await shrink(trial.bytes, fails, () => performance.now() < deadline, records);
    const path = join(this.folder, `${trial.format}-${createHash("sha1").update(title).digest("hex").slice(0, 8)}`);
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(`${path}.bin`, bytes);
    writeFileSync(`${path}.json`, `${JSON.stringify({ ...trial, bytes: undefined, finding }, undefined, 2)}\n`);
    console.log(`${title}\n  ${path}.bin (${bytes.length} bytes, from ${trial.bytes.length}) to ${trial.target}`);
  }
}

/** Reads what `Findings` saved, by the name of either file. */
export function loadTrial(path: string): Trial {
  const stem = path.replace(/\.(bin|json)$/, "");
  const settings = JSON.parse(readFileSync(`${stem}.json`, "utf8")) as Trial;
  return { ...settings, bytes: new Uint8Array(readFileSync(`${stem}.bin`)) };
}
