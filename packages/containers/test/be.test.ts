import { bytes, le32, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { identify } from "../src/index.js";
import * as be from "./be-builders.js";
import { contentsOf, loss, open } from "./support.js";

const { BIG, className, LITTLE, pictureFields, r5 } = be;
const archived = r5(pictureFields("records"));
const flattened = bytes(le32(2, 0, 1), le32(2, 0, 0, 2), "in", le32(3), "out");
const idsOf = (input: Uint8Array): (string | undefined)[] => open(input).members.map(({ id }) => id);

describe.each(be.MESSAGE_FORMS)("a $name message", ({ flatten, order }) => {
  test("gives its picture, with the sub-pictures in order", () => {
    const long = "x".repeat(300);
    const piclib = ["a", long].map((records) => flatten(pictureFields(records, [], order), order));
    const file = flatten(pictureFields("main", piclib, order), order);
    const { members, diagnostics } = open(file);
    expect(diagnostics).toEqual([]);
    const offset = Buffer.from(file).indexOf("main");
    const subpictures = [{ data: bytes("a") }, { data: bytes(long) }];
    expect(members).toMatchObject([
      { archive: { version: 1, bigEndian: false, data: bytes("main"), offset, subpictures } },
    ]);
  });

  test("gives the pictures of buttons within views, by the path of fields", () => {
    const button = flatten(
      [
        ["_name", "CSTR", bytes("OK\0")],
        ["_e_on", "MSGG", archived],
        ["_e_off", "MSGG", archived],
      ],
      order,
    );
    const view = flatten(
      [["sizes", "LONG", le32(1), le32(2)], className("BBox", "BView"), ["_views", "MSGG", r5([]), button]],
      order,
    );
    expect(open(view)).toMatchObject({
      members: [{ id: "_views.1/_e_on", name: "OK" }, { id: "_views.1/_e_off" }],
      diagnostics: [],
    });
  });
});

describe("messages", () => {
  test("an archived bitmap is no picture", () => {
    expect(open(r5([className("BBitmap"), ["_data", "RAWT", bytes("pixels")]]))).toEqual({
      members: [],
      diagnostics: [],
    });
  });

  test("a flattened picture is found in a field of any type", () => {
    expect(open(r5([["logo", "PICT", flattened]])).members).toMatchObject([{ id: "logo", bytes: flattened }]);
  });

  test("an archive with no version is of the oldest one", () => {
    expect(open(r5(pictureFields("old").slice(1))).members).toMatchObject([{ archive: { version: 0 } }]);
  });

  test("an R5 header may hold a target and reply data", () => {
    const file = bytes(archived.subarray(0, 8), le32(archived.length + 20, 0), 7, zeros(20), archived.subarray(17));
    expect(open(file)).toMatchObject({ members: [{ archive: { data: bytes("records") } }], diagnostics: [] });
  });

  test("a picture that is cut off keeps its first records, though its class is lost", () => {
    const cut = archived.subarray(0, Buffer.from(archived).indexOf("ords"));
    expect(open(cut)).toMatchObject({
      members: [{ archive: { data: bytes("rec") } }],
      diagnostics: [loss("truncated", "cut off")],
    });
  });

  test("a damaged message is reported, and its neighbours come out", () => {
    expect(open(r5([["list", "MSGG", bytes("junk"), archived]]))).toMatchObject({
      members: [{ id: "list.1" }],
      diagnostics: [loss("malformed", "damaged")],
    });
  });

  test("a damaged sub-picture keeps its place", () => {
    expect(open(r5(pictureFields("main", [bytes("junk"), archived])))).toMatchObject({
      members: [{ archive: { subpictures: [{ data: bytes() }, { data: bytes("records") }] } }],
      diagnostics: [loss("malformed", "damaged")],
    });
  });

  test.each([
    ["views", (inner: Uint8Array) => r5([["_views", "MSGG", inner]])],
    ["sub-pictures", (inner: Uint8Array) => r5(pictureFields("", [inner]))],
  ])("the nesting of %s is limited", (_, wrap) => {
    const file = Array.from({ length: 70 }).reduce(wrap, archived);
    expect(open(file)).toMatchObject({ members: [], diagnostics: [loss("limit-exceeded", "maxDepth")] });
  });

  test("fields that share their data cannot multiply the work", () => {
    const twice = (inner: Uint8Array): Uint8Array => {
      const message = be.haiku([
        ["a", "MSGG", inner],
        ["b", "MSGG"],
      ]);
      return message.copyWithin(68 + 24, 68, 68 + 24);
    };
    const file = Array.from({ length: 40 }).reduce(twice, r5([]));
    expect(open(file, { limits: { maxWork: 50_000 } }).diagnostics).toMatchObject([loss("limit-exceeded", "maxWork")]);
  });
});

describe("resources", () => {
  const resources = [
    { type: "CSTR", id: 1, data: bytes("text\0") },
    { type: "RAWT", id: -7, name: "Logo.BMP", data: archived },
    { type: "ARCV", id: 3, data: r5([["_e_on", "MSGG", archived]]) },
    { type: "PICT", id: 4, data: flattened },
  ];

  test.each([
    ["a little-endian file", be.resourceFile(resources)],
    ["a big-endian file", be.resourceFile(resources, BIG)],
    ["an ELF program", bytes("\x7fELF code DO OD", be.resourceBlock(resources))],
    ["a PowerPC program", bytes("Joy!peff code", be.resourceBlock(resources, BIG))],
  ])("of %s are searched by content", (_, file) => {
    expect(open(file)).toMatchObject({
      members: [{ id: "-7", name: "Logo.BMP", bytes: archived }, { id: "3/_e_on" }, { id: "4", bytes: flattened }],
      diagnostics: [],
    });
  });

  test("a program without them is no container", () => {
    expect(identify(bytes("\x7fELF code DO OD", zeros(300)))).toBeUndefined();
  });

  test("are still found when their names are cut off", () => {
    const file = be.resourceFile([resources[1]]);
    expect(idsOf(file.subarray(0, -25))).toEqual(["index1"]);
  });
});

describe("print spools", () => {
  const pages: be.TestPage[] = [
    [
      [1, 2, flattened],
      [3, 4, flattened],
    ],
    [],
    [[5, 6, flattened]],
  ];

  test.each([
    ["little-endian", be.spool(pages)],
    ["big-endian", be.spool(pages, BIG)],
    ["aligned", be.spool(pages, LITTLE, 4)],
    ["followed by an empty page header", bytes(be.spool(pages), zeros(52))],
  ])("give their pages when %s", (_, file) => {
    const setup = { paper: { right: 60, bottom: 80 }, printable: { left: 10 } };
    const pictures = [
      { where: { x: 1, y: 2 }, bytes: flattened },
      { where: { x: 3, y: 4 }, bytes: flattened },
    ];
    expect(open(file)).toMatchObject({
      members: [{ id: "1", page: { ...setup, pictures } }, { id: "2", page: { pictures: [] } }, { id: "3" }],
      diagnostics: [],
    });
  });

  test("say how many pages are missing", () => {
    const cut = open(be.spool(pages).subarray(0, -100));
    expect(contentsOf(cut)).toHaveLength(2);
    expect(cut.diagnostics).toMatchObject([loss("truncated", "2 of the print job's 3 pages")]);
  });

  test("are not seen in a Windows icon, which starts alike", () => {
    expect(identify(bytes(le32(0x10000), 1, zeros(200)))).toBeUndefined();
  });
});
