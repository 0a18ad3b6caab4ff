// The damage mode: what becomes of sound files after the accidents that real ones meet.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { crc32 } from "@paleopix/bytes";
import type { Status } from "@paleopix/convert";
import { Random } from "../inputs/random.js";
import { formatOf, readSeedFiles } from "../inputs/seeds.js";
import { builtContainers } from "../inputs/wrappers.js";
import type { Format } from "../trial.js";
import { resultOf, shareSaved } from "./compare.js";
import { DAMAGE, DAMAGE_KINDS, type DamagedCopy, type DamageKind } from "./kinds.js";

const MAX_FILE_BYTES = 2 ** 20;

export interface DamagePlan {
  readonly seed: number;
  readonly formats: readonly Format[];
  readonly kinds: readonly DamageKind[];
  readonly folders: readonly string[];
}

/** One damaged copy, and how it compares with the sound file. */
export interface Casualty extends DamagedCopy {
  readonly name: string;
  readonly format: Format;
  readonly kind: DamageKind;
  readonly status: Status;
  readonly saved: number;
}

export const differsButOk = ({ status, saved }: Pick<Casualty, "status" | "saved">): boolean =>
  status === "ok" && saved < 1;

/** Damages each file that converts as `ok`, in each of the ways. */
export async function* casualties({ seed, formats, kinds, folders }: DamagePlan): AsyncGenerator<Casualty> {
  const built = builtContainers().map((bytes, index) => ({ path: `built-container-${index}`, bytes }));
  for (const { path, bytes } of [...readSeedFiles(folders, MAX_FILE_BYTES), ...built]) {
    const format = formatOf(bytes);
    if (!format || !formats.includes(format)) continue;
    const sound = await resultOf(bytes, format === "image");
    if (sound.status !== "ok") continue;
    for (const kind of kinds) {
      for (const copy of DAMAGE[kind](bytes, new Random(seed, crc32(bytes)))) {
        const result = await resultOf(copy.bytes, format === "image");
        yield { ...copy, name: basename(path), format, kind, status: result.status, saved: shareSaved(sound, result) };
      }
    }
  }
}

const percent = (share: number): string => `${Math.floor(share * 100)}%`;

function tableRow(cells: readonly (string | number)[]): string {
  return cells.map((cell, index) => (index < 2 ? String(cell).padEnd(14) : String(cell).padStart(16))).join("");
}

/** Prints a table, and saves in `out` each copy that differs but is `ok`. */
export async function survey(plan: DamagePlan, out: string, verbose: boolean): Promise<void> {
  console.log(`Damaging sound files with --seed ${plan.seed}`);
  const results: Pick<Casualty, "format" | "kind" | "status" | "saved">[] = [];
  for await (const { name, format, kind, offset, bytes, status, saved } of casualties(plan)) {
    results.push({ format, kind, status, saved });
    const title = `${kind}${offset === undefined ? "" : `-at-${offset}`}-${name}`;
    const isSilent = differsButOk({ status, saved });
    if (!isSilent && !verbose) continue;
    mkdirSync(out, { recursive: true });
    writeFileSync(join(out, title), bytes);
    console.log(`${isSilent ? "differs but ok" : status}, ${percent(saved)} saved: ${join(out, title)}`);
  }
  console.log(`\n${tableRow(["format", "damage", "copies", "differs but ok", "failed", "median saved"])}`);
  for (const format of plan.formats) {
    for (const kind of DAMAGE_KINDS) {
      const group = results.filter((result) => result.format === format && result.kind === kind);
      if (group.length === 0) continue;
      const shares = group.map(({ saved }) => saved).sort((one, other) => one - other);
      const failed = group.filter(({ status }) => status === "failed").length;
      const median = percent(shares[shares.length >> 1]);
      console.log(tableRow([format, kind, group.length, group.filter(differsButOk).length, failed, median]));
    }
  }
}
