// Builds GX shapes briefly, and looks at the pixels that their files give.
import { createCanvas, Path2D } from "@napi-rs/canvas";
import type { Diagnostic } from "@paleopix/bytes";
import { FontLibrary, type FontSet } from "@paleopix/fonts";
import { createRasteriser } from "@paleopix/render-canvas";
import { renderPixels } from "@paleopix/render-pixels";
import {
  createShape,
  parse,
  toScene,
  DEFAULT_INK,
  DEFAULT_STYLE,
  DEFAULT_TRANSFORM,
  FILL,
  flatten,
  serialize,
  SPACE,
} from "../src/index.js";
import type { GxGeometry, GxInk, GxShape, GxStyle, GxTransform } from "../src/index.js";
import type { FontProvider, Scene } from "@paleopix/scene";
import { type Point, rectOfSize } from "@paleopix/scene/geometry";
import { colorAt, type RgbaImage } from "@paleopix/scene/image";
import { expect } from "vitest";

type Properties = Partial<Omit<GxShape, "geometry">>;

export const points = (...xy: number[]): Point[] => xy.flatMap((x, at) => (at % 2 === 0 ? [{ x, y: xy[at + 1] }] : []));

export const rect = (x: number, y: number, width: number, height: number, properties?: Properties): GxShape =>
  createShape({ kind: "rectangle", rect: rectOfSize(width, height, x, y) }, properties);

export const polygon = (contours: number[][], properties?: Properties): GxShape =>
  createShape({ kind: "polygon", contours: contours.map((xy) => ({ points: points(...xy) })) }, properties);

export const style = (changes: Partial<GxStyle>): GxStyle => ({ ...DEFAULT_STYLE, ...changes });

export const track = (xy: number[], pen: Partial<GxStyle>, fill: number = FILL.openFrame): GxShape =>
  polygon([xy], { fill, style: style(pen) });

export const transform = (mapping: Partial<GxTransform["mapping"]>, clip?: GxShape): GxTransform => ({
  ...DEFAULT_TRANSFORM,
  clip,
  mapping: { ...DEFAULT_TRANSFORM.mapping, ...mapping },
});

export const inkIn = (space: number, ...components: number[]): GxInk => ({
  ...DEFAULT_INK,
  color: { ...DEFAULT_INK.color, space, components },
});

export const ink = (...bytes: number[]): GxInk => inkIn(SPACE.rgb, ...bytes.map((value) => value * 0x0101));

type Item = Extract<GxGeometry, { kind: "picture" }>["items"][number];

export function picture(items: (GxShape | Partial<Item>)[], properties?: Properties): GxShape {
  const none: Item = { shape: undefined, style: undefined, ink: undefined, transform: undefined };
  const whole = items.map((item) => ({ ...none, ...("geometry" in item ? { shape: item } : item) }));
  return createShape({ kind: "picture", items: whole }, properties);
}

export const fileOf = (shape: GxShape): Uint8Array => serialize(flatten(shape));

export interface Seen {
  readonly scene: Scene;
  readonly image: RgbaImage;
  /** The messages of its losses. */
  readonly losses: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  rgb(x: number, y: number): number[];
  /** A character for each pixel named by an x, y pair: # for dark, a dot for light, ? for neither. */
  marks(...xy: number[]): string;
}

export function render(scene: Scene, fonts?: FontProvider): { image: RgbaImage; diagnostics: readonly Diagnostic[] } {
  return renderPixels(scene, { fonts, rasteriser: createRasteriser({ createCanvas, Path2D, fonts }) });
}

export async function see(bytes: Uint8Array, userFonts: FontSet[] = []): Promise<Seen> {
  const document = parse(bytes);
  const fonts = new FontLibrary(userFonts);
  let played = toScene(document, { fonts });
  while (await fonts.load(played.scene)) played = toScene(document, { fonts });
  const { image, diagnostics } = render(played.scene, fonts);
  const problems = [document.diagnostics, played.diagnostics, fonts.review(played.scene), diagnostics];
  return inspect(played.scene, image, problems.flat());
}

export function inspect(scene: Scene, image: RgbaImage, diagnostics: readonly Diagnostic[]): Seen {
  const rgb = (x: number, y: number): number[] => Object.values({ ...colorAt(image, x, y) }).slice(0, 3);
  const mark = ({ x, y }: Point): string =>
    Math.max(...rgb(x, y)) < 64 ? "#" : Math.min(...rgb(x, y)) > 192 ? "." : "?";
  const losses = diagnostics.filter(({ severity }) => severity === "loss").map(({ message }) => message);
  return {
    scene,
    image,
    diagnostics,
    losses,
    rgb,
    marks: (...xy) =>
      points(...xy)
        .map(mark)
        .join(""),
  };
}

/** Draws shapes on a white page 100 points square. */
export function seeOnPage(...shapes: (GxShape | Partial<Item>)[]): Promise<Seen> {
  const paper = rect(0, 0, 100, 100, { ink: ink(255, 255, 255) });
  return see(fileOf(picture([paper, ...shapes], { transform: transform({}, paper) })));
}

/** As `seeOnPage`, for shapes of which nothing may be lost. */
export async function draw(...shapes: (GxShape | Partial<Item>)[]): Promise<Seen> {
  const seen = await seeOnPage(...shapes);
  expect(seen.losses).toEqual([]);
  return seen;
}

/** The largest difference between two colours in any channel. */
export const distance = (one: readonly number[], other: readonly number[]): number =>
  Math.max(...one.map((value, at) => Math.abs(value - other[at])));
