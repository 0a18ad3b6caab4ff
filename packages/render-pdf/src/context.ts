import type { DiagnosticLog } from "@paleopix/bytes";
import type { FontProvider } from "@paleopix/scene";
import type { Matrix, Rect } from "@paleopix/scene/geometry";
import type { Content } from "./content.js";
import type { EmbeddedFonts } from "./fonts.js";
import type { HiddenFonts } from "./hidden-fonts.js";
import type { Images } from "./images.js";
import type { Objects } from "./objects.js";

/** What all the pages of a file share. */
export interface Shared {
  readonly objects: Objects;
  readonly images: Images;
  readonly embeddedFonts: EmbeddedFonts;
  readonly hiddenFonts: HiddenFonts;
  readonly log: DiagnosticLog;
  /** Whether the file must be PDF/A. */
  readonly isArchival: boolean;
}

/** What a node needs to know of the file and of its place in it. */
export interface Context extends Shared {
  readonly content: Content;
  readonly fonts?: FontProvider;
  readonly iccProfile?: Uint8Array;
  /** From the node's space to output pixels. */
  readonly toPixels: Matrix;
  /** A rectangle round the whole page, in the node's space. */
  readonly area: Rect;
}
