import { PathBuilder, type Scene, SceneBuilder } from "@paleopix/scene";
import { polar, polygon, TURN } from "./shapes.js";

const CENTER = { x: 330, y: 150 };
const INK = "#1d3557";
const ACCENT = "#c8402e";

/** A field map with its compass rose: lines, arcs and labels. */
export function compass(): Scene {
  const scene = new SceneBuilder(480, 300)
    .rect(0, 0, 480, 300, { fill: "#f2f6f4" })
    .rect(10, 10, 460, 280, { stroke: INK, strokeWidth: 2 })
    .text("Quarry survey", 28, 48, { family: "Times", size: 26, bold: true, fill: INK })
    .ellipse(CENTER.x, CENTER.y, 96, 96, { fill: "#fff", stroke: INK, strokeWidth: 2 });
  const ticks = new PathBuilder();
  for (let angle = 0; angle < TURN; angle += TURN / 32)
    ticks.moveTo(polar(CENTER, 88, angle)).lineTo(polar(CENTER, 96, angle));
  scene.path(ticks, { stroke: INK });
  for (const eighth of [1, 3, 5, 7, 0, 2, 4, 6]) {
    const angle = (eighth * TURN) / 8;
    const tip = polar(CENTER, eighth % 2 === 0 ? 86 : 58, angle);
    for (const side of [-1, 1]) {
      const half = new PathBuilder().polyline([CENTER, tip, polar(CENTER, 20, angle + (side * TURN) / 8)], true);
      scene.path(half, { fill: side < 0 ? "#fff" : eighth === 6 ? ACCENT : INK, stroke: INK, join: "round" });
    }
  }
  [..."ESWN"].forEach((letter, quarter) => {
    const { x, y } = polar(CENTER, 112, (quarter * TURN) / 4);
    scene.text(letter, x - 7, y + 6, { family: "Times", size: 18, bold: true, fill: INK });
  });
  ["#d5e6d0", "#bdd8b8", "#a3c79f", "#89b588"].forEach((fill, level) =>
    scene.ellipse(110 + level * 5, 160 - level * 6, 80 - level * 19, 70 - level * 17, { fill, stroke: "#4f7a55" }),
  );
  return scene
    .path(polygon(40, 244, 122, 146), { stroke: ACCENT, strokeWidth: 2, dash: [6, 4] })
    .ellipse(125, 142, 5, 5, { fill: ACCENT })
    .text("The path to the dig", 28, 268, { size: 13, fill: INK })
    .build();
}
