// What GX's objects hold. Records and the object graph share these types, and differ only in their `Links`.
import type { Point, Rect } from "@paleopix/scene/geometry";

/** What stands for a reference to each kind of object: a number in records, the object itself in a graph. */
export interface Links {
  readonly shape: unknown;
  readonly style: unknown;
  readonly ink: unknown;
  readonly transform: unknown;
  readonly profile: unknown;
  readonly colorSet: unknown;
  readonly tag: unknown;
  readonly bitImage: unknown;
  readonly fontName: unknown;
}

/** The kinds of object that a stream numbers. */
export type ObjectKind = keyof Links;

/** x′ = (a·x + c·y + h) / t and y′ = (b·x + d·y + k) / t, where t = u·x + v·y + w. */
export type Mapping = Readonly<Record<"a" | "b" | "c" | "d" | "h" | "k" | "u" | "v" | "w", number>>;

/** One connected part of a polygon. */
export interface Contour {
  readonly points: readonly Point[];
}

/** One connected part of a path. */
export interface PathContour extends Contour {
  /** For each point, whether it is a quadratic's control point. */
  readonly offCurve: readonly boolean[];
}

/** A shape made of pixels, whose top-left corner is at `position`. */
export interface Bitmap<L extends Links> {
  readonly kind: "bitmap";
  readonly image: L["bitImage"];
  readonly width: number;
  readonly height: number;
  readonly rowBytes: number;
  readonly pixelSize: number;
  readonly space: number;
  readonly colorSet: L["colorSet"];
  readonly profile: L["profile"];
  readonly position: Point;
}

/** Text in one style, whose baseline starts at `position`. */
export interface Text {
  readonly kind: "text";
  /** In the encoding of the shape's style. */
  readonly text: Uint8Array;
  readonly characterCount: number;
  readonly position: Point;
}

/** A stretch of text in a style of its own. */
export interface StyleRun<L extends Links> {
  /** Characters in a glyph shape, bytes in a layout. */
  readonly length: number;
  readonly style: L["style"];
}

/** Text whose characters are each placed and turned. */
export interface Glyphs<L extends Links> {
  readonly kind: "glyph";
  readonly text: Uint8Array;
  readonly characterCount: number;
  /** None, one, or one for each character. */
  readonly positions: readonly Point[];
  /** None, or for each character whether its position is absolute instead of added to the pen's. */
  readonly absolute: readonly boolean[];
  /** None, or for each character the vector that turns and scales it. */
  readonly tangents: readonly Point[];
  readonly runs: readonly StyleRun<L>[];
}

/** A line of text that is set with its fonts' ligatures, kerning and directions. */
export interface Layout<L extends Links> {
  readonly kind: "layout";
  readonly text: Uint8Array;
  readonly position: Point;
  readonly width: number;
  readonly flush: number;
  readonly justification: number;
  readonly flags: number;
  /** None, or 32 distances. */
  readonly baselines: readonly number[];
  readonly runs: readonly StyleRun<L>[];
  readonly levels: readonly { readonly length: number; readonly level: number }[];
}

/** A shape in a picture. A style, ink or transform given here replaces the shape's own. */
export interface PictureItem<L extends Links> {
  readonly shape: L["shape"];
  readonly style: L["style"];
  readonly ink: L["ink"];
  readonly transform: L["transform"];
}

/** The thirteen types of shape. */
export type Geometry<L extends Links> =
  | { readonly kind: "empty" }
  | { readonly kind: "point"; readonly points: readonly [Point] }
  | { readonly kind: "line"; readonly points: readonly [Point, Point] }
  | { readonly kind: "curve"; readonly points: readonly [Point, Point, Point] }
  | { readonly kind: "rectangle"; readonly rect: Rect }
  | { readonly kind: "polygon"; readonly contours: readonly Contour[] }
  | { readonly kind: "path"; readonly contours: readonly PathContour[] }
  | Bitmap<L>
  | Text
  | Glyphs<L>
  | Layout<L>
  | { readonly kind: "full" }
  | { readonly kind: "picture"; readonly items: readonly PictureItem<L>[] };

export type ShapeType = Geometry<Links>["kind"];

/** An object that can carry tags. */
export interface Tagged<L extends Links> {
  readonly tags: readonly NonNullable<L["tag"]>[];
}

/** What a shape has beside its geometry, style, ink and transform. */
export interface ShapeProperties<L extends Links> extends Tagged<L> {
  readonly attributes: number;
  /** One of `FILL`. */
  readonly fill: number;
}

/** How the corners of a frame are drawn. `miter` is in pen widths. */
export interface Join<L extends Links> {
  readonly attributes: number;
  readonly shape: L["shape"];
  readonly miter: number;
}

/** A shape that is stamped along a frame, every `advance`. */
export interface Dash<L extends Links> {
  readonly attributes: number;
  readonly shape: L["shape"];
  readonly advance: number;
  readonly phase: number;
  readonly scale: number;
}

/** The shapes at the ends of an open frame. */
export interface Caps<L extends Links> {
  readonly attributes: number;
  readonly start: L["shape"];
  readonly end: L["shape"];
}

/** A shape repeated on the grid of the vectors u and v. */
export interface Pattern<L extends Links> extends Readonly<Record<"ux" | "uy" | "vx" | "vy", number>> {
  readonly attributes: number;
  readonly shape: L["shape"];
}

/** One drawing of the glyphs in a text face. Its measures are in ems. */
export interface FaceLayer<L extends Links> {
  readonly fill: number;
  readonly flags: number;
  readonly style: L["style"];
  readonly transform: L["transform"];
  readonly boldX: number;
  readonly boldY: number;
}

/** A look such as bold, outline or underline, made by drawing glyphs in layers. */
export interface TextFace<L extends Links> {
  readonly advanceMapping: Mapping;
  readonly layers: readonly FaceLayer<L>[];
}

/** A structure whose fields are all numbers. */
export type Numbers<Name extends string> = Readonly<Record<Name, number>>;

/** How a layout spaces and shifts the glyphs of a run. */
export type RunControls = Numbers<
  | "flags"
  | "shiftBefore"
  | "shiftAfter"
  | "crossStreamShift"
  | "imposedWidth"
  | "track"
  | "hangingInhibit"
  | "kerningInhibit"
  | "decomposition"
  | "baseline"
>;

/** How far a glyph may grow or shrink when a line is justified. */
export type WidthDelta = Numbers<
  "growBefore" | "shrinkBefore" | "growAfter" | "shrinkAfter" | "growFlags" | "shrinkFlags"
>;

/** Changes the kerning k of a pair of glyphs to k × scale + the text size × size. */
export type KerningAdjustment = Numbers<
  "firstGlyph" | "secondGlyph" | "withStreamScale" | "withStreamSize" | "crossStreamScale" | "crossStreamSize"
>;

/** The fields of a style. */
export interface StyleProperties<L extends Links> extends Tagged<L> {
  readonly attributes: number;
  readonly curveError: number;
  /** 0 is a hairline. */
  readonly pen: number;
  readonly join: Join<L>;
  readonly dash: Dash<L>;
  readonly caps: Caps<L>;
  readonly pattern: Pattern<L>;
  readonly textAttributes: number;
  readonly font: L["fontName"];
  readonly textSize: number;
  readonly textFace: TextFace<L>;
  /** The platform times 0x10000, plus the script times 0x100, plus the language. */
  readonly encoding: number;
  readonly fontVariations: readonly { readonly axis: string; readonly value: number }[];
  readonly runControls: RunControls | undefined;
  readonly runPriorityOverride: readonly WidthDelta[];
  readonly runGlyphOverrides: readonly { readonly glyph: number; readonly delta: WidthDelta }[];
  readonly runGlyphSubstitutions: readonly Numbers<"glyph" | "replacement">[];
  readonly runFeatures: readonly Numbers<"type" | "selector">[];
  readonly runKerningAdjustments: readonly KerningAdjustment[];
  readonly justification: number;
}

/** A colour in one of the colour spaces. */
export interface Color<L extends Links> {
  /** One of `SPACE`. */
  readonly space: number;
  readonly profile: L["profile"];
  /** 16-bit words; in the indexed space, the index alone, counted from 1. */
  readonly components: readonly number[];
  /** Only in the indexed space. */
  readonly colorSet: L["colorSet"];
}

/** What a transfer mode does with one colour component. `mode` is one of `MODE`. */
export type TransferComponent = Numbers<
  | "mode"
  | "flags"
  | "sourceMinimum"
  | "sourceMaximum"
  | "deviceMinimum"
  | "deviceMaximum"
  | "clampMinimum"
  | "clampMaximum"
  | "operand"
>;

/** How a colour meets what is already drawn. */
export interface TransferMode<L extends Links> {
  readonly space: number;
  readonly colorSet: L["colorSet"];
  readonly profile: L["profile"];
  /** Five rows of four: a row for each component, then one of offsets. */
  readonly sourceMatrix: readonly number[];
  readonly deviceMatrix: readonly number[];
  readonly resultMatrix: readonly number[];
  readonly flags: number;
  readonly components: readonly TransferComponent[];
}

/** The fields of an ink. */
export interface InkProperties<L extends Links> extends Tagged<L> {
  readonly attributes: number;
  readonly color: Color<L>;
  readonly transferMode: TransferMode<L>;
}

/** The fields of a transform. `partMask` and `tolerance` serve only for hit-testing. */
export interface TransformProperties<L extends Links> extends Tagged<L> {
  readonly clip: L["shape"];
  readonly mapping: Mapping;
  readonly partMask: number;
  readonly tolerance: number;
}

/** What set-data records can change in each kind of object. */
export interface Properties<L extends Links> {
  readonly shape: ShapeProperties<L>;
  readonly style: StyleProperties<L>;
  readonly ink: InkProperties<L>;
  readonly transform: TransformProperties<L>;
  readonly profile: Tagged<L>;
  readonly colorSet: Tagged<L>;
}

/** The colours of a colour set. */
export interface ColorTable {
  readonly space: number;
  /** The 16-bit components of each colour. */
  readonly colors: readonly (readonly number[])[];
}

/** Data that an application attached to an object. */
export interface GxTag {
  readonly type: string;
  readonly data: Uint8Array;
}

/** Names a font. Streams hold no outlines. */
export interface GxFontName extends Numbers<"nameKind" | "platform" | "script" | "language"> {
  /** In the encoding of `platform` and `script`. Empty for the default font. */
  readonly name: Uint8Array;
}

/** Rows of pixels, from the top. */
export interface GxBitImage {
  readonly rowBytes: number;
  readonly height: number;
  readonly data: Uint8Array;
}
