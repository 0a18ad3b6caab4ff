import { hexColor, type Paint, PathBuilder, type Scene, SceneBuilder } from "@paleopix/scene";
import { polygon } from "./shapes.js";

const HORIZON = 200;

function fade(top: number, bottom: number, ...colors: number[]): Paint {
  return {
    kind: "gradient",
    shape: { kind: "linear", from: { x: 0, y: top }, to: { x: 0, y: bottom } },
    stops: colors.map((color, index) => ({ position: index / (colors.length - 1), color: hexColor(color) })),
  };
}

/** A sunset: gradients, a clip and Bézier curves. */
export function landscape(): Scene {
  const scene = new SceneBuilder(480, 300)
    .rect(0, 0, 480, HORIZON, { fill: fade(0, HORIZON, 0x2b2d6b, 0xc4507a, 0xffc36b) })
    .group({ clip: new PathBuilder().rect({ left: 0, top: 0, right: 480, bottom: HORIZON }).build() }, (sky) =>
      sky.ellipse(300, 178, 46, 46, { fill: "#fff1b8" }),
    )
    .path(polygon(0, HORIZON, 0, 150, 58, 104, 96, 138, 134, 118, 236, HORIZON), { fill: "#6b3a73" })
    .path(polygon(352, HORIZON, 420, 140, 446, 158, 480, 132, 480, HORIZON), { fill: "#6b3a73" })
    .rect(0, HORIZON, 480, 100, { fill: fade(HORIZON, 300, 0xd9707a, 0x1d2455) });
  for (let row = 0; row < 6; row++) {
    const reach = 42 - row * 6;
    const y = HORIZON + 7 + row * 10;
    scene.path(polygon(300 - reach, y, 300 + reach, y), { stroke: "#ffe2a0", strokeWidth: 3, cap: "round" });
  }
  const plesiosaur = new PathBuilder()
    .moveTo({ x: 52, y: 250 })
    .cubicTo({ x: 80, y: 216 }, { x: 124, y: 214 }, { x: 150, y: 232 })
    .cubicTo({ x: 176, y: 214 }, { x: 148, y: 160 }, { x: 188, y: 152 })
    .cubicTo({ x: 200, y: 150 }, { x: 218, y: 160 }, { x: 214, y: 166 })
    .lineTo({ x: 192, y: 168 })
    .cubicTo({ x: 176, y: 176 }, { x: 198, y: 226 }, { x: 180, y: 250 })
    .close();
  return scene
    .path(plesiosaur, { fill: "#151838" })
    .text("Evening on the Tethys Sea", 24, 42, { size: 22, bold: true, fill: "#fff1b8" })
    .build();
}
