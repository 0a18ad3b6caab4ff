import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromLatin1 } from "@paleopix/bytes";
import {
  corpusManifest,
  firstDifference,
  lacksCorpus,
  lacksProgram,
  readCorpus,
  runProgram,
  temporaryFolder,
} from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { isModule, parse, readModule, readTypeface, serialize, toBdf } from "../src/index.js";
import { rowsOf } from "./build.js";

const lacksFreeType = lacksProgram("ftdump", "ftlint");

describe.skipIf(lacksCorpus())("real files", () => {
  describe.each(corpusManifest("os2-font"))("$file", ({ file }) => {
    const bytes = readCorpus("os2-font", file);
    const document = parse(bytes);
    const typefaces = document.fonts.map((_, font) => readTypeface(document, { font }).typeface);

    test("has the glyphs of its reference", () => {
      const reference = fromLatin1(readCorpus("os2-font", `${file}.ref.txt`));
      const hashes = typefaces.map((typeface) => {
        const text = typeface.glyphs.map((glyph) => `${glyph.number}\n${rowsOf(typeface, glyph).join("\n")}\n`);
        return createHash("sha256").update(text.join("")).digest("hex");
      });
      expect(hashes).toEqual(reference.match(/(?<=all_glyphs_sha256=)\w+/g));
      expect(document.diagnostics).toEqual([]);
    });

    test("is written back unchanged", () => {
      const stored = isModule(bytes)
        ? readModule(bytes).resources.filter(({ type }) => type === "font")
        : [{ data: bytes }];
      expect(stored.map(({ data }, font) => firstDifference(serialize(document, { font }), data))).toEqual(
        typefaces.map(() => -1),
      );
    });

    if (isModule(bytes)) {
      test("has a directory that names its fonts", () => {
        expect(readModule(bytes).directory.map(({ face }) => face)).toEqual(typefaces.map(({ face }) => face));
      });
    }

    test.skipIf(lacksFreeType)("gives BDF files whose every glyph FreeType loads", () => {
      const path = join(temporaryFolder(), "font.bdf");
      typefaces.forEach(({ glyphs }, font) => {
        writeFileSync(path, toBdf(document, { font }).bytes);
        const facts = fromLatin1(runProgram("ftdump", [path]));
        // FreeType adds a glyph 0 of its own.
        expect(facts).toMatch(new RegExp(`glyph count:\\s+${glyphs.length + 1}\\n`));
        const pixels = Math.round(Number(/y_ppem ([\d.]+)/.exec(facts)![1]));
        expect(fromLatin1(runProgram("ftlint", ["-q", String(pixels), path]))).toContain("OK.");
      });
    });
  });
});
