import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytes, lacksProgram, runProgram, temporaryFolder, zeros } from "@paleopix/testing";
import { expect, test } from "vitest";
import { appleSingle, picture, resourceFork, tar, tarMember } from "./builders.js";
import { loss, open } from "./support.js";

const first = picture(1, 3000);
const second = picture(2);
const archive = tar({ one: first, two: second });

test.skipIf(lacksProgram("tar")).each([
  ["v7", "art"],
  ["ustar", "long".repeat(24)],
  ["gnu", "lång".repeat(40)],
  ["pax", "lång".repeat(40)],
])("reads the paths and dates that tar writes as %s", (format, inner) => {
  const folder = temporaryFolder();
  const modified = new Date("1994-05-06T07:08:09Z");
  mkdirSync(join(folder, "in", inner), { recursive: true });
  writeFileSync(join(folder, "in", inner, "one"), first);
  utimesSync(join(folder, "in", inner, "one"), modified, modified);
  runProgram("tar", ["-c", `--format=${format}`, "-f", join(folder, "out.tar"), "-C", join(folder, "in"), "."]);
  expect(open(new Uint8Array(readFileSync(join(folder, "out.tar"))))).toMatchObject({
    members: [{ id: `${inner}/one`, bytes: first, modified }],
    diagnostics: [],
  });
});

test("passes over links, and pairs twins", () => {
  const twin = appleSingle({ fork: resourceFork() });
  const input = bytes(tarMember("link", bytes(), { kind: "2" }), tar({ "._one": twin, one: first }));
  expect(open(input)).toMatchObject({ members: [{ id: "one", resourceFork: twin }], diagnostics: [] });
});

test("finds the member after a header that is zeros", () => {
  const input = bytes(tarMember("text", bytes("hi")), zeros(512), archive.subarray(512));
  expect(open(input)).toMatchObject({ members: [{}, { id: "two" }], diagnostics: [loss("malformed", "header")] });
});

test("blames a cut on the member that it falls in", () => {
  const { members, diagnostics } = open(archive.subarray(0, archive.length - 1500));
  expect(members).toMatchObject([{ diagnostics: [] }, { diagnostics: [loss("truncated", "cut off")] }]);
  expect(diagnostics).toContainEqual(expect.objectContaining(loss("truncated", "members may be missing")));
});

test("tells the zeros of a failed copy from those that fill a record", () => {
  expect(open(bytes(archive, zeros(50_000))).diagnostics).toMatchObject([loss("malformed", "failed copy")]);
  expect(open(bytes(archive, zeros(126 * 512 - archive.length))).diagnostics).toEqual([]);
});
