import type { Diagnostic } from "@paleopix/bytes";
import type { Point } from "@paleopix/scene/geometry";
import type { MatrixCells, Order } from "./orders.js";
import type { Reserved, Tagged } from "./tagged.js";

/** A metafile: its structured fields in file order. */
export interface MetafileDocument {
  readonly records: readonly MetafileRecord[];
  /** Bytes after the end of the document. */
  readonly trailing?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** Names hold one character for each byte, padding included. */
export type NameFields = { name: string };
/** The fields of a map: a group of triplets for each resource. */
export type MapFields = { groups: readonly (readonly Triplet[])[] };

/** One of the structured fields that a stream is cut into. */
export interface StreamPart {
  readonly size: number;
  /** What stands where its header should, if that is damaged. It is written back as it is. */
  readonly damagedHeader?: Uint8Array;
  readonly introducerFlags?: number;
}

/** The contents of a run of structured fields, which may be cut anywhere. */
export interface Stream {
  /** How the file cut it. If the sizes no longer add up, it is cut afresh. */
  parts?: readonly StreamPart[];
}

/** The fields of each structured field that stands alone, by kind. */
export interface StructuredFields {
  beginDocument: NameFields & Reserved & { triplets: readonly Triplet[] };
  endDocument: NameFields;
  beginResourceGroup: NameFields;
  endResourceGroup: NameFields;
  beginColorTable: NameFields;
  colorTable: Reserved & { flags: number; id: number; elements: readonly ColorElement[] };
  endColorTable: NameFields;
  beginEnvironment: NameFields;
  mapColorTable: MapFields;
  mapCodedFont: MapFields;
  mapDataResource: MapFields;
  endEnvironment: NameFields;
  beginImageObject: NameFields;
  imageDescriptor: { unit: number; resolution: Point; width: number; height: number };
  endImageObject: NameFields;
  beginGraphicsObject: NameFields;
  graphicsDescriptor: { items: readonly DescriptorItem[] };
  endGraphicsObject: NameFields;
}

/** The fields of each run of structured fields, by kind. */
export interface Streams {
  graphicsData: Stream & { orders: readonly Order[] };
  imagePictureData: Stream & { items: readonly ImageItem[] };
}

/** A structured field. Consecutive fields of graphics data, or of image data, make one record. */
export type MetafileRecord = Tagged<StructuredFields & Streams> & {
  /** The last three bytes of the field's header, when they are not zero. */
  readonly introducerFlags?: number;
};

/** The fields of each triplet, by kind. */
export interface Triplets {
  codePage: { characterSet: number; codePage: number };
  name: NameFields & Reserved & { type: number };
  interchangeSet: { type: number; level: number };
  fontDescriptor: {
    weight: number;
    widthClass: number;
    height: number;
    width: number;
    flags: number;
    classification?: Uint8Array;
    useFlags?: number;
  };
  fontCodePage: { characterSet: number; codePage: number };
  handle: { type: number; handle: number };
  localId: { type: number; id: number };
  comment: { text: string };
}

/** A self-describing parameter of a structured field. */
export type Triplet = Tagged<Triplets>;

/** How a colour table element stores its colours, and the first index that it sets. */
export type ColorFormat = { flags: number; format: number; start: number; componentBits: readonly number[] };

/** The fields of each colour table element, by kind. */
export interface ColorElements {
  /** Each entry ends with its red, green and blue bytes. */
  list: ColorFormat & { entrySize: number; entries: Uint8Array };
  /** Makes each colour index stand for itself, as 0xRRGGBB. */
  generator: ColorFormat;
}

/** A part of a colour table. */
export type ColorElement = Tagged<ColorElements>;

/** The values that a `defaults` item can give. Which of them it may hold depends on its `set`. */
export interface DefaultValues {
  dimensions?: number;
  transformType?: number;
  geometryType?: number;
  matrix?: MatrixCells;
  lineType?: number;
  lineWidth?: number;
  lineEnd?: number;
  lineJoin?: number;
  strokeWidth?: number;
  angle?: Point;
  box?: Point;
  boxFractions?: readonly number[];
  direction?: number;
  mode?: number;
  symbolSet?: number;
  symbol?: number;
  shear?: Point;
  breakExtra?: number;
  characterExtra?: number;
  origin?: Point;
  color?: number;
  background?: number;
  mix?: number;
  backgroundMix?: number;
  left?: number;
  right?: number;
  bottom?: number;
  top?: number;
  p?: number;
  q?: number;
  r?: number;
  s?: number;
  pickId?: number;
}

/** The fields of each descriptor item, by kind. */
export interface DescriptorItems {
  /** `coordinateType` is 4 for 16-bit coordinates and 5 for 32-bit ones. */
  subset: { level: Uint8Array; coordinateType: number };
  /** `resolution` is x, y and z, in units for each `unit`. `frame` is left, right, bottom, top, near and far. */
  picture: Reserved & {
    flags: number;
    coordinateType: number;
    unit: number;
    resolution: readonly number[];
    frame: readonly number[];
  };
  defaults: { set: number; mask: number; flags: number; values: Readonly<DefaultValues> };
  bitmapId: { flags: number; handle: number; id: number };
}

/** A part of the graphics descriptor. */
export type DescriptorItem = Tagged<DescriptorItems>;

/** The fields of each image item, by kind. */
export interface ImageItems {
  beginSegment: object;
  beginContent: { format: number };
  size: { unit: number; resolution: Point; height: number; width: number };
  encoding: { compression: number; recording: number };
  depth: { bits: number };
  colorTableId: { id: number };
  structure: { flags: number; format: number; reserved?: number; componentBits: readonly number[] };
  pixels: { data: Uint8Array };
  endContent: object;
  endSegment: object;
}

/** A part of an image object's data. */
export type ImageItem = Tagged<ImageItems>;
