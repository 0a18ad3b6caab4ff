import type { Diagnostic, LimitOptions } from "@paleopix/bytes";
import type { Blend } from "./blend.js";
import type { FontProvider, FontRequest } from "./font.js";
import type { Matrix } from "../geometry/matrix.js";
import type { Path } from "../geometry/path.js";
import type { Rect } from "../geometry/rect.js";
import type { Region } from "../geometry/region.js";
import type { Image, RgbaImage } from "../image/image.js";
import type { Color, Paint } from "./paint.js";

/**
 * A picture as plain immutable data. One unit is one pixel at natural size, the origin is the top-left corner and
 * y runs down. Nodes are drawn first to last; a node or an image may be shared by several parents.
 */
export interface Scene {
  /** Whole pixels, at least 1. */
  readonly width: number;
  readonly height: number;
  /** Units per inch, which gives the physical size. */
  readonly resolution: { readonly x: number; readonly y: number };
  readonly children: readonly SceneNode[];
  /** Set for icons and the like, whose undrawn parts are see-through unless the user names a background. */
  readonly transparent?: boolean;
  readonly iccProfile?: Uint8Array;
}

/** Anything in a scene's tree; `kind` tells which. */
export type SceneNode = LeafNode | GroupNode;
/** A node that draws something itself. */
export type LeafNode = ShapeNode | ImageNode | TextNode | GlyphsNode;

/**
 * A path is anti-aliased. A region stays crisp: unless it is turned or reduced, renderers snap its edges to whole
 * device pixels, so thin rules stay sharp and abutting regions leave no seam.
 */
export type Geometry = Path | Region;

interface BaseNode {
  /** Where the record that drew this starts in the file, for diagnostics and for replaying a picture in steps. */
  readonly offset?: number;
}

interface BlendedNode extends BaseNode {
  /** Source-over when absent. */
  readonly blend?: Blend;
}

/** How a line is drawn along a path. */
export interface Stroke {
  /** Centred on the path. 0 is a hairline: one device pixel at any scale. */
  readonly width: number;
  /** Makes it a hairline wherever it would be thinner than one, so that it does not fade in a reduced picture. */
  readonly atLeastHairline?: boolean;
  /** Default: butt. */
  readonly cap?: "butt" | "round" | "square";
  /** Default: miter. */
  readonly join?: "miter" | "round" | "bevel";
  /** As in SVG. Default: 10. */
  readonly miterLimit?: number;
  /** Alternating on and off lengths. */
  readonly dash?: readonly number[];
  readonly dashOffset?: number;
}

/** Fills its geometry, or with `stroke` outlines it. Never both: use two nodes. */
export interface ShapeNode extends BlendedNode {
  readonly kind: "shape";
  readonly geometry: Geometry;
  readonly paint: Paint;
  readonly stroke?: Stroke;
}

/** Pixels stay sharp when enlarged, unless `smooth` is set, and are averaged when reduced. */
export interface ImageNode extends BlendedNode {
  readonly kind: "image";
  readonly image: Image;
  /** From the image's pixels to the node's space. */
  readonly transform: Matrix;
  readonly smooth?: boolean;
}

/** One line of text in one font, in the order it is seen from left to right. */
export interface TextNode extends BlendedNode {
  readonly kind: "text";
  readonly text: string;
  readonly font: FontRequest;
  /** From text space, whose origin is the left end of the baseline, to the node's space. It does not move `paint`. */
  readonly transform: Matrix;
  /** The advance of each code point, in text space. The font's own when absent. */
  readonly advances?: readonly number[];
  readonly paint: Paint;
  /** Outlines the glyphs instead of filling them. Measured in text space. */
  readonly stroke?: Stroke;
}

/** Text in a bitmap font: the original's own pixels. */
export interface GlyphsNode extends BlendedNode {
  readonly kind: "glyphs";
  /** What the glyphs say. */
  readonly text: string;
  /** Each glyph's inked pixels, and the whole-pixel point they are measured from. */
  readonly glyphs: readonly { readonly x: number; readonly y: number; readonly ink: Region }[];
  readonly paint: Paint;
}

/** Keeps what lies inside a geometry, or under the opacity that `mask` would draw. `inverse` keeps the rest instead. */
export type Clip =
  | { readonly geometry: Geometry; readonly inverse?: boolean }
  | { readonly mask: readonly SceneNode[]; readonly inverse?: boolean };

/** A group is not a layer: its children blend with whatever was drawn before it. */
export interface GroupNode extends BaseNode {
  readonly kind: "group";
  readonly children: readonly SceneNode[];
  /** From the children's space to the group's own. */
  readonly transform?: Matrix;
  /** In the children's space. */
  readonly clip?: Clip;
}

/** `exact` is what the original screen showed; `smooth` is what a good printer got. */
export type Look = "exact" | "smooth";

/** The options that every format's `toScene` accepts. */
export interface PlayOptions extends LimitOptions {
  readonly look?: Look;
  /** Without it, text is measured by estimate. */
  readonly fonts?: FontProvider;
}

/** What every format's `toScene` returns. `diagnostics` are those of playing; the document holds those of parsing. */
export interface PlayResult {
  readonly scene: Scene;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Draws any nodes, for a target that cannot. `transform` maps them to device pixels, and the result covers `area`
 * (whole device pixels). The surface starts as `background`, or transparent.
 */
export type Rasteriser = (nodes: readonly SceneNode[], transform: Matrix, area: Rect, background?: Color) => RgbaImage;

/** The options that every renderer accepts. */
export interface RenderOptions {
  /** The output's size in pixels, to which the scene is stretched. Default: the scene's own. */
  readonly width?: number;
  readonly height?: number;
  /** Default: white, or nothing for a `transparent` scene. */
  readonly background?: Color;
  readonly fonts?: FontProvider;
  readonly rasteriser?: Rasteriser;
}

/** The options that every drawing format's `fromScene` accepts. */
export interface WriteOptions extends LimitOptions {
  readonly fonts?: FontProvider;
  readonly rasteriser?: Rasteriser;
}
