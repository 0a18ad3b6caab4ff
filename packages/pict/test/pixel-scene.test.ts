import { hasLoss } from "@paleopix/bytes";
import { corpusManifest, lacksCorpus, readCorpus } from "@paleopix/testing";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { parse, toPixelScene, toScene } from "../src/index.js";
import { HIDE, paintRect, picture, text } from "./pictures.js";

test("text is left out as a loss, unless it is hidden anyway", () => {
  const { scene, diagnostics } = toPixelScene(parse(picture(9, 9, text(0, 8, "a"), paintRect(0, 0, 1, 1))));
  expect(scene.children).toMatchObject([{ kind: "shape" }]);
  expect(diagnostics).toMatchObject([{ severity: "loss", code: "unsupported", offset: 40 }]);
  expect(toPixelScene(parse(picture(9, 9, HIDE, text(0, 8, "a")))).diagnostics).toEqual([]);
});

describe.skipIf(lacksCorpus())("real pictures", () => {
  test.each(corpusManifest("pict"))(
    "$file is the exact look, or a loss for its text or QuickTime",
    ({ file, features }) => {
      const document = parse(readCorpus("pict", file));
      const result = toPixelScene(document);
      if (hasLoss(result.diagnostics)) expect(features).toMatch(/(^|,)(text|qt)/);
      else expect(isDeepStrictEqual(result.scene.children, toScene(document).scene.children)).toBe(true);
    },
  );
});
