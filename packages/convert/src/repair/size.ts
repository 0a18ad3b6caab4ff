// How many pixels the PNG that replaces a PICT has.
import type { ShownSize, Size } from "@paleopix/documents";
import type { Scene } from "@paleopix/scene";
import { compose, isAxisAligned, POINTS_PER_INCH } from "@paleopix/scene/geometry";
import { leavesOf, soleImage, viewportOf } from "@paleopix/scene/target";

const DEFAULT_DPI = 300;
/** A page of A3 at 300 dpi fits. Office programs hold every picture unpacked. */
const MAX_PIXELS = 25_000_000;
const MAX_SIDE = 16_384;
const ROUNDING = 1e-6;

/** The pixels of a picture that is one bitmap, even if it is stored in bands or has a margin round it. */
export function ownPixels(scene: Scene): Size | undefined {
  const sole = soleImage(scene)?.image;
  if (sole) return { width: sole.width, height: sole.height };
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < ROUNDING;
  const leaves = leavesOf(scene.children);
  const isOnTheGrid = leaves.every(({ node, transform }) => {
    if (node.kind !== "image") return false;
    const toPage = compose(transform, node.transform);
    const isUnscaled = Math.abs(toPage[0] - 1) < ROUNDING && Math.abs(toPage[3] - 1) < ROUNDING;
    return isAxisAligned(toPage) && isUnscaled && toPage.every(isWhole);
  });
  if (!isOnTheGrid) return undefined;
  return leaves.length > 0 ? { width: scene.width, height: scene.height } : { width: 1, height: 1 };
}

/** In the picture's own proportions, and fine enough in the direction in which the page stretches it more. */
export function pixelsAsShown(scene: Scene, shown: ShownSize | undefined, dpi = DEFAULT_DPI): Size {
  const natural = {
    width: (scene.width / scene.resolution.x) * POINTS_PER_INCH,
    height: (scene.height / scene.resolution.y) * POINTS_PER_INCH,
  };
  const scaleFor = (side: keyof Size): number => {
    const left = 1 - (shown?.cropped?.[side] ?? 0) / natural[side];
    const points = shown ? shown[side] / (left > 0 ? left : 1) : natural[side];
    return ((points / POINTS_PER_INCH) * dpi) / scene[side];
  };
  const scale = Math.min(
    Math.max(scaleFor("width"), scaleFor("height")),
    Math.sqrt(MAX_PIXELS / (scene.width * scene.height)),
    MAX_SIDE / Math.max(scene.width, scene.height),
  );
  const { width, height } = viewportOf(scene, { width: scene.width * scale });
  return { width, height };
}
