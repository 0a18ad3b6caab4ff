import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

/** For `skipIf`: says aloud that something is missing, or fails where everything is required (in CI). */
export function lacks(what: string, present: boolean): boolean {
  if (present) return false;
  if (process.env.PALEOPIX_REQUIRE_ALL) throw new Error(`${what} is required but was not found`);
  process.stderr.write(`Skipping the tests that need ${what}: it was not found.\n`);
  return true;
}

/** The full path of a program on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** `describe.skipIf(lacksProgram("ffmpeg"))`. */
export function lacksProgram(...names: string[]): boolean {
  return names.some((name) => lacks(`the program ${name}`, findProgram(name) !== undefined));
}

/** Runs a program to its end and returns its standard output. */
export function runProgram(name: string, args: readonly string[], input?: Uint8Array): Uint8Array {
  return new Uint8Array(execFileSync(name, args, { input, maxBuffer: 2 ** 30, stdio: "pipe" }));
}

/** An empty folder that is removed when the running test ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "paleopix-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Has LibreOffice convert files into `folder`. It gets a profile of its own there, so that runs cannot meet. */
export function runLibreOffice(folder: string, to: string, paths: readonly string[]): void {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile")).href}`;
  runProgram("soffice", [profile, "--headless", "--convert-to", to, "--outdir", folder, ...paths]);
}
