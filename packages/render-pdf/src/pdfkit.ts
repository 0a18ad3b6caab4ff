// @ts-expect-error pdfkit ships no types. The parts we use are declared below.
import { PDFDocument as Untyped } from "pdfkit";

/** pdfkit writes a string as a name, and a `Uint8Array` as a hexadecimal string. */
export type Value =
  string | number | boolean | undefined | Uint8Array | Verbatim | Reference | Dictionary | readonly Value[];

export interface Dictionary {
  readonly [key: string]: Value;
}

/** Text that goes into the file as it is. pdfkit writes any object but a plain one through its `toString`. */
export class Verbatim {
  readonly [Symbol.toStringTag] = "Verbatim";

  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** An indirect object. It is written when it is ended, as a stream if it is given data. */
export interface Reference {
  readonly id: number;
  compress: boolean;
  readonly data: Record<string, Value>;
  end(data?: Uint8Array): void;
}

/** pdfkit's own interface shapes text, and ours is laid out already, so we add glyphs to its subset ourselves. */
export interface EmbeddedFont {
  readonly font: {
    readonly postscriptName: string | null;
    /** The table without which pdfkit cannot describe a font. */
    readonly post?: object;
    createSubset(): { encode(): Uint8Array };
    getGlyph(id: number): { readonly advanceWidth: number };
  };
  readonly subset: { includeGlyph(id: number): number };
  /** From font units to thousandths of an em. */
  readonly scale: number;
  readonly widths: number[];
  readonly unicode: number[][];
  ref(): Reference;
}

export interface PdfKitDocument {
  readonly info: Record<string, unknown>;
  readonly page: { readonly resources: Reference; readonly dictionary: Reference };
  /** The catalogue. */
  readonly _root: Reference;
  readonly _font: EmbeddedFont;
  /** Adds a line to the file, between objects. */
  _write(line: string): void;
  ref(dictionary: Dictionary): Reference;
  font(bytes: Uint8Array): void;
  addPage(options: { size: readonly [number, number]; userUnit: number; margin: number }): void;
  addContent(content: Uint8Array): void;
  push(chunk: Uint8Array | null): boolean;
  endMetadata(): void;
  end(): void;
}

const PDFDocument = Untyped as new (options: object) => PdfKitDocument;

/** A document that hands its bytes to `write` at once rather than as a stream, and that holds no date. */
export function createDocument(write: (chunk: Uint8Array) => void): PdfKitDocument {
  class PlainDocument extends PDFDocument {
    override push(chunk: Uint8Array | null): boolean {
      if (chunk) write(chunk);
      return true;
    }

    // The XMP packet would only repeat the producer, and add a date.
    override endMetadata(): void {}
  }
  const document = new PlainDocument({
    pdfVersion: "1.6",
    autoFirstPage: false,
    // No default font, so no file of metrics is read.
    font: null,
    // The file's identifier is a hash of these.
    info: { Producer: "paleopix", Creator: "paleopix", CreationDate: new Date(0) },
  });
  delete document.info.CreationDate;
  return document;
}
