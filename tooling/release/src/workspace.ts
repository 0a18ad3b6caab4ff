import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The top of the checkout. */
export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** The fields of package.json that the checks read. */
export interface Manifest {
  readonly name: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly exports?: Record<string, Record<string, string>>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export interface Package {
  /** The name without its scope. */
  readonly id: string;
  /** From the top of the checkout. */
  readonly folder: string;
  readonly manifest: Manifest;
}

export const readText = (...parts: string[]): string => readFileSync(join(ROOT, ...parts), "utf8");

export const readManifest = (folder: string): Manifest => JSON.parse(readText(folder, "package.json")) as Manifest;

function packagesIn(parent: string): Package[] {
  return readdirSync(join(ROOT, parent))
    .filter((id) => existsSync(join(ROOT, parent, id, "package.json")))
    .map((id) => ({ id, folder: `${parent}/${id}`, manifest: readManifest(`${parent}/${id}`) }));
}

export const LIBRARIES = packagesIn("packages");
export const WORKSPACE = [...LIBRARIES, ...packagesIn("apps"), ...packagesIn("tooling"), ...packagesIn(".")];
export const PUBLISHED = WORKSPACE.filter(({ manifest }) => !manifest.private);

export function packageOf(id: string): Package {
  const found = WORKSPACE.find((candidate) => candidate.id === id);
  if (!found) throw new Error(`the workspace has no package ${id}`);
  return found;
}

/** These packages, and all the libraries that installing them brings along. */
export function withDependencies(...packages: Package[]): Package[] {
  const all = new Set(packages);
  for (const { manifest } of all) {
    for (const library of LIBRARIES) if (manifest.dependencies?.[library.manifest.name]) all.add(library);
  }
  return [...all];
}

/** What each entry point is imported as, and its file under one `exports` condition. */
export function entryPoints({ folder, manifest }: Package, condition = "default"): { name: string; file: string }[] {
  return Object.entries(manifest.exports ?? {}).map(([subpath, files]) => ({
    name: manifest.name + subpath.slice(1),
    file: join(ROOT, folder, files[condition]),
  }));
}
