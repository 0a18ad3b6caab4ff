import type { Diagnostic } from "@paleopix/bytes";
import type { Image, PlayOptions, Scene } from "@paleopix/scene";
import type { Region } from "@paleopix/scene/geometry";
import { PlayContext, WORK } from "@paleopix/scene/play";
import type { Page } from "../page.js";
import type { PictRegion } from "../records.js";
import { decodeRegion } from "../region.js";
import { Port } from "./port.js";
import { PageView } from "./view.js";

/** What a QuickTime codec made of an image. With neither `image` nor `scene`, its diagnostics say why. */
export interface QuickTimeResult {
  readonly image?: Image;
  /** From a codec that draws, such as `qdgx`. */
  readonly scene?: Scene;
  /** Offsets count from the start of the bytes it was given. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Decodes an image description that is followed by its data. `alpha` asks for the fourth byte of 32-bit pixels. */
export type QuickTimeDecoder = (
  bytes: Uint8Array,
  options: PlayOptions & { readonly alpha?: boolean },
) => QuickTimeResult;

/** The options of `toScene`. */
export interface PictPlayOptions extends PlayOptions {
  /** Use a 32-bit bitmap's alpha plane, which QuickDraw ignores, unless it is all zero. */
  readonly alpha?: boolean;
  /** The Mac script code of text in the system and application fonts, such as 1 for a Japanese Mac. Default: Roman. */
  readonly script?: number;
  /** Without it, a QuickTime image is a loss, and the picture's own notice is drawn in its place. */
  readonly decodeQuickTime?: QuickTimeDecoder;
}

/** One playing of a picture: all that drawing needs. */
export class PictContext extends PlayContext {
  readonly exact: boolean;
  readonly port = new Port();
  readonly view: PageView;

  constructor(
    page: Page,
    readonly options: PictPlayOptions,
  ) {
    super(options);
    this.exact = options.look !== "smooth";
    this.view = new PageView(page, (edges) => this.#spendRow(edges));
  }

  region(stored: PictRegion): Region {
    const { region, sound } = decodeRegion(stored, (edges) => this.#spendRow(edges));
    if (!sound) this.loss("malformed", "a region's outline is damaged, so its shape may be wrong");
    return region;
  }

  #spendRow(edges: number): void {
    this.spend(WORK.row + Math.floor(edges * WORK.edge));
  }
}
