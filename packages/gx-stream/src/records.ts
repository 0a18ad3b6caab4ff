import type { Diagnostic } from "@paleopix/bytes";
import type { Rect } from "@paleopix/scene/geometry";
import type { ColorTable, Geometry, GxBitImage, GxFontName, GxTag, ObjectKind, Properties } from "./values.js";

/** In records, each kind of object is numbered from 1 in order of creation, and 0 means none. */
export type References = Readonly<Record<ObjectKind, number>>;

/** How a record was stored. The writer follows it wherever the fields still fit, and is otherwise narrowest. */
export interface Encoding {
  /** How many bytes follow the operation byte to give the size: 0, 1, 3 or 7. */
  readonly sizeBytes?: number;
  /** The top two bits of the data type byte. */
  readonly compression?: number;
  readonly omitBytes?: readonly number[];
  /** Other free choices, in order: the spare bits of bit arrays, and the lengths of mappings. */
  readonly choices?: readonly number[];
  /** Whether the length of packed text is that of the packed bytes. */
  readonly countsPackedBytes?: boolean;
}

/** A record that makes an object, or starts or ends the stream. */
export type NewObject =
  | { readonly kind: "header"; readonly version: number; readonly flags: number }
  | Geometry<References>
  | { readonly kind: "style" }
  | { readonly kind: "ink" }
  | { readonly kind: "transform" }
  | { readonly kind: "profile"; readonly data: Uint8Array }
  | ({ readonly kind: "colorSet" } & ColorTable)
  | ({ readonly kind: "tag" } & GxTag)
  | ({ readonly kind: "bitImage"; readonly compressed: boolean } & GxBitImage)
  | ({ readonly kind: "fontName" } & GxFontName)
  | { readonly kind: "trailer" };

/** The properties of each kind of object, as records hold them. */
export type Settable = Properties<References>;

/** Changes one property of the object created last. */
export type SetData = {
  [Kind in keyof Settable]: {
    [Name in keyof Settable[Kind]]: {
      readonly kind: "setData";
      readonly object: Kind;
      readonly property: Name;
      readonly value: Settable[Kind][Name];
    };
  }[keyof Settable[Kind]];
}[keyof Settable];

/** Makes an earlier object the one that new shapes take. */
export interface SetDefault {
  readonly kind: "setDefault";
  readonly object: "style" | "ink" | "transform";
  readonly reference: number;
}

/** A record with a reserved opcode, or whose fields do not fill its size. */
export interface UnknownRecord {
  readonly kind: "unknown";
  readonly operation: number;
  readonly type: number;
  readonly data: Uint8Array;
  /**
   * Set where zeros have replaced bytes of the file: some of this record's "fields", or whole "records", whose bytes
   * are then all in `data`.
   */
  readonly lost?: "fields" | "records";
}

/** Something that may have been read from a file. */
export interface Placed {
  /** Where it starts in the file. */
  readonly offset?: number;
}

/** One record of a stream. */
export type GxRecord = (NewObject | SetData | SetDefault | UnknownRecord) & Placed & { readonly encoding?: Encoding };

/** A flattened shape. */
export interface GxStream extends Placed {
  readonly kind: "stream";
  readonly records: readonly GxRecord[];
  /** What follows the trailer, or the last whole record. */
  readonly trailing?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** One setting in a collection. */
export interface CollectionItem {
  readonly tag: string;
  readonly id: number;
  readonly attributes: number;
  readonly data: Uint8Array;
  /** Where the data lay among that of the other items, and the bytes after it. */
  readonly stored?: { readonly position: number; readonly padding: Uint8Array };
}

/** The Collection Manager's list of tagged items, in which GX keeps printing settings. */
export interface Collection {
  readonly attributes: number;
  readonly items: readonly CollectionItem[];
}

/** A page's paper and settings. Rectangles are in points, measured from the corner of the printable area. */
export interface PageFormat extends Placed {
  readonly kind: "format";
  readonly reserved: number;
  /** A Pascal string in 32 bytes. */
  readonly paperName: Uint8Array;
  readonly pageRect: Rect;
  readonly paperRect: Rect;
  readonly paperItems: Collection;
  readonly formatItems: Collection;
}

/** Any other bytes of a print file, such as the QuickDraw data that tags point at. */
export interface DataBlock extends Placed {
  readonly kind: "data";
  readonly data: Uint8Array;
}

/** A part of a print file. */
export type PrintBlock = PageFormat | GxStream | DataBlock;

/** A line of the page directory. */
export interface PageEntry {
  /** The index of the page's stream among the blocks. Its format is the nearest one before it. */
  readonly block: number;
  /** What follows the size and offset. Default: 8 zero bytes. */
  readonly extra?: Uint8Array;
}

/** The data fork of a print file or a portable digital document. */
export interface GxPrintFile {
  readonly kind: "printFile";
  /** All that lies between the file's header and its page directory, in order. */
  readonly blocks: readonly PrintBlock[];
  readonly pages: readonly PageEntry[];
  /** What follows the directory. */
  readonly trailing?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** What `parse` returns and `serialize` takes. */
export type GxDocument = GxStream | GxPrintFile;
