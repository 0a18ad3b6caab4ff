// A user's project, outside the checkout.
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "./run.js";
import { ROOT } from "./workspace.js";

/** Gives an empty folder a manifest and the example pictures. */
export function createProject(folder: string): string {
  for (const name of readdirSync(join(ROOT, "examples"))) {
    if (/^(sample|pictures)\./.test(name)) cpSync(join(ROOT, "examples", name), join(folder, "examples", name));
  }
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return folder;
}

export function npmInstall(project: string, ...args: string[]): void {
  run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);
}

/** Makes a folder of the checkout importable by `name`. */
export function link(project: string, name: string, folder = `node_modules/${name}`): void {
  const path = join(project, "node_modules", name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(join(ROOT, folder), path, "junction");
}

/** Compiles the project's TypeScript files strictly, each to a `.js` file beside it. */
export function compile(project: string, options: Record<string, unknown>): void {
  const compilerOptions = { strict: true, module: "NodeNext", target: "ES2023", ...options };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }));
  run(project, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
}
