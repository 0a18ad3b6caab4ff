// The site holds fonts and other people's code, so their notices go with it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FONT_NOTICES = join(ROOT, "packages/fonts/licenses");
const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;

const read = (...path) => readFileSync(join(...path), "utf8").trim();

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(read(folder, "package.json"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && /^(licen[cs]e|notice)/i.test(file.name))
    .map((file) => read(folder, file.name));
  return [`${name} ${version}`, texts.join("\n\n") || `Licence: ${license}`];
}

/** A plugin for the worker's build, which is where all of them end up. It writes licenses.txt. */
export const licenses = () => ({
  name: "licenses",
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds);
    const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll("\\", "/"))?.[1] ?? []));
    const notices = [
      ["paleopix", read(ROOT, "LICENSE")],
      ...readdirSync(FONT_NOTICES).map((file) => [`Font: ${file.replace(".txt", "")}`, read(FONT_NOTICES, file)]),
      ...[...folders].sort().map(noticeOf),
    ];
    const source = notices.map(([title, text]) => `${title}\n${"=".repeat(title.length)}\n\n${text}\n`).join("\n\n");
    this.emitFile({ type: "asset", fileName: "licenses.txt", source });
  },
});
