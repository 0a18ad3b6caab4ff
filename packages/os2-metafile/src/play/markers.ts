import { PathBuilder } from "@paleopix/scene";
import { compose, type Path, type Point, transformPath } from "@paleopix/scene/geometry";
import { MetafileContext } from "./context.js";
import { backgroundInk, foregroundInk } from "./inks.js";
import { THIN_STROKE } from "./pens.js";

const BLANK_MARKER = 64;
const BUILT_IN_SETS = [0x00, 0xff];

/** Within the square from -1 to 1. */
interface Marker {
  readonly path: Path;
  readonly filled?: boolean;
}

/** `count` points round the centre, starting at the top. Every second one may lie nearer to it. */
function ring(count: number, inner = 1): Point[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    const radius = index % 2 === 1 ? inner : 1;
    return { x: radius * Math.sin(angle), y: radius * Math.cos(angle) };
  });
}

function spokes(tips: readonly Point[]): Path {
  const builder = new PathBuilder();
  for (const { x, y } of tips.slice(tips.length / 2)) builder.moveTo({ x, y }).lineTo({ x: -x, y: -y });
  return builder.build();
}

function polygon(points: readonly Point[]): Path {
  return new PathBuilder().polyline(points, true).build();
}

function circle(radius: number): Path {
  return new PathBuilder().ellipse({ left: -radius, top: -radius, right: radius, bottom: radius }).build();
}

function squareCorners(): Point[] {
  return ring(4).map(({ x, y }) => ({ x: Math.round(x + y), y: Math.round(y - x) }));
}

/** By symbol, less 1. */
const MARKERS: readonly (() => Marker)[] = [
  () => ({ path: spokes(squareCorners()) }),
  () => ({ path: spokes(ring(4)) }),
  () => ({ path: polygon(ring(4)) }),
  () => ({ path: polygon(squareCorners()) }),
  () => ({ path: polygon(ring(12, 1 / Math.sqrt(3))), filled: true }),
  () => ({ path: spokes(ring(8)) }),
  () => ({ path: polygon(ring(4)), filled: true }),
  () => ({ path: polygon(squareCorners()), filled: true }),
  () => ({ path: circle(1 / 3), filled: true }),
  () => ({ path: circle(2 / 3) }),
];

export function drawMarkers(context: MetafileContext, points: readonly Point[]): void {
  const { markerSymbol, markerSet, markerBox } = context.attributes;
  if (markerSymbol === BLANK_MARKER && BUILT_IN_SETS.includes(markerSet)) return;
  const known = BUILT_IN_SETS.includes(markerSet) ? MARKERS.at(markerSymbol - 1) : undefined;
  if (!known) context.loss("unsupported", `marker ${markerSymbol} of set ${markerSet} is drawn as a cross`);
  const { path, filled } = (known ?? MARKERS[0])();
  const ink = foregroundInk(context, "marker");
  const background = backgroundInk(context, "marker");
  const cell = polygon(squareCorners());
  for (const { x, y } of points) {
    context.spend(path.segments.length);
    const place = compose(context.transform, [markerBox.x / 2, 0, 0, markerBox.y / 2, x, y]);
    const geometry = transformPath(place, path);
    if (background) context.draw({ kind: "shape", geometry: transformPath(place, cell), ...background });
    if (ink) context.draw({ kind: "shape", geometry, ...ink, stroke: filled ? undefined : THIN_STROKE });
  }
}
