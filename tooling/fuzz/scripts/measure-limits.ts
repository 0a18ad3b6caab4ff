// Runs the built command line on each bomb, and prints the processor time and peak memory that GNU time reports.
// Arguments: a pattern for the bombs' names, and a list of output formats.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CAPS } from "../src/process/messages.js";
import { type Bomb, SIZE_BOMBS, WORK_BOMBS } from "../test/files/bombs.js";

const [pattern = "", formats = "png,svg,pdf,pict,met,gx,bpicture"] = process.argv.slice(2);
const CLI = "../../apps/cli/bin/paleopix.js";
const GIVE_UP_SECONDS = 7;
const folder = mkdtempSync(join(tmpdir(), "paleopix-limits-"));
const input = join(folder, "bomb");
const usage = join(folder, "usage");

function measure(to: string): string {
  const command = [process.execPath, CLI, "convert", input, "-o", join(folder, "out/"), "--to", to, "--json"];
  const timed = ["time", "-q", "-o", usage, "-f", "%U %S %M", ...command];
  const { stdout } = spawnSync("prlimit", [`--cpu=${GIVE_UP_SECONDS}`, ...timed], { encoding: "utf8" });
  rmSync(join(folder, "out"), { recursive: true, force: true });
  const [user, system, kibibytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  const seconds = user + system;
  const megabytes = (kibibytes * 1024) / 1e6;
  const ending = /the limit (max\w+)/.exec(stdout)?.[1] ?? /"status":"(\w+)"/.exec(stdout)?.[1] ?? "no answer";
  const isOver = seconds > CAPS.seconds || megabytes > CAPS.megabytes;
  if (isOver) process.exitCode = 1;
  return `${to} ${seconds.toFixed(1)} s ${megabytes.toFixed(0)} MB ${ending}${isOver ? " OVER" : ""}`;
}

function report(bombs: readonly Bomb[], targets: readonly string[]): void {
  for (const { name, build } of bombs.filter(({ name }) => new RegExp(pattern).test(name))) {
    const file = build();
    writeFileSync(input, file);
    console.log(`${name} (${file.length} bytes): ${targets.map((to) => measure(to)).join(" | ")}`);
  }
}

try {
  report(SIZE_BOMBS, ["png"]);
  report(WORK_BOMBS, formats.split(","));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
