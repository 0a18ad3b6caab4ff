import { expect, test } from "vitest";
import { SceneBuilder, type SceneNode } from "../src/index.js";
import { withinWork, workOf } from "../src/play/index.js";

const page = new SceneBuilder(9, 9).rect(0, 0, 1, 1).build();
const playedAs = (children: readonly SceneNode[], diagnostics = []) => ({ scene: { ...page, children }, diagnostics });

function doubled(levels: number): readonly SceneNode[] {
  if (levels === 0) return page.children;
  const group = { kind: "group", children: doubled(levels - 1) } as const;
  return [group, group];
}

test("a picture within the limit is left as it is", () => {
  const played = playedAs(doubled(3));

  expect(withinWork(played)).toBe(played);
});

test("shared groups count at each use, and only the start of too many is kept", () => {
  const { scene, diagnostics } = withinWork(playedAs(doubled(40)), { limits: { maxWork: 10_000 } });

  expect(diagnostics).toMatchObject([
    { severity: "loss", code: "limit-exceeded", message: expect.stringContaining("maxWork (10000)") },
  ]);
  expect(workOf(scene.children)).toBeGreaterThan(9_900);
  expect(workOf(scene.children)).toBeLessThanOrEqual(10_000);
});

test("what a mask draws counts too", () => {
  const masked = { kind: "group", clip: { mask: doubled(40) }, children: page.children } as const;
  const { scene } = withinWork(playedAs([...page.children, masked]), { limits: { maxWork: 10_000 } });

  expect(scene.children).toEqual(page.children);
});

test("each dash counts", () => {
  const ruled = (dash: number[]) => {
    const { children } = new SceneBuilder(9, 9).rect(0, 0, 1000, 1000, { stroke: "#000", dash }).build();
    return withinWork(playedAs(children), { limits: { maxWork: 1000 } }).diagnostics;
  };

  expect(ruled([100, 100])).toEqual([]);
  expect(ruled([1, 1])).toMatchObject([{ code: "limit-exceeded" }]);
});

test("a long file keeps all that the limit pays for, and a short one that asks as much keeps less", () => {
  const keptOf = (bytesPerNode: number): number => {
    const nodes = Array.from({ length: 150_000 }, (_, at) => ({
      ...page.children[0],
      offset: Math.floor(at * bytesPerNode),
    }));
    return withinWork(playedAs(nodes), { limits: { maxWork: 1_000_000 } }).scene.children.length;
  };

  expect(keptOf(2)).toBe(Math.floor(1_000_000 / workOf(page.children)));
  expect(keptOf(0.001)).toBeLessThan(keptOf(2) / 10);
});
