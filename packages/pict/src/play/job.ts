import { Budget, type Diagnostic, type DiagnosticCode, DiagnosticLog } from "@paleopix/bytes";
import type { Image, PlayOptions, Region, Scene } from "@paleopix/scene";
import type { PictRegion } from "../records.js";
import { decodeRegion } from "../region.js";

/** What a QuickTime codec made of an image. With neither `image` nor `scene`, its diagnostics say why. */
export interface QuickTimeResult {
  readonly image?: Image;
  /** From a codec that draws, such as `qdgx`. */
  readonly scene?: Scene;
  /** Offsets count from the start of the bytes it was given. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Decodes an image description that is followed by its data. */
export type QuickTimeDecoder = (bytes: Uint8Array, options: PlayOptions) => QuickTimeResult;

/** The options of `toScene`. */
export interface PictPlayOptions extends PlayOptions {
  /** Use a 32-bit bitmap's alpha plane, which QuickDraw ignores, unless it is all zero. */
  readonly alpha?: boolean;
  /** The Mac script code of text in the system and application fonts, such as 1 for a Japanese Mac. Default: Roman. */
  readonly script?: number;
  /** Without it, a QuickTime image is a loss, and the picture's own notice is drawn in its place. */
  readonly decodeQuickTime?: QuickTimeDecoder;
}

/** Region edges are far cheaper than the rows that the budget counts. */
const EDGES_PER_STEP = 16;

/** One playing of a picture: its options, its allowance and its diagnostics, all tied to the record in hand. */
export class Job {
  readonly budget: Budget;
  readonly log = new DiagnosticLog();
  readonly exact: boolean;
  offset = 0;

  constructor(readonly options: PictPlayOptions) {
    this.budget = Budget.from(options);
    this.exact = options.look !== "smooth";
  }

  loss(code: DiagnosticCode, message: string): void {
    this.log.loss(code, this.offset, message);
  }

  remark(code: DiagnosticCode, message: string): void {
    this.log.remark(code, this.offset, message);
  }

  spend(steps: number): void {
    this.budget.spendWork(steps, this.offset);
  }

  /** Counts one row of a region. */
  spendRow(edges: number): void {
    this.spend(1 + Math.floor(edges / EDGES_PER_STEP));
  }

  allocate(length: number): Uint8Array {
    this.budget.spendBytes(length, this.offset);
    return new Uint8Array(length);
  }

  region(stored: PictRegion): Region {
    const { region, sound } = decodeRegion(stored, (edges) => this.spendRow(edges));
    if (!sound) this.loss("malformed", "a region's outline is damaged, so its shape may be wrong");
    return region;
  }
}
