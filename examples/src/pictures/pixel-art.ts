import { type Image, type Scene, SceneBuilder } from "@paleopix/scene";
import { drawAmmonite, mix } from "./shapes.js";

const WIDTH = 160;
const HEIGHT = 100;
const COLORS = 16;

/** Folded beds of rock, in sixteen colours. */
export function beds(): Scene {
  const palette = Array.from({ length: COLORS }, (_, index) =>
    index % 2 === 0 ? mix(0xf6d9a0, 0x5b2a1c, index / COLORS) : mix(0xe2683c, 0x16263f, index / COLORS),
  );
  const data = Uint8Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    const x = at % WIDTH;
    const y = Math.floor(at / WIDTH);
    const fault = x + y / 3 > 112 ? 11 : 0;
    const depth = y + fault + 9 * Math.sin(x / 17) + 3 * Math.sin(x / 7 + y / 25) + 12;
    return Math.min(COLORS - 1, Math.floor(depth / 8.4));
  });
  const image: Image = { format: "indexed", depth: 8, width: WIDTH, height: HEIGHT, stride: WIDTH, data, palette };
  return new SceneBuilder(WIDTH, HEIGHT).image(image, 0, 0).build();
}

/** A shell with nothing behind it. */
export function icon(size: number): Scene {
  const scene = new SceneBuilder(size, size);
  const detail = { chambers: 20, perTurn: 9, strokeWidth: size / 40 };
  drawAmmonite(scene, { x: size * 0.42, y: size * 0.47 }, size * 0.58, detail);
  return { ...scene.build(), transparent: true };
}
