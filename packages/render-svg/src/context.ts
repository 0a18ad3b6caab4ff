import type { FontProvider } from "@paleopix/scene";
import type { Matrix, Rect } from "@paleopix/scene/geometry";
import type { Definitions } from "./definitions.js";
import type { Images } from "./images.js";

/** What a node needs to know of the document and of its place in it. */
export interface Context {
  readonly definitions: Definitions;
  readonly images: Images;
  /** The shapes of each small pattern met so far, by its pixels. */
  readonly tiles: Map<string, string | undefined>;
  readonly fonts?: FontProvider;
  /** The `font-family` that text inherits. */
  readonly family?: string;
  /** The nodes and images that the scene uses more than once. */
  readonly repeated: ReadonlySet<object>;
  /** From the node's space to output pixels, and back. */
  readonly toPixels: Matrix;
  readonly fromPixels: Matrix;
  /** In output pixels. */
  readonly page: Rect;
  /** How many pixels of a screen one output pixel takes, when the picture is shown at its physical size. */
  readonly screenScale: number;
}
