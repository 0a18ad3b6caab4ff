import { createHash } from "node:crypto";
import { hasLoss } from "@paleopix/bytes";
import { flattenImage, toRgba } from "@paleopix/scene/image";
import { corpusManifest, firstDifference, lacksCorpus, readCorpus } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { parse, serialize, toScene } from "../src/index.js";
import { imageOf } from "./build.js";

describe.skipIf(lacksCorpus())("real files", () => {
  test.each(corpusManifest("os2-bitmap"))("$file has its reference's pixels, and is written back unchanged", (row) => {
    const file = readCorpus("os2-bitmap", row.file);
    const document = parse(file);
    const pixels = toRgba(flattenImage(imageOf(toScene(document).scene))).data.filter((_, index) => index % 4 !== 3);
    const problems = document.entries.flatMap((_, entry) => toScene(document, { entry }).diagnostics);

    expect(createHash("sha256").update(pixels).digest("hex")).toBe(row.ref_rgb_sha256);
    expect(hasLoss([...document.diagnostics, ...problems])).toBe(false);
    expect(firstDifference(serialize(document), file)).toBe(-1);
  });
});
