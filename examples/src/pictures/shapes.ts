import { type Color, hexColor, type Paint, PathBuilder, type SceneBuilder } from "@paleopix/scene";
import type { Point } from "@paleopix/scene/geometry";

export const TURN = 2 * Math.PI;

/** The point at a distance and an angle from a centre. Angles run clockwise from three o'clock. */
export function polar(center: Point, radius: number, angle: number): Point {
  return { x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) };
}

/** From x, y pairs. */
export function polygon(...coordinates: number[]): PathBuilder {
  const points = coordinates.flatMap((x, index) => (index % 2 === 0 ? [{ x, y: coordinates[index + 1] }] : []));
  return new PathBuilder().polyline(points, points.length > 2);
}

export function mix(from: number, to: number, amount: number): Color {
  const one = hexColor(from);
  const other = hexColor(to);
  const channel = (name: "r" | "g" | "b"): number => Math.round(one[name] + (other[name] - one[name]) * amount);
  return { r: channel("r"), g: channel("g"), b: channel("b"), a: 255 };
}

/** A classic 8 by 8 pattern, from a byte for each row. */
export function pattern(rows: readonly number[], paper: number, ink: number): Paint {
  const palette = [hexColor(paper), hexColor(ink)];
  const size = { width: 8, height: 8, stride: 1 };
  return {
    kind: "tile",
    image: { format: "indexed", depth: 1, ...size, data: Uint8Array.from(rows), palette },
    transform: [1, 0, 0, 1, 0, 0],
  };
}

/** How many times wider the shell gets with each turn. */
const GROWTH = 2.3;

/** A shell on a logarithmic spiral, from its smallest chamber outwards. */
export function drawAmmonite(
  scene: SceneBuilder,
  center: Point,
  radius: number,
  { chambers = 40, perTurn = 14, strokeWidth = 1 } = {},
): void {
  const step = TURN / perTurn;
  const onSpiral = (index: number, share = 1): Point =>
    polar(center, share * radius * GROWTH ** ((index - chambers) / perTurn), 0.9 + (index - chambers) * step);
  const inner = 1 / GROWTH;
  const middle = (1 + 1 / GROWTH) / 2;
  const bulge = 1 / Math.cos(step / 2);
  for (let index = chambers - 1; index >= 0; index--) {
    const chamber = new PathBuilder()
      .moveTo(onSpiral(index))
      .quadraticTo(onSpiral(index + 0.5, bulge * 1.03), onSpiral(index + 1))
      .quadraticTo(onSpiral(index + 0.45, middle), onSpiral(index + 1, inner))
      .lineTo(onSpiral(index, inner))
      .quadraticTo(onSpiral(index - 0.55, middle), onSpiral(index))
      .close();
    const fill = mix(0xb4532a, index % 2 === 0 ? 0xf6d9a0 : 0xeebd76, (index + 1) / chambers);
    scene.path(chamber, { fill, stroke: "#4a2c1a", strokeWidth, join: "round" });
  }
}
