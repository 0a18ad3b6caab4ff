import { gzipSync } from "node:zlib";
import { hasLoss } from "@paleopix/bytes";
import { bytes, damaged, le32 } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findResourceForks, identify, readResourceFork } from "../src/index.js";
import * as be from "./be-builders.js";
import * as build from "./builders.js";
import { open } from "./support.js";

const bare = build.picture(3, 60);
const fork = build.resourceFork({ id: 1, data: bare }, { id: 2, name: "Two", data: bare });
const file = { data: build.withHeader(bare), fork };
const archive = be.pictureFields("main", [be.r5(be.pictureFields("a")), be.haiku(be.pictureFields("b"))]);
const flattened = bytes(le32(2, 0, 1), le32(2, 0, 0, 2), "in", le32(3), "out");
const beResources = be.resourceFile([{ type: "ARCV", id: 1, name: "One", data: be.r5(archive) }]);

const SAMPLES = Object.entries({
  "resource fork": fork,
  "MacBinary I": build.macBinary(file, 1),
  "MacBinary III": build.macBinary(file, 3),
  AppleSingle: build.appleSingle(file),
  // The closing colon carries nothing.
  BinHex: bytes(build.binHex(file).slice(0, -1)),
  gzip: new Uint8Array(gzipSync(bare)),
  zip: build.zip({ a: bare, b: bare }),
  zip64: build.zip({ a: bare, b: bare }, { stored: true, zip64: true }),
  RTF: build.rtf([bare, bare]),
  "compound file": build.compoundFile({ Data: build.blip(bare), Book: build.imageSheet(bare) }),
  "Word 5": build.earlyWord(bare),
  "Excel 4": build.imageSheet(bare),
  "R5 message": be.r5(archive),
  "Dano message": be.dano(archive),
  "Haiku message": be.haiku(archive),
  "print spool": be.spool([[[0, 0, flattened]], [[0, 0, flattened]]]),
});

test.each(SAMPLES)("a cut-off %s never passes for whole", (_, sample) => {
  for (let length = 0; length < sample.length; length++) {
    const cut = sample.subarray(0, length);
    if (!identify(cut)) continue;
    const { members, diagnostics } = open(cut);
    expect(members.length === 0 || hasLoss(diagnostics), `cut at ${length}`).toBe(true);
  }
});

// Be resources end with their names, so a cut there loses no picture.
test.each([...SAMPLES, ["Be resource file", beResources] as const])(
  "a damaged %s is reported, not thrown",
  (_, sample) => {
    const property = fc.property(damaged(sample), (input) => {
      expect(() => [identify(input) && open(input), findResourceForks(input), readResourceFork(input)]).not.toThrow();
    });
    fc.assert(property, { numRuns: 300 });
  },
);
