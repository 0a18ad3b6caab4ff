import type { Diagnostic, OwnBytes } from "@paleopix/bytes";
import type { RenderOptions, Scene, SceneNode } from "@paleopix/scene";
import { POINTS_PER_INCH, rectOfSize, scaling } from "@paleopix/scene/geometry";
import { formatNumber, lowerToSeparableBlends, viewportOf } from "@paleopix/scene/target";
import type { Context } from "./context.js";
import { Definitions } from "./definitions.js";
import { Images } from "./images.js";
import { nodeElements } from "./nodes.js";
import { colorAttributes, STROKE_DEFAULTS } from "./paint.js";
import { commonestFamily, TEXT_DEFAULTS } from "./text.js";
import { element, escapeXml } from "./xml.js";

/** The options of `renderSvg`. */
export interface SvgOptions extends RenderOptions {
  /** What the picture was made from. With it, the file's metadata also names paleopix as its creator. */
  readonly source?: string;
}

/** An SVG file in UTF-8, and what had to be approximated in it. */
export interface SvgResult {
  readonly bytes: OwnBytes;
  readonly diagnostics: readonly Diagnostic[];
}

const SCREEN_PIXELS_PER_INCH = 96;

/** Draws a scene as a self-contained SVG file. A `width` or `height` other than the scene's scales its physical size. */
export function renderSvg(scene: Scene, options: SvgOptions = {}): SvgResult {
  const { width, height, transform, background } = viewportOf(scene, options);
  const { scene: lowered, diagnostics } = lowerToSeparableBlends(scene, options);
  const { resolution } = scene;
  const definitions = new Definitions();
  const context: Context = {
    definitions,
    images: new Images(definitions, scene.iccProfile),
    tiles: new Map(),
    fonts: options.fonts,
    family: commonestFamily(lowered, options.fonts),
    repeated: findRepeated(lowered.children),
    toPixels: transform,
    fromPixels: scaling(scene.width / width, scene.height / height),
    page: rectOfSize(width, height),
    screenScale: SCREEN_PIXELS_PER_INCH / Math.max(resolution.x, resolution.y),
  };
  const paper = element("rect", { width: scene.width, height: scene.height, ...colorAttributes("fill", background) });
  const body = nodeElements(lowered.children, context);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: physicalLength(width, resolution.x),
    height: physicalLength(height, resolution.y),
    viewBox: `0 0 ${scene.width} ${scene.height}`,
    preserveAspectRatio: "none",
    ...STROKE_DEFAULTS,
    ...(context.family !== undefined && { ...TEXT_DEFAULTS, "font-family": context.family }),
  };
  const metadata = options.source === undefined ? [] : [metadataElement(options.source)];
  const content = [...metadata, ...definitions.toMarkup(), ...(background.a > 0 ? [paper] : []), ...body];
  const empty = element("svg", root);
  const document = content.length === 0 ? [empty] : [empty.replace(/\/>$/, ">"), ...content, "</svg>"];
  return { bytes: definitions.encode(document), diagnostics };
}

function metadataElement(source: string): string {
  const namespaces = {
    "xmlns:rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  };
  const facts = `<dc:creator>paleopix</dc:creator><dc:source>${escapeXml(source)}</dc:source>`;
  return element(
    "metadata",
    {},
    element("rdf:RDF", namespaces, element("rdf:Description", { "rdf:about": "" }, facts)),
  );
}

function physicalLength(pixels: number, perInch: number): string {
  return `${formatNumber((pixels * POINTS_PER_INCH) / perInch, 4)}pt`;
}

function findRepeated(nodes: readonly SceneNode[]): Set<object> {
  const seen = new Set<object>();
  const repeated = new Set<object>();
  const note = (item: object): unknown => (seen.has(item) ? repeated : seen).add(item);
  // A repeated group's children are written once, with it; but its images must be encoded only once too.
  const visit = (siblings: readonly SceneNode[], isRepeat: boolean): void => {
    for (const node of siblings) {
      if (node.kind === "image") note(node.image);
      if (node.kind === "group") visit(node.children, isRepeat || seen.has(node));
      if (!isRepeat) note(node);
    }
  };
  visit(nodes, false);
  return repeated;
}
