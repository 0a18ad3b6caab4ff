// Scenes that between them use every kind of node, paint, clip and blend.
import * as s from "@paleopix/scene";
import type { Blend, Clip, GradientPaint, Image, Paint, Scene, SceneBuilder, SceneNode } from "@paleopix/scene";

const { BLACK, PathBuilder, rectOfSize, rgb, solid, TRANSPARENT, WHITE } = s;
const RED = rgb(220, 30, 30);
const BLUE = rgb(30, 60, 200);
const OCHRE = rgb(200, 150, 40);

const box = (x: number, y: number, width: number, height: number) => s.rectRegion(rectOfSize(width, height, x, y));
const disc = (x: number, y: number, side: number) => new PathBuilder().ellipse(rectOfSize(side, side, x, y)).build();
const fill = (geometry: s.Geometry, paint: Paint, blend?: Blend): SceneNode => ({
  kind: "shape",
  geometry,
  paint,
  blend,
});
const clipped = (clip: Clip, ...children: SceneNode[]): SceneNode => ({ kind: "group", clip, children });
const line = (...xy: number[]) =>
  new PathBuilder().polyline(xy.flatMap((x, index) => (index % 2 === 0 ? [{ x, y: xy[index + 1] }] : [])));
const star = (rule: s.FillRule) => line(50, 5, 77, 90, 5, 37, 95, 37, 23, 90).close().build(rule);

function blocks(palette: s.Color[]): Image {
  const data = Uint8Array.of(0xf0, 0xf0, 0xf0, 0xf0, 0x03, 0x03, 0x0f, 0x0f);
  return { format: "indexed", depth: 1, palette, width: 8, height: 8, stride: 1, data };
}

/** Colour ramps that show which way up they are. */
function ramps(side: number, alpha: (x: number, y: number) => number = () => 255): Image {
  const image = s.createRgbaImage(side, side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++)
      image.data.set([(x * 255) / side, (y * 255) / side, 90, alpha(x, y)], (y * side + x) * 4);
  }
  return image;
}

function gradient(shape: GradientPaint["shape"], ...colors: s.Color[]): GradientPaint {
  return { kind: "gradient", shape, stops: colors.map((color, n) => ({ color, position: n / (colors.length - 1) })) };
}

const across = (left: number, right: number) =>
  ({ kind: "linear", from: { x: left, y: 0 }, to: { x: right, y: 30 } }) as const;
const tile = (image: Image, transform = s.IDENTITY): Paint => ({ kind: "tile", image, transform });
const stripe = fill(box(0, 40, 200, 20), solid(OCHRE));

const blended = (blend: Blend, color: s.Color) => (page: SceneBuilder) =>
  page
    .add(stripe)
    .add(clipped({ geometry: box(0, 0, 70, 100) }, fill(disc(10, 10, 80), solid(color), blend)))
    .ellipse(90, 50, 40, 15, { fill: BLUE });

const DRAWINGS: Record<string, (page: SceneBuilder) => unknown> = {
  "fill rules": (page) =>
    page
      .path(star("nonzero"), { fill: RED, stroke: BLACK })
      .group({ transform: s.translation(100, 0) }, () => page.path(star("evenodd"))),
  strokes: (page) =>
    page
      .path(line(15, 80, 40, 25, 65, 80), { stroke: RED, strokeWidth: 12 })
      .path(line(85, 80, 110, 20, 135, 80), {
        stroke: rgb(0, 0, 200, 128),
        strokeWidth: 12,
        cap: "round",
        join: "round",
      })
      .ellipse(170, 50, 20, 40, { stroke: BLACK, strokeWidth: 5, dash: [12, 8], dashOffset: -3 }),
  "curves and hairlines": (page) =>
    page
      .path(line(10, 90).quadraticTo({ x: 40, y: -50 }, { x: 90, y: 90 }), { fill: BLUE })
      .group({ transform: s.scaling(20, 10) }, () => page.path(line(6, 1, 9, 9), { stroke: BLACK, strokeWidth: 0 })),
  regions: (page) => {
    for (let band = 0; band < 30; band++) page.rect(10 + 3 * band, 10, 3, 80, { fill: rgb(4 * band, 0, 90) });
    page.add(fill(s.combineRegions(box(110, 10, 60, 60), "xor", box(130, 30, 60, 60)), solid(RED)));
  },
  tiles: (page) =>
    page
      .add(stripe)
      .add(fill(disc(3, 20, 60), tile(blocks([WHITE, BLACK]))))
      .add(fill(box(70, 10, 55, 80), tile(blocks([TRANSPARENT, BLUE]), s.translation(3, 1))))
      .group({ transform: s.translation(135, 10) }, () => page.add(fill(box(0, 0, 60, 80), tile(ramps(20))))),
  gradients: (page) =>
    page
      .add(fill(disc(5, 5, 90), gradient(across(20, 80), RED, WHITE, BLUE)))
      .add(
        fill(box(105, 5, 90, 90), gradient({ kind: "radial", center: { x: 140, y: 40 }, radius: 50 }, OCHRE, BLACK)),
      ),
  "a gradient with alpha": (page) =>
    page.add(stripe).add(fill(box(10, 10, 180, 80), gradient(across(20, 180), BLUE, { ...BLUE, a: 0 }))),
  images: (page) =>
    page
      .add(stripe)
      .image(blocks([TRANSPARENT, RED]), 4, 20, 64, 64)
      .image(
        ramps(60, (x) => 4 * x),
        72,
        20,
      )
      .image(ramps(120), 136, 20, 60, 60),
  "turned images": (page) =>
    page
      .add({ kind: "image", image: ramps(60), transform: [1, 0, 0, -1, 10, 80] })
      .add({ kind: "image", image: ramps(60), transform: s.compose(s.translation(140, 8), s.rotation(0.6)) }),
  "inverse clips": (page) =>
    page
      .add(clipped({ geometry: star("nonzero"), inverse: true }, fill(box(0, 0, 100, 100), solid(BLUE))))
      .add(clipped({ geometry: box(130, 30, 40, 40), inverse: true }, fill(disc(105, 5, 90), solid(RED)))),
  "nested masks": (page) =>
    page.add(
      clipped(
        { mask: [fill(disc(10, 5, 90), solid(BLACK)), fill(box(110, 10, 80, 80), solid(RED))] },
        clipped(
          { mask: [fill(box(40, 30, 110, 40), solid(BLUE))], inverse: true },
          fill(box(0, 0, 200, 100), tile(blocks([BLUE, RED]))),
        ),
      ),
    ),
  "a faint mask": (page) =>
    page
      .add(stripe)
      .add(
        clipped({ mask: [fill(disc(50, 5, 90), solid(rgb(0, 0, 0, 100)))] }, fill(box(0, 0, 200, 100), solid(BLUE))),
      ),
  "a shared group": (page) => {
    const group: SceneNode = {
      kind: "group",
      children: [fill(disc(0, 0, 50), solid(RED)), fill(disc(9, 9, 30), solid(BLUE))],
    };
    for (const x of [10, 75, 140]) page.add({ kind: "group", transform: s.translation(x, x / 4), children: [group] });
  },
  "bitmap glyphs": (page) => {
    const ink = s.combineRegions(box(0, -50, 40, 50), "subtract", box(10, -40, 20, 30));
    page.add({
      kind: "glyphs",
      text: "Ooo",
      glyphs: [20, 70, 120].map((x) => ({ x, y: 75, ink })),
      paint: solid(BLUE),
    });
  },
  darken: blended({ kind: "darken" }, rgb(90, 200, 200)),
  invert: blended({ kind: "bitwise", operation: "invert" }, BLACK),
  xor: blended({ kind: "bitwise", operation: "xor" }, rgb(90, 200, 130)),
  subtract: blended({ kind: "subtract" }, rgb(220, 100, 130)),
  mix: blended({ kind: "mix", weights: [0.5, 0.5, 0.5] }, RED),
  highlight: blended({ kind: "swap", colors: [WHITE, rgb(90, 200, 200)] }, BLACK),
  text: (page) =>
    page
      .text("Wide  <words> & é", 8, 26, { size: 20, fill: BLUE })
      .text("Slant αβ", 8, 56, { family: "Times", size: 24, italic: true, bold: true })
      .add({
        kind: "text",
        text: "spaced",
        font: { family: "Geneva", size: 20 },
        advances: Array<number>(6).fill(18),
        transform: s.translation(8, 88),
        paint: solid(RED),
      })
      .group({ transform: s.compose(s.translation(135, 95), s.rotation(-0.9)) }, () =>
        page.text("Turn", 0, 0, { size: 28 }),
      ),
  "painted text": (page) => {
    const font = { family: "Helvetica", size: 22, bold: true };
    const at = (y: number) => s.compose(s.translation(10, y), s.scaling(2));
    page
      .add({ kind: "text", text: "Ramp", font, transform: at(40), paint: gradient(across(10, 130), RED, BLUE) })
      .add({ kind: "text", text: "Edge", font, transform: at(85), paint: solid(BLACK), stroke: { width: 1 } });
  },
};

export const SCENES: readonly (readonly [name: string, scene: Scene])[] = Object.entries(DRAWINGS).map(
  ([name, draw]) => {
    const page = new s.SceneBuilder(200, 100);
    draw(page);
    return [name, page.build()];
  },
);
