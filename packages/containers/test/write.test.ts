import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { be16, be32, bytes, lacksProgram, runProgram, temporaryFolder, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readResourceFork, unpack, writeMacBinary, writeResourceFork } from "../src/index.js";

const map = { type: "PICT", id: 128, name: "Map", data: bytes(1, 2), attributes: 0x20 };

test("a fork has the Resource Manager's layout", () => {
  const header = be32(256, 262, 6, 54);
  const lists = bytes(be16(0), "PICT", be16(0, 10), be16(128, 0), 0x20, zeros(7), 3, "Map");
  expect(writeResourceFork([map])).toEqual(
    bytes(header, zeros(240), be32(2), 1, 2, header, zeros(8), be16(28, 50), lists),
  );
});

test("any resources come back as they were written", () => {
  const resource = fc.record({
    type: fc.constantFrom("PICT", "snd ", "STR#"),
    id: fc.integer({ min: -32768, max: 32767 }),
    name: fc.constantFrom(undefined, "Café", "x".repeat(255)),
    data: fc.uint8Array(),
  });
  fc.assert(
    fc.property(fc.uniqueArray(resource, { selector: ({ id }) => id }), (written) => {
      const { resources, diagnostics } = readResourceFork(writeResourceFork(written));
      expect(diagnostics).toEqual([]);
      expect(resources.map(({ type, id, name, data }) => ({ type, id, name, data }))).toHaveLength(written.length);
      for (const { type, id, name, data } of resources)
        expect({ type, id, name, data }).toEqual(written.find((one) => one.id === id));
    }),
  );
});

test.each([
  [[map, map], /both 'PICT' 128/],
  [[{ ...map, id: 40_000 }], /id must be/],
  [[{ ...map, type: "PIC" }], /type must be four/],
  [[{ ...map, name: "地図" }], /Mac OS Roman/],
  [[{ ...map, data: zeros(2 ** 24) }], /16 MB/],
  [Array.from({ length: 3000 }, (_, id) => ({ ...map, id })), /so many/],
])("what a fork cannot hold is refused %#", (resources, message) => {
  expect(() => writeResourceFork(resources)).toThrow(message);
});

const resourceFork = writeResourceFork([map]);
const file = { name: "Maps", type: "rsrc", creator: "RSED", modified: new Date("1994-03-14T12:00:00Z"), resourceFork };

test("MacBinary keeps both forks and the Finder's facts", () => {
  const { members, diagnostics } = unpack(writeMacBinary({ ...file, data: bytes("data") }));
  expect(diagnostics).toEqual([]);
  expect(members).toMatchObject([{ ...file, bytes: bytes("data") }]);
});

test.skipIf(lacksProgram("unar"))("unar unpacks the MacBinary file", () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "file.bin"), writeMacBinary({ ...file, data: bytes("data") }));
  runProgram("unar", ["-q", "-D", "-k", "visible", "-o", folder, join(folder, "file.bin")]);
  expect(readFileSync(join(folder, "Maps"), "latin1")).toBe("data");
  expect(readFileSync(join(folder, "Maps.rsrc")).includes(Buffer.from(resourceFork))).toBe(true);
});
