import {
  BLACK,
  type Color,
  type GroupNode,
  type Image,
  type ImageNode,
  rgb,
  sameColor,
  type Scene,
  type SceneNode,
  type ShapeNode,
  solid,
  WHITE,
} from "@paleopix/scene";
import { IDENTITY, type Matrix, rectOfSize, rectRegion, type Region } from "@paleopix/scene/geometry";
import { colorAt, type IndexedImage } from "@paleopix/scene/image";
import { type PixelOptions, renderPixels } from "../src/index.js";

/** Pictures in these tests are rows of these letters. */
export const INKS: Record<string, Color> = {
  ".": WHITE,
  "#": BLACK,
  r: rgb(255, 0, 0),
  g: rgb(0, 255, 0),
  b: rgb(0, 0, 255),
  "+": rgb(128, 128, 128),
  " ": rgb(0, 0, 0, 0),
};

export function sceneOf(width: number, height: number, ...children: SceneNode[]): Scene {
  return { width, height, resolution: { x: 72, y: 72 }, children };
}

export const box = (left: number, top: number, width: number, height: number): Region =>
  rectRegion(rectOfSize(width, height, left, top));

export function filled(geometry: ShapeNode["geometry"], color = BLACK, rest: Partial<ShapeNode> = {}): ShapeNode {
  return { kind: "shape", geometry, paint: solid(color), ...rest };
}

export const group = (rest: Partial<GroupNode>, ...children: SceneNode[]): GroupNode => ({
  kind: "group",
  children,
  ...rest,
});

export const placed = (image: Image, transform: Matrix = IDENTITY): ImageNode => ({ kind: "image", image, transform });

export function bitmap(rows: string[], letters = ".#rgb", depth: IndexedImage["depth"] = 8): IndexedImage {
  const width = rows[0].length;
  const height = rows.length;
  const stride = Math.ceil((width * depth) / 8);
  const data = new Uint8Array(stride * height);
  rows.forEach((row, y) =>
    [...row].forEach((letter, x) => {
      data[y * stride + ((x * depth) >> 3)] |= letters.indexOf(letter) << (8 - depth - ((x * depth) & 7));
    }),
  );
  return { format: "indexed", depth, palette: [...letters].map((letter) => INKS[letter]), width, height, stride, data };
}

export function lettersOf(image: Image): string[] {
  const letter = (color: Color) => Object.keys(INKS).find((key) => sameColor(INKS[key], color)) ?? "?";
  return Array.from({ length: image.height }, (_, y) =>
    Array.from({ length: image.width }, (_, x) => letter(colorAt(image, x, y))).join(""),
  );
}

export const draw = (scene: Scene, options?: PixelOptions): string[] => lettersOf(renderPixels(scene, options).image);
