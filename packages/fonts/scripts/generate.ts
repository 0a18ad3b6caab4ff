// Cuts the open fonts into small TrueType files, each in a module under src/generated, and lists them in a catalog.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { type Source, SOURCES } from "./sources.js";
import { writeTrueType } from "./truetype.js";

const FOLDER = new URL("../src/generated/", import.meta.url);
/** A slice of this size loads in a few milliseconds. */
const GLYPHS_PER_SLICE = 1100;

/** Writes the slices of a face, and returns its entry in the catalog as source code. */
function writeFace(name: string, source: Source): string {
  const { bold, italic, unitsPerEm } = source;
  const family = `Paleopix ${name}`;
  const slices: string[] = [];
  for (let start = 0; start < source.glyphs.length; start += GLYPHS_PER_SLICE) {
    const glyphs = source.glyphs.slice(start, start + GLYPHS_PER_SLICE);
    const id = [name, bold && "Bold", italic && "Italic", slices.length + 1].filter(Boolean).join("-");
    const file = writeTrueType({ ...source, glyphs }, { ...source, family, postScript: `Paleopix${id}` });
    const module = `font-${id.toLowerCase()}`;
    const notice = `/*! Derived from a font under the ${source.license}. ${source.copyright} */`;
    const data = `const base64: string = "${Buffer.from(file).toString("base64")}";`;
    writeFileSync(new URL(`${module}.ts`, FOLDER), `${notice}\n${data}\nexport default base64;\n`);
    slices.push(
      `{ family: "${family}", first: ${glyphs[0].codePoint}, last: ${glyphs.at(-1)!.codePoint}, load: () => import("./${module}.js") }`,
    );
  }
  const facts = { family, bold, italic, ascent: source.ascent / unitsPerEm, descent: -source.descent / unitsPerEm };
  return `{ ${JSON.stringify(facts).slice(1, -1)}, slices: [${slices.join(", ")}] }`;
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
const families = Object.entries(SOURCES).map(
  ([name, read]) =>
    `  ${name.toLowerCase()}: [${read()
      .map((source) => writeFace(name, source))
      .join(",\n")}],\n`,
);
const keys = Object.keys(SOURCES).map((name) => `"${name.toLowerCase()}"`);
writeFileSync(
  new URL("catalog.ts", FOLDER),
  `import type { FaceEntry } from "../bundled/catalog.js";\n\n` +
    `export const FACES: Record<${keys.join(" | ")}, readonly FaceEntry[]> = {\n${families.join("")}};\n`,
);
