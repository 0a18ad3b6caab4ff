// Chooses the records for each leaf. What no one record can draw becomes a clip, with the paint laid through it.
import {
  BLACK,
  boundsOf,
  type GlyphsNode,
  PathBuilder,
  type SceneNode,
  type ShapeNode,
  solid,
  type TextNode,
} from "@paleopix/scene";
import {
  asPath,
  combineRegions,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  meanScale,
  rectRegion,
  type Region,
  regionBounds,
  regionRects,
  roundOutRect,
  transformPath,
  transformRect,
} from "@paleopix/scene/geometry";
import { glyphsToShape, type PlacedClip, type PlacedLeaf } from "@paleopix/scene/target";
import { layoutText, textToPath } from "@paleopix/scene/text";
import { pixelsOf } from "../geometry.js";
import { writeImage, writeTiles } from "./bitmaps.js";
import { areaShape, crispRegion, isSimilarity } from "./geometry.js";
import { setInk, type Stipple, stippleOf } from "./ink.js";
import { PictureRecorder } from "./recorder.js";
import { writeShape } from "./shapes.js";
import { writeText } from "./text.js";

type Painted = ShapeNode | TextNode;

/** A region of more rectangles than this is shorter as a clip than as fills. */
const MAX_FILLED_RECTS = 16;

export function writeNodes(nodes: readonly SceneNode[], toPage: Matrix, recorder: PictureRecorder): void {
  recorder.walk(nodes, toPage, (leaf) => writeLeaf(leaf, recorder));
}

function writeLeaf({ node, transform, clips }: PlacedLeaf, recorder: PictureRecorder): void {
  const clipTo = (...more: PlacedClip[]): void =>
    recorder.clipTo([...clips, ...more], (clip) => writeClip(clip, recorder));
  if (node.kind === "image") {
    if (!invert(node.transform)) return;
    clipTo();
    return writeImage(node, transform, recorder);
  }
  const painted = node.kind === "glyphs" ? glyphsAsShape(node, recorder) : withoutTextStroke(node, recorder);
  const { paint } = painted;
  const stipple = stippleFor(painted, transform);
  if (isDirect(painted, transform, stipple)) {
    clipTo();
    if (painted.kind === "shape") writeShape(painted, transform, recorder, stipple);
    else writeText(painted, stipple!.high, transform, recorder);
    return;
  }
  const { page, fonts } = recorder;
  const area = roundOutRect(intersectRects(page, boundsOf([painted], transform, fonts)));
  if (isEmptyRect(area)) return;
  const isFill = painted.kind === "shape" && !painted.stroke;
  const clip = isFill
    ? { geometry: painted.geometry }
    : { mask: [{ ...painted, paint: solid(BLACK), blend: undefined }] };
  clipTo({ clip, transform });
  if (stipple) {
    setInk(painted, recorder, stipple);
    recorder.add({ kind: "fillRect", rect: pixelsOf(area) });
  } else if (paint.kind === "tile") writeTiles(painted, paint, transform, area, recorder);
  else {
    const geometry = new PathBuilder().rect(transformRect(invert(transform)!, area)).build();
    writeShape({ kind: "shape", geometry, paint, blend: painted.blend }, transform, recorder);
  }
}

function stippleFor({ paint }: Painted, toPage: Matrix): Stipple | undefined {
  if (paint.kind === "solid") return { high: paint.color };
  return paint.kind === "tile" ? stippleOf(paint, toPage) : undefined;
}

/** Whether the node's own records can carry its paint. */
function isDirect(node: Painted, toPage: Matrix, stipple?: Stipple): boolean {
  if (node.kind === "text") return node.paint.kind === "solid";
  if (node.paint.kind === "gradient") return node.stroke?.width !== 0 || isSimilarity(toPage);
  if (!stipple || node.stroke) return stipple !== undefined;
  const region = crispRegion(node.geometry, toPage);
  return !region || regionRects(region).length <= MAX_FILLED_RECTS;
}

function glyphsAsShape(node: GlyphsNode, recorder: PictureRecorder): ShapeNode {
  recorder.remark("BPicture cannot hold a bitmap font, so its text became shapes");
  return glyphsToShape(node);
}

function withoutTextStroke(node: Painted, recorder: PictureRecorder): Painted {
  if (node.kind === "shape" || !node.stroke) return node;
  const { fonts } = recorder;
  if (layoutText(node, fonts).some(({ character, glyph }) => !glyph && character.trim() !== "")) {
    recorder.loss("outlined text became solid text, as no font is at hand to give its outlines");
    return { ...node, stroke: undefined };
  }
  recorder.remark("BPicture cannot stroke text, so outlined text became shapes");
  const { paint, blend, transform } = node;
  const stroke = { ...node.stroke, width: node.stroke.width * meanScale(transform) };
  return { kind: "shape", geometry: transformPath(transform, textToPath(node, fonts)), paint, blend, stroke };
}

function writeClip({ clip, transform }: PlacedClip, recorder: PictureRecorder): void {
  const { inverse = false } = clip;
  if ("mask" in clip) {
    const mask = new PictureRecorder(recorder.page, { limits: recorder.budget, fonts: recorder.fonts }, recorder.log);
    writeNodes(clip.mask, transform, mask);
    const token = recorder.subpictures.push(mask.finish()) - 1;
    return recorder.add({ kind: "clipToPicture", token, where: { x: 0, y: 0 }, inverse });
  }
  const region = crispRegion(clip.geometry, transform);
  if (region) {
    const page = rectRegion(recorder.page);
    return writeRegionClip(combineRegions(page, inverse ? "subtract" : "intersect", region), recorder);
  }
  const shape = areaShape(transformPath(transform, asPath(clip.geometry)), recorder);
  recorder.add({ kind: "clipToShape", inverse, shape });
}

function writeRegionClip(region: Region, recorder: PictureRecorder): void {
  const rects = regionRects(region).map(pixelsOf);
  const bounds = pixelsOf(regionBounds(region));
  recorder.spend(rects.length);
  // Haiku takes an empty list for no clip at all, but an invalid rectangle hides everything.
  if (rects.length === 0) recorder.add({ kind: "clipToRect", inverse: false, rect: bounds });
  else recorder.set({ kind: "setClippingRects", bounds, rects });
  recorder.settings.forget("setClippingRects");
}
