// Damages the inputs of one container's reader at a time. Nothing is drawn, so it runs in process, and fast.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Budget, DecodeError, type Diagnostic, hasLoss, readAll, sourceOfBytes } from "@paleopix/bytes";
import { checkDiagnostics } from "../checks/results.js";
import { mutateBytes } from "../inputs/mutate-bytes.js";
import { Random } from "../inputs/random.js";
import type { Seed, Span } from "../inputs/seeds.js";
import { CAPS, processorMilliseconds } from "../process/messages.js";
import { type Parser, PARSERS } from "./parsers.js";

const LIMITS = { maxUnpackedBytes: 2 ** 20, maxWork: 100_000 };
const SPAN_BYTES = 16;

type Outcome = "sound" | "loss" | "unrecognised";

/** Gives each parser so many inputs, prints what became of them, and returns the number of findings. */
export async function fuzzParsers(
  names: readonly string[],
  seed: number,
  inputs: number,
  out: string,
): Promise<number> {
  console.log(`Fuzzing with --seed ${seed}`);
  const rows: Record<string, Record<Outcome | "findings" | "slowest ms", number>> = {};
  for (const name of names) {
    const parser = PARSERS[name];
    const seeds = parser.seeds.map(seedOf);
    const row = { sound: 0, loss: 0, unrecognised: 0, findings: 0, "slowest ms": 0 };
    for (let index = 0; index < inputs; index++) {
      const random = new Random(seed, index);
      const input = mutateBytes(random.pick(seeds), random.pick(seeds), random);
      const started = processorMilliseconds();
      try {
        const outcome = await readEverything(parser, input);
        const milliseconds = Math.round(processorMilliseconds() - started);
        row["slowest ms"] = Math.max(row["slowest ms"], milliseconds);
        if (milliseconds > CAPS.seconds * 1000) throw new Error(`it took ${milliseconds} ms`);
        row[outcome]++;
      } catch (error) {
        row.findings++;
        if (row.findings > 1) continue;
        mkdirSync(out, { recursive: true });
        writeFileSync(join(out, `${name}-${index}.bin`), input);
        console.log(`${name}, input ${index}:`, error);
      }
    }
    rows[name] = row;
  }
  console.table(rows);
  return Object.values(rows).reduce((sum, { findings }) => sum + findings, 0);
}

/** Disks are mostly zeros, so damage is aimed at the rest. */
function seedOf(bytes: Uint8Array): Seed {
  const spans: Span[] = [{ offset: 0, length: bytes.length }];
  for (let offset = 0; offset < bytes.length; offset += SPAN_BYTES) {
    if (bytes.subarray(offset, offset + SPAN_BYTES).some((byte) => byte !== 0 && byte !== 0xff))
      spans.push({ offset, length: SPAN_BYTES });
  }
  return { format: "containers", bytes, spans };
}

export async function readEverything({ list, wrap }: Parser, input: Uint8Array): Promise<Outcome> {
  const diagnostics: Diagnostic[] = [];
  const noteRefusal = (error: unknown): undefined => {
    if (!(error instanceof DecodeError)) throw error;
    diagnostics.push(error.diagnostic);
  };
  const listing = await list(wrap?.(input) ?? { data: sourceOfBytes(input) }, { limits: new Budget(LIMITS) }).catch(
    noteRefusal,
  );
  diagnostics.push(...(listing?.diagnostics ?? []));
  for (const entry of listing?.entries ?? []) {
    diagnostics.push(...(entry.diagnostics ?? []));
    for (const fork of entry.resourceFork ? [entry.data, entry.resourceFork] : [entry.data]) {
      await fork.read(0, Math.min(64, fork.size)).catch(noteRefusal);
      const { length } = (await readAll(fork).catch(noteRefusal)) ?? new Uint8Array();
      diagnostics.push(...(fork.diagnostics ?? []));
      if (length > fork.size) throw new Error("a fork is longer than its size");
      if (length < fork.size && !hasLoss(diagnostics)) throw new Error("a fork is short, and no loss says so");
    }
  }
  checkDiagnostics(diagnostics);
  return hasLoss(diagnostics) ? "loss" : listing ? "sound" : "unrecognised";
}
