import { be16, be32, bytes, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { findResourceForks, identify, pairTwins, readResourceFork } from "../src/index.js";
import { appleSingle, binHex, macBinary, picture, resourceFork } from "./builders.js";
import { contentsOf, loss, open } from "./support.js";

const fork = resourceFork({ id: 200, data: picture(4) }, { id: -32768, name: "Caf\x8e", data: picture(5) });
const file = { name: "R\x8esum\x8e", data: bytes("text", Array(300).fill(0x90), picture(3, 900)), fork };
const whole = { members: [{ name: "Résumé", bytes: file.data, resourceFork: fork }], diagnostics: [] };

describe("resource forks", () => {
  test("lists resources with their types, signed ids and Mac Roman names", () => {
    const { resources, diagnostics } = readResourceFork(
      resourceFork({ type: "STR ", id: -1, name: "\xa5", data: bytes("hi") }),
    );
    expect(resources).toMatchObject([{ type: "STR ", id: -1, name: "•", data: bytes("hi"), offset: 260 }]);
    expect(diagnostics).toEqual([]);
  });

  test("reads a fork with no resources", () => {
    expect(readResourceFork(resourceFork())).toEqual({ resources: [], diagnostics: [] });
  });

  test("gives pictures in the order of their ids", () => {
    expect(open(fork).members).toMatchObject([
      { id: "-32768", name: "Café", bytes: picture(5) },
      { id: "200", bytes: picture(4) },
    ]);
  });

  test("reports a compressed picture and keeps the others", () => {
    const packed = { id: 1, attributes: 1, data: bytes(be32(0xa89f6572), zeros(20)) };
    const container = open(resourceFork(packed, { id: 2, data: picture() }));
    expect(container).toMatchObject({
      members: [{ id: "2" }],
      diagnostics: [loss("unsupported", "'PICT' 1: it is compressed")],
    });
  });

  test("recovers the pictures of a fork that has lost its map", () => {
    const container = open(fork.subarray(0, 256 + 8 + 2 * picture().length));
    expect(contentsOf(container)).toEqual([picture(4), picture(5)]);
    expect(container.diagnostics).toMatchObject([loss("truncated", "before the map")]);
  });

  test("marks the picture that a 'pnot' resource names as a preview", () => {
    const note = { type: "pnot", id: 0, data: bytes(zeros(6), "PICT", be16(-7)) };
    const { members } = open(resourceFork(note, { id: -7, data: picture() }, { id: 1, data: picture() }));
    expect(members.map(({ isPreview }) => isPreview)).toEqual([true, false]);
  });

  test("charges resources that share their data to the limit on unpacking", () => {
    const shared = resourceFork(
      ...Array.from({ length: 20 }, (_, id) => ({ id, data: id === 0 ? picture(1, 4000) : bytes() })),
    );
    for (let id = 1; id < 20; id++) shared.fill(0, shared.length - 12 * id + 5, shared.length - 12 * id + 8);
    const container = open(shared, { limits: { maxUnpackedBytes: 10_000 } });
    expect(container.members).toHaveLength(3);
    expect(container.diagnostics).toMatchObject([loss("limit-exceeded", "maxUnpackedBytes")]);
  });
});

describe("wrappers", () => {
  test.each([1, 2, 3])("MacBinary %i gives both forks", (version) => {
    expect(open(macBinary(file, version))).toMatchObject(whole);
  });

  test("MacBinary with a wrong CRC is read, and reported", () => {
    const damaged = macBinary(file);
    damaged[124] ^= 1;
    expect(open(damaged)).toMatchObject({ ...whole, diagnostics: [loss("malformed", "CRC")] });
  });

  test("AppleSingle gives both forks, and AppleDouble the resource fork", () => {
    expect(open(appleSingle(file))).toMatchObject(whole);
    expect(identify(appleSingle({ fork }))).toBe("appledouble");
    expect(open(appleSingle({ fork })).members).toMatchObject([{ bytes: bytes(), resourceFork: fork }]);
  });

  test.each(["\n", "\r", "\r\n", " \r\n\r\n", ""])(
    "BinHex is read behind mail headers, with line ends of %j",
    (lineEnd) => {
      const headers = ["From: archive", "Subject: Re: art :-)", "", ""].join(lineEnd);
      expect(open(bytes(headers, binHex(file, lineEnd), lineEnd, "-- ", lineEnd, "Note: bye"))).toMatchObject(whole);
    },
  );

  test("BinHex is read without its banner", () => {
    expect(open(bytes(binHex(file).replace(/^.*\n/, "")))).toMatchObject(whole);
  });

  test("BinHex that was posted in parts is joined", () => {
    const lines = binHex(file).split("\n");
    lines.splice(6, 0, "--- end of part 1 ---", "", "From: archive", "Date: 1 Feb 1993 10:20:30", "CC: all", "---");
    expect(open(bytes(lines.join("\n")))).toMatchObject(whole);
  });

  test("each file of a BinHex digest is named", () => {
    const digest = bytes(binHex({ name: "A", fork }), "\nand\n", binHex({ name: "B", fork }));
    expect(open(digest)).toMatchObject({ members: [{ id: "A" }, { id: "B" }], diagnostics: [] });
  });

  test("a damaged BinHex character spoils only its own fork", () => {
    const damaged = bytes(binHex(file));
    damaged[600] = "~".charCodeAt(0);
    expect(open(damaged)).toMatchObject({
      members: [{ resourceFork: fork }],
      diagnostics: [loss("malformed", "data fork fails")],
    });
  });

  test("findResourceForks looks through every wrapper, and finds nothing in other files", () => {
    const wrapped = [
      fork,
      macBinary({ fork }),
      macBinary({ data: fork }),
      appleSingle({ fork }),
      bytes(binHex({ fork })),
    ];
    for (const wrapper of wrapped) expect(findResourceForks(wrapper)).toEqual([fork]);
    expect(findResourceForks(picture())).toEqual([]);
  });
});

describe("pairTwins", () => {
  test.each(["a/._b", "__MACOSX/a/._b", "a/__MACOSX/._b", "a/.AppleDouble/b", "a/%b", "a/b.rsrc"])(
    "pairs %s",
    (twin) => {
      expect(pairTwins([twin, "c", "a/b"])).toEqual([{ path: "c" }, { path: "a/b", resourceFork: twin }]);
    },
  );

  test("leaves a twin alone when its file is missing, taken or ruled out", () => {
    expect(pairTwins(["._a"])).toEqual([{ path: "._a" }]);
    expect(pairTwins(["a", "a.rsrc", "._a"])).toEqual([{ path: "a", resourceFork: "._a" }, { path: "a.rsrc" }]);
    expect(pairTwins(["a", "a.rsrc"], () => false)).toEqual([{ path: "a" }, { path: "a.rsrc" }]);
  });
});

describe("a bad sector in a fork", () => {
  const resources = [1, 2, 3].map((id) => ({ id, data: picture(id) }));
  const step = 4 + picture().length;

  test("that empties a resource is a loss, but a resource that was saved empty is not", () => {
    const emptied = resourceFork(...resources).fill(0, 256 + step, 256 + 2 * step);
    expect(open(emptied)).toMatchObject({ members: [{}, {}], diagnostics: [loss("malformed", "2 has been emptied")] });
    const saved = resourceFork({ id: 0, data: bytes() }, ...resources, { id: 4, data: bytes() });
    expect(open(saved).diagnostics).toMatchObject([{ severity: "remark" }, { severity: "remark" }]);
  });

  test.each([
    ["whole map", 0],
    ["list of types", 28],
    ["references", 38],
  ])("that zeroes its %s is a loss, and the pictures are recovered", (_, start) => {
    const container = open(resourceFork(...resources).fill(0, 256 + 3 * step + start));
    expect(container.members.map(({ bytes }) => bytes)).toEqual(resources.map(({ data }) => data));
    expect(container.diagnostics).toMatchObject([loss("malformed", "zeros")]);
  });
});

test.each([
  ["Art/.rsrc/Map", "Art/Map"],
  ["Art/RESOURCE.FRK/MAP", "Art/Map"],
  ["Art/Resource.frk/Map", "Art/Map"],
  ["MAP.RSRC", "Map"],
])("%s is the twin of %s", (resourceFork, path) => {
  expect(pairTwins([resourceFork, path])).toEqual([{ path, resourceFork }]);
});

test("a twin of the same case goes before one of another", () => {
  expect(pairTwins(["map", "Map", "._map"])).toEqual([{ path: "map", resourceFork: "._map" }, { path: "Map" }]);
});
