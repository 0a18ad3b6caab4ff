// Gives the root, which a git URL installs, the version of the command line. Changesets leaves the root alone.
import { readFileSync, writeFileSync } from "node:fs";

const readManifest = (path) => JSON.parse(readFileSync(path, "utf8"));

const { version } = readManifest("apps/cli/package.json");
writeFileSync("package.json", `${JSON.stringify({ ...readManifest("package.json"), version }, undefined, 2)}\n`);
