import { DecodeError } from "@paleopix/bytes";
import { describe, expect, test } from "vitest";
import { BLACK, type Clip, SceneBuilder, type SceneNode, TRANSPARENT, WHITE } from "../src/index.js";
import { IDENTITY, rectOfSize, rectRegion, scaling } from "../src/geometry/index.js";
import { createRgbaImage } from "../src/image/index.js";
import { NodeSink, PlayContext, WORK, workOf } from "../src/play/index.js";
import { hasSoftCoverage, isSeeThrough, paperOf, Recorder, Settings } from "../src/target/index.js";

const box = (offset: number) => ({ ...paperOf(rectOfSize(4, 4), BLACK), offset });
const clipOf = (size: number): Clip => ({ geometry: rectRegion(rectOfSize(size, size)) });
const outline = (nodes: readonly SceneNode[]): unknown[] =>
  nodes.map((node) => (node.kind === "group" ? outline(node.children) : node.offset));

describe("a play context", () => {
  test("goes on after a damaged record, and is exhausted by a limit", () => {
    const context = new PlayContext({ limits: { maxWork: 10 } });
    context.attempt(4, () => {
      throw new DecodeError("malformed", context.offset, "a bad record");
    });
    expect(context.isExhausted).toBe(false);
    context.attempt(8, () => context.spend(11));
    expect(context.isExhausted).toBe(true);
    expect(context.log.diagnostics).toMatchObject([
      { code: "malformed", offset: 4 },
      { limit: "maxWork", offset: 8 },
    ]);
  });

  test("refuses an allocation that passes the limit", () => {
    expect(() => new PlayContext({ limits: { maxUnpackedBytes: 9 } }).allocate(10)).toThrow(DecodeError);
  });
});

test("a node sink shares a group only among neighbours under the same clips, and charges for each", () => {
  const outer = clipOf(3);
  const inner = clipOf(2);
  const charged: Clip[] = [];
  const sink = new NodeSink((clip) => charged.push(clip));
  [[outer], [outer, inner], [outer, inner], [outer], [], [outer]].forEach((clips, at) => sink.add(box(at), clips));
  expect(outline(sink.nodes)).toEqual([[0, [1, 2], 3], 4, [5]]);
  expect(charged).toEqual([outer, inner, outer]);
});

test("work counts a shared node at each use, also in a mask", () => {
  const leaf = box(0);
  const group: SceneNode = { kind: "group", children: [leaf, leaf], clip: { mask: [leaf] } };
  expect(workOf([group])).toBe(WORK.group + 3 * workOf([leaf]));
});

describe("a recorder", () => {
  test("walks the leaves with their offsets, but not those flattened to nothing", () => {
    const recorder = new Recorder({});
    const flattened: SceneNode = { kind: "group", transform: scaling(0), children: [box(2)] };
    recorder.walk([box(1), flattened, box(3)], IDENTITY, ({ node }) => recorder.loss(`leaf ${node.offset}`));
    expect(recorder.log.diagnostics.map(({ offset }) => offset)).toEqual([1, 3]);
  });

  test("turns what the target lacks into an image, and says so", () => {
    const scene = new SceneBuilder(8, 8).add(box(5)).build();
    const recorder = new Recorder({
      rasteriser: (_nodes, _transform, area) => createRgbaImage(area.right - area.left, area.bottom - area.top),
    });
    const lowered = recorder.lower(scene, { supports: () => true, lacks: () => "boxes" });
    expect(lowered.children.at(-1)).toMatchObject({ kind: "image", image: { width: 4, height: 4 } });
    expect(recorder.log.diagnostics).toMatchObject([{ severity: "remark", offset: 5 }]);
  });
});

test("settings change only with their value, and a copy keeps the old ones", () => {
  const settings = new Settings();
  expect([settings.change("ink", BLACK), settings.change("ink", { ...BLACK })]).toEqual([true, false]);
  const saved = settings.copy();
  settings.forget("ink");
  expect([settings.change("ink", BLACK), saved.change("ink", BLACK)]).toEqual([true, false]);
});

test("an image with clear pixels is see-through, yet has a hard edge", () => {
  const palette = [TRANSPARENT, WHITE];
  const image = {
    format: "indexed",
    depth: 1,
    palette,
    width: 2,
    height: 1,
    stride: 1,
    data: Uint8Array.of(0x40),
  } as const;
  const node = { kind: "image", image, transform: IDENTITY } as const;
  expect([isSeeThrough(node), hasSoftCoverage(node)]).toEqual([true, false]);
});
