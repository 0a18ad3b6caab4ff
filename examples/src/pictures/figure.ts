import { type Image, type Scene, SceneBuilder } from "@paleopix/scene";
import { drawAmmonite, mix, pattern, polygon } from "./shapes.js";

const INK = "#2b2622";
const BASELINE = 232;

/** Made-up figures, each with a pattern as a drawing program of the time would offer. */
const BARS = [
  { label: "Clay", height: 52, fill: pattern([0x88, 0, 0x22, 0, 0x88, 0, 0x22, 0], 0xf6d9a0, 0x8a5a2b) },
  { label: "Chalk", height: 96, fill: pattern([0xff, 0x80, 0x80, 0x80, 0xff, 8, 8, 8], 0xf4b8a0, 0xa8402a) },
  { label: "Shale", height: 138, fill: pattern([1, 2, 4, 8, 0x10, 0x20, 0x40, 0x80], 0xbfe0da, 0x1f6f68) },
  { label: "Marl", height: 74, fill: pattern([0x88, 0x55, 0x22, 0, 0x88, 0x55, 0x22, 0], 0xcfd8ee, 0x3a4f8c) },
];

/** A figure from a thesis: curves, patterns, text and a bitmap. */
export function figure(): Scene {
  const scene = new SceneBuilder(480, 300)
    .rect(0, 0, 480, 300, { fill: "#fffaf0" })
    .text("Ammonites by kind of rock", 24, 40, { family: "Times", size: 24, bold: true, fill: INK })
    .image(strata(), 24, 50, 432, 4);
  drawAmmonite(scene, { x: 116, y: 148 }, 104);
  for (const count of [0, 20, 40, 60]) {
    const y = BASELINE - count * 2.5;
    scene.rect(264, y, 192, 1, { fill: "#d9cfbd" });
    scene.text(String(count), count === 0 ? 251 : 246, y + 4, { size: 10, fill: INK });
  }
  BARS.forEach(({ label, height, fill }, index) => {
    const x = 276 + index * 45;
    scene.rect(x + 0.5, BASELINE - height + 0.5, 32, height, { fill, stroke: INK });
    scene.text(label, x + 17 - label.length * 2.7, BASELINE + 16, { size: 10, fill: INK });
  });
  return scene
    .path(polygon(264.5, 74, 264.5, BASELINE + 1), { stroke: INK })
    .rect(264, BASELINE, 192, 1, { fill: INK })
    .text("Figure 3. A shell in section, and some invented counts.", 24, 282, {
      family: "Times",
      size: 13,
      italic: true,
      fill: INK,
    })
    .build();
}

function strata(): Image {
  const palette = Array.from({ length: 16 }, (_, index) => mix(0xb4532a, 0xf6d9a0, index / 15));
  const data = Uint8Array.from(palette.keys());
  return { format: "indexed", depth: 8, width: 16, height: 1, stride: 16, data, palette };
}
