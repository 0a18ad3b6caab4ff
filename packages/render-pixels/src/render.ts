import { Budget, type Diagnostic, DiagnosticLog, hasLoss, type LimitOptions } from "@paleopix/bytes";
import type { Color, Image, RenderOptions, Scene } from "@paleopix/scene";
import { compose, containsRect, isRectRegion, type Rect, rectOfSize, roundOutRect } from "@paleopix/scene/geometry";
import { cropImage, isOpaque, packColor, type RgbaImage } from "@paleopix/scene/image";
import { leavesOf, viewportOf } from "@paleopix/scene/target";
import { computesAlpha, sourceOver } from "./blend.js";
import { covers, indexedPainter } from "./indexed.js";
import { toIndexedImage, toRgbImage, unpackColor } from "./narrow.js";
import { type PaintContext, painterFor } from "./passes.js";
import { isCrisp, type Mark, marksOf, type TextOptions } from "./plan.js";
import { areaOf, createSurface, heightOf, imageOf, type Painter, stripsOf, type Surface, widthOf } from "./surface.js";
import { type Meter, planWithin } from "./work.js";

/** The options of `renderPixels`. */
export interface PixelOptions extends RenderOptions, LimitOptions, TextOptions {
  /** The part of the output to draw, in its pixels. Default: all of it. */
  readonly area?: Rect;
}

/** The pixels of a scene, and what had to be left out of them. */
export interface Rendering {
  readonly image: RgbaImage;
  readonly diagnostics: readonly Diagnostic[];
}

/** A scene, ready to be drawn a strip at a time. */
export interface BandedRendering {
  readonly width: number;
  readonly height: number;
  /** Full-width strips from the top down, all of one format and palette. Each is valid until the next is asked for. */
  readonly bands: Iterable<Image>;
  readonly diagnostics: readonly Diagnostic[];
}

/** A picture that fits one band can be given a palette. */
const BAND_PIXELS = 1 << 22;
const MAX_SPARE_PIXELS = 1 << 20;

/** Draws a scene, or one area of it, to RGBA pixels. */
export function renderPixels(scene: Scene, options: PixelOptions = {}): Rendering {
  const job = prepare(scene, options, options.area);
  const surface = createSurface(job.area);
  job.paint(surface);
  return { image: imageOf(surface), diagnostics: job.diagnostics };
}

/** Draws a scene a strip at a time, in the narrowest pixel format that holds it. */
export function renderBands(scene: Scene, options: RenderOptions & LimitOptions & TextOptions = {}): BandedRendering {
  const job = prepare(scene, options);
  const bands = { [Symbol.iterator]: () => bandsOf(job) };
  return { width: widthOf(job.area), height: heightOf(job.area), bands, diagnostics: job.diagnostics };
}

interface Job {
  readonly area: Rect;
  readonly background: Color;
  readonly marks: readonly Mark[];
  readonly diagnostics: readonly Diagnostic[];
  paint(surface: Surface): void;
}

function prepare(scene: Scene, options: PixelOptions, part?: Rect): Job {
  const { width, height, transform, background } = viewportOf(scene, options);
  const area = roundOutRect(part ?? rectOfSize(width, height));
  const { fonts, rasteriser, textPainter } = options;
  const log = new DiagnosticLog();
  const marks = marksOf(leavesOf(scene.children, transform), area, width * height, fonts);
  const plan = (meter: Meter): Painter =>
    painterFor(marks, { fonts, rasteriser, textPainter, outputPixels: width * height, log, meter } as PaintContext);
  const draw = planWithin(Budget.from(options), area, log, plan);
  // Paper that a blend would meet as an opaque backdrop is laid under the finished drawing instead.
  const paperLast = marks.some(({ leaf }) => leaf.node.blend?.kind === "porter-duff");
  const needsPaper = marks.some(({ leaf }) => computesAlpha(leaf.node.blend));
  const paper = packColor(background) | 0;
  const paint = (surface: Surface): void => {
    const { pixels } = surface;
    pixels.fill(paperLast ? 0 : paper);
    draw(surface);
    if (needsPaper && (paperLast || background.a === 255)) {
      for (let at = 0; at < pixels.length; at++) pixels[at] = sourceOver(pixels[at] | 0, paper);
    }
  };
  return { area, background, marks, diagnostics: log.diagnostics, paint };
}

function* bandsOf(job: Job): Generator<Image> {
  const { area, marks, background } = job;
  const whole = marks.length === 1 && untouchedImage(marks[0], area, background);
  const strips = stripsOf(area, BAND_PIXELS);
  const paintIndexed = !whole && !hasLoss(job.diagnostics) && indexedPainter(marks, area, background);
  if (whole) yield whole;
  else if (paintIndexed) for (const strip of strips) yield paintIndexed(strip);
  else yield* compositedBands(job, strips);
}

/** The pixels of the last small picture that left as palette indices. Fresh memory takes longer to get than to fill. */
let sparePixels: Uint32Array | undefined;

function* compositedBands(job: Job, strips: readonly Rect[]): Generator<Image> {
  const { area, marks, background } = job;
  // `toRgbImage` works on four pixels at a time.
  const length = areaOf(strips[0]) + 3;
  const pixels = sparePixels && sparePixels.length >= length ? sparePixels : new Uint32Array(length);
  sparePixels = undefined;
  const opaque = background.a === 255 || (!hasLoss(job.diagnostics) && isCoveredOpaquely(marks, area));
  for (const strip of strips) {
    const surface = createSurface(strip, pixels.subarray(0, length));
    job.paint(surface);
    const isWhole = strips.length === 1;
    const indexed = isWhole ? toIndexedImage(surface) : undefined;
    if (indexed && pixels.length <= MAX_SPARE_PIXELS) sparePixels = pixels;
    yield indexed ?? (opaque || (isWhole && isOpaque(imageOf(surface))) ? toRgbImage(surface) : imageOf(surface));
  }
}

/** The mark's own pixels, if they are the whole output as they stand. */
function untouchedImage(mark: Mark, area: Rect, background: Color): Image | undefined {
  const { leaf, clip, bounds } = mark;
  const { node } = leaf;
  if (node.kind !== "image" || !isCrisp(mark) || !isRectRegion(clip.region) || !containsRect(bounds, area))
    return undefined;
  const [a, , , d, e, f] = compose(leaf.transform, node.transform);
  if (a !== 1 || d !== 1 || !Number.isInteger(e) || !Number.isInteger(f)) return undefined;
  const image = cropImage(node.image, rectOfSize(widthOf(area), heightOf(area), -e, -f));
  if (image.format !== "indexed") return image.format === "rgba" ? undefined : image;
  if (background.a === 0 || isOpaque(image)) return image;
  const palette = image.palette.map((color) => unpackColor(sourceOver(packColor(color), packColor(background))));
  return { ...image, palette };
}

function isCoveredOpaquely(marks: readonly Mark[], area: Rect): boolean {
  const isSolid = ({ leaf: { node } }: Mark): boolean => {
    const ink = node.kind === "image" ? node : node.paint;
    return "image" in ink ? isOpaque(ink.image) : ink.kind === "solid" && ink.color.a === 255;
  };
  return (
    !marks.some(({ leaf }) => computesAlpha(leaf.node.blend)) && covers(marks.filter(isCrisp).filter(isSolid), area)
  );
}
