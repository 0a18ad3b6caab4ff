import type { Diagnostic, Limits, ListedRecord } from "@paleopix/bytes";
import type { Color, FontProvider, Look, Scene } from "@paleopix/scene";
import type { OutputFormat } from "./output-formats.js";
import type { Script } from "./scripts.js";

/** How to stop work that takes a while. */
export interface AbortOptions {
  /** An `AbortSignal`. The call throws its reason at the next entry, picture or chunk of output. */
  readonly signal?: { throwIfAborted(): void };
}

/** How to read a file. */
export interface OpenOptions extends AbortOptions {
  readonly limits?: Partial<Limits>;
  /** The file's resource fork, raw or as AppleDouble, when it is stored apart. */
  readonly resourceFork?: Uint8Array;
  /**
   * Whether to search files of unknown format for pictures. Default: those of up to 64 MB. With `true`, any file that
   * gives no picture otherwise.
   */
  readonly scan?: boolean;
  /** Accept PNG and JPEG, to write them in a legacy format. */
  readonly modernImages?: boolean;
  /** The user's font files: TrueType, OpenType, classic Mac font resources, OS/2 fonts, or a disk or archive. */
  readonly fonts?: readonly Uint8Array[];
  /** The script of the Mac on which a PICT was made, for its text in the system fonts. Default: Roman. */
  readonly script?: Script;
}

/** Facts that only some formats have, such as a hotspot or a paper name. */
export type Details = Readonly<Record<string, string | number | boolean | undefined>>;

/** A file, and the pictures found in it. */
export interface OpenedFile {
  /** The outermost format, such as "pict" or "binhex". */
  readonly format: string;
  /** At least one. */
  readonly pictures: readonly Picture[];
  readonly details: Details;
  /** Problems of the file as a whole. Those of one picture come with its drawing. */
  readonly diagnostics: readonly Diagnostic[];
  /** The pictures and other files inside, as they are stored. */
  embedded(): Promise<EmbeddedFile[]>;
}

/** One picture of a file: parsed, but not yet drawn. */
export interface Picture {
  /** Unique in its file: a resource id, a page number or a member's path. */
  readonly id: string;
  /** Untrusted text from the file. */
  readonly name?: string;
  readonly format: string;
  /** Another version of a picture in the same file, such as an icon's smaller size. */
  readonly alternative: boolean;
  /** The natural size, where it is known without drawing. */
  readonly width?: number;
  readonly height?: number;
  /** Bits a pixel, for bitmaps. */
  readonly depth?: number;
  readonly details: Details;
  /** The look it gets as pixels at natural size. */
  readonly naturalLook: Look;
  /** What it was read from. The offsets of its records and scene nodes count from here. */
  readonly bytes: Uint8Array;
  /** Problems met in reading it. Its drawing repeats them. */
  readonly diagnostics: readonly Diagnostic[];
  records(): readonly ListedRecord[];
  /** Loads what the picture needs, and plays it. Throws `DecodeError` if nothing can be drawn. */
  draw(options?: DrawOptions): Promise<Drawing>;
}

/** How to play a picture. */
export interface DrawOptions {
  /** Default: smooth. */
  readonly look?: Look;
  /** Honour an alpha plane that the original system ignored. */
  readonly alpha?: boolean;
  /** Lets a crowd of shapes become one image, to save time and memory. For drawing to pixels at the natural size. */
  readonly flat?: boolean;
}

/** A picture as a scene, ready for any renderer. */
export interface Drawing {
  readonly scene: Scene;
  /** Ready for the scene's text; pass it to a renderer. */
  readonly fonts?: FontProvider;
  /** How many bytes of the input the picture takes. A large one may take more work to draw. */
  readonly storedSize?: number;
  /** Of reading and of playing this picture. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A file found inside another. */
export interface EmbeddedFile {
  /** Unique among a file's embedded files of one extension. */
  readonly id: string;
  /** Without the dot. */
  readonly extension: string;
  /** The folders and files that lead to it. Untrusted text. */
  readonly path?: readonly string[];
  /** The date of the file that it is, or lies in, where the container records one. */
  readonly modified?: Date;
  readonly bytes: Uint8Array;
}

/** Give at most one. With none, a picture has its natural size. */
export interface SizeOptions {
  readonly scale?: number;
  readonly width?: number;
  readonly height?: number;
  readonly dpi?: number;
  /** The largest size of the same proportions within this box. A bitmap is never enlarged. */
  readonly fit?: { readonly width: number; readonly height: number };
}

/** How to write pictures. */
export interface ExportOptions extends SizeOptions, AbortOptions {
  /** Default: png. */
  readonly to?: OutputFormat;
  /** Default: the picture's `naturalLook` for pixels at natural size, and otherwise smooth. */
  readonly look?: Look;
  /** Default: white, but none for icons and pointers. */
  readonly background?: Color;
  readonly limits?: Partial<Limits>;
  /** The name of the file that the pictures came from, which a PNG, SVG or PDF records with the picture's id. */
  readonly sourceName?: string;
  /** Cut off the margins that show only the background. A size applies to what is left. */
  readonly trim?: boolean;
  /** For jpeg and webp: from 1 to 100. Default: 90. */
  readonly quality?: number;
  /** For pdf: write PDF/A-2b. */
  readonly pdfa?: boolean;
  /** For pdf. Default: none, but for PDF/A the picture's name or else `sourceName`. */
  readonly title?: string;
  /** For pict: version 1 is dithered black and white, for the oldest Macs. Default: 2. */
  readonly pictVersion?: 1 | 2;
  /** For gx: write a print file even for one picture. Default: only for pages. */
  readonly printFile?: boolean;
  /** For bmp and ico: OS/2 1.x or 2.x headers. Default: 2. */
  readonly os2Version?: 1 | 2;
  /** For bmp: compress the pixels, which needs 2.x headers. */
  readonly compress?: boolean;
  /** For ico: write a pointer with this hotspot, in pixels from the top left. */
  readonly hotspot?: { readonly x: number; readonly y: number };
}
