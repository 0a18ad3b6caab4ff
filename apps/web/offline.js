// Writes the service worker, with the list of the site's files that it is to keep.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformWithOxc } from "vite";

const SOURCE = fileURLToPath(new URL("src/service-worker.ts", import.meta.url));

export const offline = () => ({
  name: "offline",
  apply: "build",
  async writeBundle({ dir }) {
    const files = readdirSync(dir, { recursive: true })
      .filter((name) => statSync(join(dir, name)).isFile())
      .map((name) => name.replaceAll("\\", "/"))
      .sort();
    const hash = createHash("sha256");
    for (const name of files) hash.update(name).update(readFileSync(join(dir, name)));
    const site = { version: hash.digest("hex").slice(0, 16), files };
    const { code } = await transformWithOxc(readFileSync(SOURCE, "utf8"), SOURCE);
    // Not every browser runs a service worker as a module.
    const script = code.replace(/^export \{\s*\};$/m, "");
    writeFileSync(join(dir, "service-worker.js"), `const SITE = ${JSON.stringify(site)};\n${script}`);
  },
});
