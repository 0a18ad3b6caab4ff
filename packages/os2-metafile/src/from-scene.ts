import { DiagnosticLog } from "@paleopix/bytes";
import {
  type Color,
  sameColor,
  type Scene,
  SceneBuilder,
  WHITE,
  withColor,
  type WithCssColor,
  type WriteOptions,
} from "@paleopix/scene";
import { compose, POINTS_PER_INCH, rectOfSize } from "@paleopix/scene/geometry";
import { flattenColor, flattenImage } from "@paleopix/scene/image";
import { glyphsToShape, paperOf, type PlacedLeaf, soleImage } from "@paleopix/scene/target";
import { NATURAL_DPI } from "./constants.js";
import type { MetafileDocument } from "./records.js";
import { Clips } from "./write/clips.js";
import { documentRecords } from "./write/document.js";
import { writeImage } from "./write/images.js";
import { withoutLacks } from "./write/lacks.js";
import { MetafileRecorder } from "./write/recorder.js";
import { writeShape } from "./write/shapes.js";
import { sheetOf } from "./write/sheet.js";
import { writeText } from "./write/text.js";

/** How `fromScene` writes. */
export interface FromSceneOptions extends WriteOptions {
  /** What the scene is laid on. Default: white. */
  readonly background?: Color;
}

/**
 * A metafile of the same physical size, in which shapes are shapes and text is text. Its `diagnostics` say what was
 * approximated. It has no transforms, so that readers which ignore them show it too.
 */
export function fromScene(source: Scene, given: WithCssColor<FromSceneOptions> = {}): MetafileDocument {
  const options = withColor(given);
  const log = new DiagnosticLog();
  const background = flattenColor(options.background ?? WHITE);
  if (source.iccProfile) log.remark("approximated", 0, "a metafile cannot hold a colour profile, so it is left out");
  const scene = asPlainBitmap(source, background, log) ?? source;
  const sheet = sheetOf(scene, log);
  const recorder = new MetafileRecorder(sheet, background, options, log);
  const { children } = withoutLacks(scene, recorder);
  const paper = sameColor(background, WHITE) ? [] : [paperOf(rectOfSize(scene.width, scene.height), background)];
  const clips = new Clips(recorder);
  log.attempt(() =>
    recorder.walk([...paper, ...children], sheet.transform, (leaf) => {
      recorder.clips = clips.pathsOf(leaf.clips);
      writeLeaf(leaf, recorder);
    }),
  );
  recorder.finish();
  return { records: documentRecords(sheet, recorder), diagnostics: log.diagnostics };
}

function writeLeaf({ node, transform }: PlacedLeaf, recorder: MetafileRecorder): void {
  switch (node.kind) {
    case "shape":
      return writeShape(node, transform, recorder);
    case "text":
      return writeText(node, transform, recorder);
    case "image":
      return writeImage({ ...node, transform: compose(transform, node.transform) }, recorder);
    case "glyphs":
      recorder.remark("a metafile cannot hold a bitmap font, so its text became filled shapes");
      return writeShape(glyphsToShape(node), transform, recorder);
  }
}

/** A scene that is only an image, laid on the background. One of no stated resolution gets a screen pixel a pixel. */
function asPlainBitmap(scene: Scene, background: Color, log: DiagnosticLog): Scene | undefined {
  const sole = soleImage(scene);
  if (!sole) return undefined;
  const { image, resolution } = sole;
  const plain = new SceneBuilder(image.width, image.height, NATURAL_DPI).image(flattenImage(image, background), 0, 0);
  if (resolution.x !== POINTS_PER_INCH || resolution.y !== POINTS_PER_INCH) return { ...plain.build(), resolution };
  log.remark("approximated", 0, `the image is written at ${NATURAL_DPI} dpi, so that OS/2 shows it pixel for pixel`);
  return plain.build();
}
