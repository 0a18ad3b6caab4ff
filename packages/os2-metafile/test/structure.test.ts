import { DecodeError } from "@paleopix/bytes";
import { boundsOf } from "@paleopix/scene";
import { containsRect, insetRect, rectOfSize } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { textNodesOf } from "@paleopix/scene/text";
import {
  be16,
  be32,
  type BytePart,
  bytes,
  corpusManifest,
  damaged,
  firstDifference,
  lacksCorpus,
  le32,
  readCorpus,
} from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  describe as describeFile,
  detect,
  listRecords,
  type MetafileRecord,
  parse,
  serialize,
  toScene,
} from "../src/index.js";
import {
  area,
  attempt,
  blit,
  call,
  cells,
  CHAINED,
  clipsOf,
  colorList,
  colorOf,
  colorTable,
  defaults,
  extentOf,
  field,
  font,
  fx,
  image,
  LINE,
  line,
  metafile,
  modelTransform,
  order,
  path,
  picture,
  play,
  segment,
  traceOf,
  TRIANGLE,
  UNCHAINED,
  usePath,
} from "./build.js";

const DOUBLE = cells(2, 0, 0, 2, 0, 0);
const SHIFT = cells(1, 0, 0, 1, 5, 0);

describe("the frame", () => {
  test.each<[string, BytePart, number[]]>([
    ["in twips has its physical size at 96 dpi", picture(0x40, 0, 14400, 0, 2880, 0, 1440), [192, 96]],
    ["in tenths of a millimetre too", picture(0x40, 1, 1000, -127, 127, 0, 508), [96, 192]],
    ["with no physical size is 1024 pixels on its longer side", picture(0, 0, 1, 0, 50, 0, 100), [512, 1024]],
  ])("%s", (_, frame, size) => {
    const { width, height } = attempt(LINE, { frame }).scene;
    expect([width, height]).toEqual(size);
    expect(describeFile(parse(metafile(LINE, { frame })))).toMatchObject({
      width,
      height,
      coordinateBits: 32,
      segments: 1,
    });
  });

  test("is the bounds of the drawing when it is empty", () => {
    const { scene, diagnostics } = attempt(area(0, TRIANGLE), { frame: picture(0, 0, 1, 0, 0, 0, 0) });
    expect([scene.width, scene.height, diagnostics[0].severity]).toEqual([1024, 768, "remark"]);
  });
});

describe("transforms", () => {
  test.each([
    [0, "M0,0 L10,20"],
    [1, "M5,0 L25,40"],
    [2, "M10,0 L30,40"],
    [3, "M5,0 L15,20"],
  ])("model mode %i", (mode, trace) => {
    expect(traceOf(play([modelTransform(3, DOUBLE), modelTransform(mode, SHIFT), LINE])[0])).toBe(trace);
  });

  test("M12 adds x to y, and absent cells are the identity's", () => {
    expect(traceOf(play([order(0x24, 0, 3, be16(0x4004), fx(0.5), le32(1)), LINE])[0])).toBe("M0,1 L10,26");
  });

  test("run from model through viewing to default viewing", () => {
    const viewing = (flags: number, matrix: BytePart): Uint8Array => order(0x31, 0, flags, be16(0xcc0c), matrix);
    const descriptor = defaults(7, 0xcc0c, cells(1, 0, 0, 1, 100, 100));
    const leaves = play([modelTransform(3, SHIFT), viewing(0, DOUBLE), LINE, viewing(4, DOUBLE), LINE], { descriptor });
    expect(leaves.map(traceOf)).toEqual(["M110,100 L130,140", "M120,100 L160,180"]);
  });

  test("the viewing window is cut down or replaced, before the default viewing transform", () => {
    const descriptor = [defaults(7, 0xcc0c, SHIFT), defaults(5, 0xf000, le32(10, 90, 20, 80))];
    const leaves = play([LINE, order(0x27, 0, 0x14, le32(50, 99)), LINE, order(0x27, 0x80, 0x08, le32(30)), LINE], {
      descriptor,
    });
    expect(leaves.map(clipsOf)).toEqual([[[15, 20, 95, 80]], [[15, 20, 55, 80]], [[0, 30, 200, 200]]]);
  });
});

describe("segments", () => {
  test("may be cut between fields at any byte", () => {
    for (let cut = 1; cut < 16 + LINE.length; cut++) expect(play(LINE, { cut }).map(traceOf)).toEqual(["M0,0 L10,20"]);
  });

  test("are not measured by their lengths, which may be junk", () => {
    expect(play([order(0x70, be32(2), be16(CHAINED, 1, 0, 0, 7)), LINE, LINE])).toHaveLength(2);
  });

  test("start from the defaults, and are skipped if unchained or invisible", () => {
    const leaves = play([
      0x0a,
      2,
      modelTransform(3, DOUBLE),
      segment(2, UNCHAINED, LINE),
      segment(3, 0xf000, LINE),
      segment(4, CHAINED, LINE),
    ]);
    expect(leaves.map((leaf) => `${colorOf(leaf)} ${traceOf(leaf)}`)).toEqual(["000000 M0,0 L10,20"]);
  });

  test.each([le32, be32])("a called one inherits the state, and its pushes and transforms are undone", (id) => {
    const called = segment(2, UNCHAINED, LINE, 0x4a, 1, modelTransform(3, SHIFT), LINE);
    const leaves = play([0x0a, 2, modelTransform(3, DOUBLE), order(0x07, 0, 0, id(2)), LINE, called]);
    expect(leaves.map((leaf) => `${colorOf(leaf)} ${extentOf(leaf)[0]}`)).toEqual([
      "ff0000 0",
      "0000ff 10",
      "ff0000 0",
    ]);
  });

  const chain = (length: number, calls: number): BytePart =>
    Array.from({ length }, (_, index) =>
      segment(index + 2, UNCHAINED, LINE, Array<BytePart>(index + 1 < length ? calls : 0).fill(call(index + 3))),
    );

  test.each<[string, BytePart, string]>([
    ["a missing segment", [], "malformed"],
    ["itself", segment(2, UNCHAINED, call(2)), "malformed"],
    ["its caller", [segment(2, UNCHAINED, call(3)), segment(3, UNCHAINED, call(2))], "malformed"],
    ["100 deep", chain(100, 1), "limit-exceeded"],
  ])("a call to %s is a loss, and keeps what was drawn", (_, segments, code) => {
    const { leaves, diagnostics } = attempt([LINE, call(2), segments]);
    expect(leaves.length).toBeGreaterThan(0);
    expect(diagnostics).toMatchObject([{ severity: "loss", code }]);
  });

  test("calls that multiply stop at the limit on work", () => {
    const { diagnostics } = toScene(parse(metafile([call(2), chain(50, 2)])), { limits: { maxWork: 50_000 } });
    expect(diagnostics).toMatchObject([
      { code: "limit-exceeded", message: expect.stringContaining("maxWork") as string },
    ]);
  });
});

describe("orders that draw nothing", () => {
  test("annotations pass in silence", () => {
    const annotations = [
      0x00,
      0xff,
      0x3e,
      0,
      0x49,
      0,
      [0x01, 0xd2, 0xd3, 0x04, 0x32, 0x43].map((code) => order(code, le32(1))),
    ];
    expect(play([annotations, LINE])).toHaveLength(1);
  });

  test.each<[string, BytePart]>([
    ["an unknown order of two bytes", [0x6e, 0xc1]],
    ["an unknown long order", order(0xb7, 0xc1, 0xc1)],
    ["an unknown extended order", [0xfe, 0x01, be16(2), 0xc1, 0xc1]],
    ["an order that is too short", order(0x21, 1)],
    ["a flood fill escape", order(0xd5, 0x80, 3, 0, 0)],
    ["an extended escape", [0xfe, 0xd5, be16(2), 0x80, 4]],
    ["tabbed text", [0xfe, 0xf4, be16(2), 0, 0]],
  ])("%s is skipped by its length, with a loss", (_, skipped) => {
    expect(attempt([skipped, LINE])).toMatchObject({
      leaves: [{}],
      diagnostics: [{ severity: "loss", code: "unsupported" }],
    });
  });
});

describe("the codec", () => {
  test("knows a metafile by its first field, and not an AFP print file", () => {
    expect([detect(metafile([])), detect(bytes(0x5a, metafile([])))]).toEqual([true, false]);
  });

  test("writes an edited order from its fields, with new lengths", () => {
    const edit = (record: MetafileRecord): MetafileRecord =>
      record.kind === "graphicsData"
        ? {
            ...record,
            orders: record.orders.map((o) =>
              o.kind === "line"
                ? {
                    ...o,
                    points: [
                      { x: 1, y: 2 },
                      { x: 3, y: 4 },
                    ],
                  }
                : o,
            ),
          }
        : record;
    const edited = serialize({ records: parse(metafile(segment(2, CHAINED, LINE))).records.map(edit) });
    expect(edited).toEqual(metafile(segment(2, CHAINED, line(0, 0, 1, 2, 3, 4))));
  });

  test("keeps an unknown field, and reports it", () => {
    expect(attempt(LINE, { resources: field("abcd", "data") }).diagnostics).toMatchObject([
      { severity: "loss", offset: 18 },
    ]);
  });

  test("lists each order at its offset in the file, across fields", () => {
    const file = metafile([LINE, 0x0a, 2], { cut: 20 });
    const listed = listRecords(parse(file)).filter(({ name }) => name === "line" || name === "setColor");
    expect(listed.map(({ offset, length }) => [file[offset], length])).toEqual([
      [0xc1, 18],
      [0x0a, 2],
    ]);
  });
});

describe("damage", () => {
  test("a cut file keeps what came before the cut", () => {
    const document = parse(metafile([LINE, LINE]).subarray(0, -40));
    expect(document.diagnostics[0]).toMatchObject({ severity: "loss", code: "truncated" });
    expect(toScene(document).scene.children).toHaveLength(1);
  });

  const setup = {
    resources: [colorTable(colorList(1, 4, "00123456")), image(2, 1, 8, "00010000"), font(1, "Helv")],
    descriptor: defaults(7, 0xcc0c, SHIFT),
  };
  const rich = metafile(
    [
      [
        0x38,
        1,
        order(0xf1, le32(9, 9), "text"),
        0x28,
        9,
        0x18,
        1,
        area(0x40, TRIANGLE, order(0x87, fx(5))),
        blit(0xcc, [0, 0, 2, 1]),
      ],
      [path(order(0xe4, le32(0, 0, 5, 9, 9, 0), fx(2))), usePath(0xd8, 6), usePath(0xb4), call(2)],
      segment(
        2,
        UNCHAINED,
        modelTransform(1, DOUBLE, 0x64),
        order(0xc2, le32(5, 5)),
        order(0xa3, le32(5, 5), fx(3, 0, 99)),
      ),
    ],
    setup,
  );
  const anyOrder = fc
    .tuple(fc.nat(0xff), fc.uint8Array({ maxLength: 40, size: "max" }))
    .map(([code, data]) => ((code & 0x88) === 0x08 ? [code, data.length] : order(code, data)));

  test.each([
    ["damaged files", damaged(rich)],
    [
      "random orders",
      fc
        .tuple(fc.array(anyOrder, { minLength: 20, maxLength: 40 }), fc.constantFrom(16, 32))
        .map(([orders, bits]) => metafile(orders, { ...setup, bits })),
    ],
  ])("%s throw only DecodeError, draw only finite numbers, and are written back unchanged", (_, files) => {
    const property = fc.property(files, (file) => {
      try {
        const document = parse(file);
        listRecords(document);
        if (document.diagnostics.length === 0) expect(firstDifference(serialize(document), file)).toBe(-1);
        JSON.stringify(toScene(document, { limits: { maxWork: 1e5 } }).scene, (key, value: unknown) => {
          if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
          return value;
        });
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 400 });
  });
});

describe.skipIf(lacksCorpus())("real files", () => {
  const sceneOf = (name: string): ReturnType<typeof toScene>["scene"] =>
    toScene(parse(readCorpus("os2-metafile", "toolkit20", name))).scene;

  test.each(corpusManifest("os2-metafile"))(
    "$file plays with no diagnostic, and is written back unchanged",
    ({ file }) => {
      const original = readCorpus("os2-metafile", file);
      const document = parse(original);
      expect([...document.diagnostics, ...toScene(document).diagnostics]).toEqual([]);
      expect(firstDifference(serialize(document), original)).toBe(-1);
    },
  );

  test("the whole tiger lies in its frame, and fills the middle of it", () => {
    const { width, height, children } = sceneOf("prtsamp.met");
    const bounds = boundsOf(children);
    expect(containsRect(insetRect(rectOfSize(width, height), -2), bounds)).toBe(true);
    expect(containsRect(bounds, insetRect(rectOfSize(width, height), 0.3 * width, 0.05 * height))).toBe(true);
  });

  test("the graphics sample has five hatched figures and its title", () => {
    const scene = sceneOf("graphic.met");
    expect(
      leavesOf(scene.children).filter(({ node }) => node.kind === "shape" && node.paint.kind === "tile"),
    ).toHaveLength(5);
    expect(textNodesOf(scene).map(({ text }) => text)).toEqual(["Retained Graphics Sample"]);
  });
});
