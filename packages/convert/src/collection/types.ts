import type { ByteSource, Diagnostic, FileFacts } from "@paleopix/bytes";
import type { Place } from "@paleopix/documents";
import type { Details, EmbeddedFile, OpenOptions, Picture } from "../types.js";

/** How to read a collection. `type`, `creator` and the dates are the input's own, where the caller knows them. */
export interface CollectionOptions extends Omit<OpenOptions, "resourceFork">, FileFacts {
  /** The file's resource fork, raw or as AppleDouble, when it is stored apart. */
  readonly resourceFork?: ByteSource | Uint8Array;
  /** Only the pictures with these ids. Entries that cannot hold them are not read. */
  readonly pick?: string | readonly string[];
}

/**
 * The pictures of one input, found as the loop asks for them. It can be looped over once. The loop throws `DecodeError`
 * if there is no picture to give. The other fields grow as it runs, and are complete when it ends, by either way.
 */
export interface Collection extends AsyncIterable<FoundPicture> {
  /** The outermost format, such as "pict" or "hfs", where it is known. */
  readonly format: string | undefined;
  readonly details: Details;
  /** The input's own Mac type, creator and dates, from its wrapper or its twin. */
  readonly facts: FileFacts;
  /** Problems of the input, and of entries. Those of one picture come with that picture. */
  readonly diagnostics: readonly Diagnostic[];
  readonly passedOver: readonly PassedOver[];
}

/** A picture that has been found but not parsed. It holds none of its bytes, so thousands can be kept. */
export interface FoundPicture extends FileFacts {
  /** Unique in its collection: its entries' paths, then a resource id or a page number. */
  readonly id: string;
  /** How many pictures the loop gave before it. Any thread that reads the same input alike counts the same. */
  readonly index: number;
  /** The folders and files that lead to it, then its resource id or number. Empty for the input itself. Untrusted text. */
  readonly path: readonly string[];
  /** Untrusted text from the file. */
  readonly name?: string;
  readonly format: string;
  /** Its slide, sheet and order, if a document shows it. */
  readonly place?: Place;
  /** Another version of a picture in the same file, such as an icon's smaller size. */
  readonly alternative: boolean;
  /**
   * Reads and parses it, on a budget of its own. That is cheapest before the loop goes on, and possible for as long as
   * the source can be read. Throws `DecodeError` if nothing of it can be read.
   */
  open(): Promise<Picture>;
  /** Its file as it is stored, and the files embedded in that. Of a file with several pictures, the first gives them. */
  originals(): Promise<Originals>;
}

/** What `FoundPicture.originals` gives. */
export interface Originals {
  readonly files: readonly EmbeddedFile[];
  /** Damage to the stored bytes, such as a wrong checksum. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A count of things in a collection that gave no picture, and are no fault. */
export interface PassedOver {
  /**
   * `other-format`: files of a known format that hold no old picture. `unknown`: files of no known format.
   * `unsearched`: the same, but not searched, being too large or by the option `scan`.
   * `artwork`: resources that are not drawn, whose `format` is "icon", "cursor" or "pattern".
   */
  readonly kind: "other-format" | "unknown" | "unsearched" | "artwork";
  readonly format?: string;
  readonly count: number;
  /** The paths of the first few entries concerned. Untrusted text. */
  readonly paths: readonly string[];
}
