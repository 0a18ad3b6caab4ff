// Metafiles built byte by byte, and what they draw in their own coordinates.
import type { Diagnostic } from "@paleopix/bytes";
import * as s from "@paleopix/scene";
import { be16, be32, type BytePart, bytes, hex, le32, zeros } from "@paleopix/testing";
import { expect } from "vitest";
import { parse, serialize, toScene } from "../src/index.js";

/** The frame is this many units wide and high, and a unit is a pixel. */
export const SIDE = 200;

export const field = (id: string, ...data: BytePart[]): Uint8Array =>
  bytes(be16(8 + bytes(data).length), hex(`d3${id}`), zeros(3), data);

/** An order, descriptor item or image item with a length byte. */
export const order = (code: number, ...data: BytePart[]): Uint8Array => bytes(code, bytes(data).length, data);

/** A triplet or colour table element, whose length comes first and counts itself. */
export const triplet = (code: number, ...data: BytePart[]): Uint8Array => bytes(2 + bytes(data).length, code, data);

export const mapping = (id: string, ...triplets: BytePart[]): Uint8Array =>
  field(id, be16(2 + bytes(triplets).length), triplets);

export const fx = (...values: number[]): Uint8Array => le32(...values.map((value) => Math.round(value * 0x10000)));

export const segment = (id: number, flags: number, ...orders: BytePart[]): Uint8Array =>
  bytes(order(0x70, be32(id), be16(flags, bytes(orders).length), zeros(6)), orders);

export const CHAINED = 0x7000;
export const UNCHAINED = 0x7080;

export const colorTable = (...elements: BytePart[]): Uint8Array => field("b077", [0x40, 0, 0], elements);
export const colorList = (start: number, size: number, entries: string): Uint8Array =>
  triplet(1, 0, 1, 0, be16(start), 8, 8, 8, size, hex(entries));

export const defaults = (set: number, mask: number, ...values: BytePart[]): Uint8Array =>
  order(0x21, set, be16(mask), 0x8f, values);

export const picture = (flags: number, unit: number, resolution: number, ...frame: number[]): Uint8Array =>
  order(0xf6, flags, 0, 5, unit, le32(resolution, resolution, 0, ...frame, 0, 0));

export interface Setup {
  /** Structured fields before the descriptor. */
  resources?: BytePart;
  frame?: BytePart;
  descriptor?: BytePart;
  bits?: 16 | 32;
  /** Where the graphics data is cut into two fields. */
  cut?: number;
  fonts?: s.FontProvider;
}

export function metafile(orders: BytePart, setup: Setup = {}): Uint8Array {
  const { resources = [], frame = picture(0x40, 0, 960, 0, SIDE, 0, SIDE), descriptor = [], bits = 32, cut } = setup;
  const data = bytes(segment(1, CHAINED), orders);
  const parts = cut ? [data.subarray(0, cut), data.subarray(cut)] : [data];
  return bytes(
    field("a8a8", "00000001", 0, 0),
    resources,
    field("a8bb", "00000007"),
    field("a6bb", order(0xf7, hex("b0 0000 23 01 01"), bits === 16 ? 4 : 5), frame, descriptor),
    parts.map((part) => field("eebb", part)),
    field("a9bb", "00000007"),
    field("a9a8", "00000001"),
  );
}

export interface Drawn {
  readonly scene: s.Scene;
  readonly diagnostics: readonly Diagnostic[];
  /** Their transforms lead to the frame's coordinates, where y points up. */
  readonly leaves: s.PlacedLeaf[];
}

/** Plays orders, having checked that their file is written back unchanged. */
export function attempt(orders: BytePart, setup: Setup = {}): Drawn {
  const file = metafile(orders, setup);
  const document = parse(file);
  expect(serialize(document)).toEqual(file);
  const { scene, diagnostics } = toScene(document, setup);
  const leaves = s.leavesOf(scene.children, [1, 0, 0, -1, 0, SIDE]);
  return { scene, leaves, diagnostics: [...document.diagnostics, ...diagnostics] };
}

/** The leaves that orders draw with no diagnostic. */
export function play(orders: BytePart, setup: Setup = {}): s.PlacedLeaf[] {
  const { leaves, diagnostics } = attempt(orders, setup);
  expect(diagnostics).toEqual([]);
  return leaves;
}

export const tidy = (value: number): number => Math.round(value * 10) / 10 + 0;

const sides = ({ left, top, right, bottom }: s.Rect): number[] =>
  [left, top, right, bottom].map((side) => tidy(side) + 0);

/** Left, bottom, right and top, without the width of any stroke. */
export function extentOf({ node, transform }: s.PlacedLeaf): number[] {
  return sides(s.boundsOf([node.kind === "shape" ? { ...node, stroke: undefined } : node], transform));
}

export const clipsOf = ({ clips }: s.PlacedLeaf): number[][] =>
  clips.map(({ clip, transform }) => sides(s.clipBounds(clip, transform)!));

export const shapeOf = ({ node }: s.PlacedLeaf): s.ShapeNode => node as s.ShapeNode;

/** A path as in SVG, with only the ends of curves. */
export function traceOf(leaf: s.PlacedLeaf): string {
  const { segments } = s.transformPath(leaf.transform, shapeOf(leaf).geometry as s.Path);
  return segments
    .map((part) => (part.kind === "close" ? "Z" : `${part.kind[0].toUpperCase()}${tidy(part.to.x)},${tidy(part.to.y)}`))
    .join(" ");
}

export const rgbOf = ({ r, g, b, a }: s.Color): string => (a === 0 ? "clear" : Buffer.from([r, g, b]).toString("hex"));

export const colorOf = (leaf: s.PlacedLeaf): string => rgbOf((shapeOf(leaf).paint as s.SolidPaint).color);

export const moveTo = (x: number, y: number): Uint8Array => order(0x21, le32(x, y));
export const line = (...xy: number[]): Uint8Array => order(0xc1, le32(...xy));
export const LINE = line(0, 0, 10, 20);
export const TRIANGLE = line(0, 0, 40, 0, 0, 30);
export const area = (flags: number, ...orders: BytePart[]): BytePart => [0x68, flags, orders, order(0x60)];
export const path = (...orders: BytePart[]): BytePart => [order(0xd0, 0, 0, le32(1)), orders, 0x7f, 0];
export const usePath = (code: number, flags = 0, id = 1): Uint8Array => order(code, flags, 0, le32(id));
export const call = (id: number): Uint8Array => order(0x07, 0, 0, le32(id));
export const POP = [0x3f, 0];

export const cells = (a: number, b: number, c: number, d: number, x: number, y: number): BytePart => [
  fx(a, b, c, d),
  le32(x, y),
];
export const modelTransform = (mode: number, matrix: BytePart, code = 0x24): Uint8Array =>
  order(code, 0, mode, be16(0xcc0c), matrix);

export function font(
  id: number,
  face: BytePart,
  { codePage = 850, weight = 5, flags = 0, outline = true, height = 0, widthClass = 5 } = {},
): Uint8Array {
  return mapping(
    "ab8a",
    triplet(0x24, 5, id),
    triplet(0x1f, weight, widthClass, be16(height, 0), flags, zeros(10), outline ? 0x0c : 0),
    triplet(0x20, be16(980, codePage)),
    triplet(0x02, 0x08, 0, face, "\0junk"),
  );
}

/** An image object named 00000012. */
export function image(
  width: number,
  height: number,
  bits: number,
  rows: string,
  colors: BytePart = [],
  compression = 3,
): BytePart {
  const items = [
    order(0x70),
    order(0x94, 2, be16(1, 1, height, width)),
    order(0x95, compression, 3),
    order(0x96, bits),
  ];
  const pieces = rows.split(" ").map((row) => field("eefb", be16(0xfe92, row.length / 2), hex(row)));
  return [field("a8fb", "00000012"), colors, field("eefb", items), pieces, field("a9fb", "00000012")];
}

export const blit = (operation: number, source: number[], handle = 0x12): Uint8Array =>
  order(0xd6, 0, 0, operation, 0, be32(handle), le32(2, 10, 20, 49, 39, ...source));
