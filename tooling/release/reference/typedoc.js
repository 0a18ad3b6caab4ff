// The API reference: a module for each entry point of each library, named as it is imported.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Converter, ReflectionKind } from "typedoc";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const importNames = new Map();
for (const id of readdirSync(join(ROOT, "packages"))) {
  const manifest = JSON.parse(readFileSync(join(ROOT, "packages", id, "package.json"), "utf8"));
  for (const [subpath, files] of Object.entries(manifest.exports)) {
    importNames.set(join(ROOT, "packages", id, files["paleopix-source"]), manifest.name + subpath.slice(1));
  }
}

function nameModules(application) {
  application.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const { fileName } = context.getSymbolFromReflection(reflection).declarations[0];
    reflection.name = importNames.get(resolve(fileName));
  });
}

export default {
  name: "paleopix",
  entryPoints: [...importNames.keys()].map((file) => file.replaceAll("\\", "/")),
  tsconfig: "tsconfig.json",
  out: join(ROOT, "docs/api"),
  readme: "none",
  plugin: [nameModules],
  disableSources: true,
  // `npm run typecheck` does this.
  skipErrorChecking: true,
  validation: { notExported: false },
};
