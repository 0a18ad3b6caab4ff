import { PathBuilder, type Scene, SceneBuilder } from "@paleopix/scene";
import { compose, rotation, translation } from "@paleopix/scene/geometry";
import { mix, polar, TURN } from "./shapes.js";

const CENTER = { x: 150, y: 150 };
const RINGS = [
  { petals: 12, length: 118, from: 0x1f8a80, to: 0x6fc7b2 },
  { petals: 10, length: 84, from: 0xe2683c, to: 0xf2a65a },
  { petals: 8, length: 50, from: 0xf6d9a0, to: 0xfff6e0 },
];

/** A poster: quadratic curves, dashes and turned text. */
export function poster(): Scene {
  const scene = new SceneBuilder(480, 300)
    .rect(0, 0, 480, 300, { fill: "#16263f" })
    .ellipse(CENTER.x, CENTER.y, 130, 130, { stroke: "#6fc7b2", strokeWidth: 2, dash: [10, 7] });
  for (const { petals, length, from, to } of RINGS) {
    for (let index = 0; index < petals; index++) {
      const angle = (index * TURN) / petals;
      const petal = new PathBuilder()
        .moveTo(CENTER)
        .quadraticTo(polar(CENTER, length * 0.8, angle - 0.42), polar(CENTER, length, angle))
        .quadraticTo(polar(CENTER, length * 0.8, angle + 0.42), CENTER)
        .close();
      scene.path(petal, { fill: mix(from, to, (1 - Math.sin(angle)) / 2) });
    }
  }
  return scene
    .ellipse(CENTER.x, CENTER.y, 11, 11, { fill: "#16263f" })
    .text("Sea", 304, 112, { family: "Times", size: 56, italic: true, fill: "#fff6e0" })
    .text("lilies", 304, 164, { family: "Times", size: 56, italic: true, fill: "#f2a65a" })
    .text("Animals, not flowers", 306, 192, { size: 14, fill: "#9fb6cf" })
    .group({ transform: compose(translation(314, 240), rotation(-0.16)) }, (label) =>
      label
        .rect(0, 0, 132, 28, { fill: "#e2683c", radius: 14 })
        .text("SEEN FROM ABOVE", 11, 18, { size: 11.5, bold: true, fill: "#fff" }),
    )
    .build();
}
