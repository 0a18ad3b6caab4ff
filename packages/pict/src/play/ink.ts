// From a verb, and the port's patterns, colours and modes, to Scene paints.
import { BLACK, type Blend, type Color, type Image, type Paint, solid, WHITE } from "@paleopix/scene";
import { translation } from "@paleopix/scene/geometry";
import { isOpaque } from "@paleopix/scene/image";
import type { Verb } from "../records.js";
import { Mode, type Pattern, PATTERN_SIDE, SOLID_PATTERN } from "./port.js";
import type { PictContext } from "./context.js";
import { type Pass, passesOf, recolored, recoloredImage } from "./transfer.js";

/** One coat. Most modes need only one. */
export interface Ink {
  readonly paint: Paint;
  readonly blend?: Blend;
}

/** Whether it simply replaces all that it covers. */
export function isOpaqueInk({ paint, blend }: Ink): boolean {
  return !blend && (paint.kind !== "tile" || isOpaque(paint.image));
}

export class Inks {
  /** Equal tiles are one object, so that vector outputs define each once. */
  readonly #tiles = new Map<Image | string, Map<string, Image>>();

  constructor(private readonly context: PictContext) {}

  of(verb: Verb, penMode: number): Ink[] {
    const { port } = this.context;
    if (verb === "erase") return this.#coats(port.backPattern, Mode.patCopy);
    if (verb === "fill") return this.#coats(port.fillPattern, Mode.patCopy);
    return verb === "invert" ? this.#coats(SOLID_PATTERN, Mode.patXor) : this.#coats(port.penPattern, penMode);
  }

  #coats(pattern: Pattern, mode: number): Ink[] {
    const { context } = this;
    const { port } = context;
    return passesOf(mode, pattern instanceof Uint8Array ? "bits" : "pixelPattern", port, context)
      .map((pass) => ({ paint: this.#paint(pattern, pass, mode), ...(pass.blend && { blend: pass.blend }) }))
      .filter(({ paint }) => paint.kind !== "solid" || paint.color.a > 0);
  }

  #paint(pattern: Pattern, pass: Pass, mode: number): Paint {
    const { context } = this;
    const { view, port } = context;
    if ("r" in pattern) return solid(recolored(pattern, pass));
    if ("format" in pattern) {
      const image = this.#tile(pattern, [mode, port.background], () => recoloredImage(pattern, pass, context));
      // Color QuickDraw moves a pixel pattern with the origin only sideways.
      return { kind: "tile", image, transform: translation(-view.origin.x % pattern.width || 0, 0) };
    }
    const palette = [recolored(WHITE, pass), recolored(BLACK, pass)];
    if (pattern.every((row) => row === 0)) return solid(palette[0]);
    if (pattern.every((row) => row === 0xff)) return solid(palette[1]);
    const size = { width: PATTERN_SIDE, height: PATTERN_SIDE, stride: 1 };
    const create = (): Image => ({ format: "indexed", depth: 1, palette, ...size, data: pattern.slice() });
    const x = -view.origin.x & (PATTERN_SIDE - 1);
    const y = -view.origin.y & (PATTERN_SIDE - 1);
    return { kind: "tile", image: this.#tile(pattern.join(), palette, create), transform: translation(x, y) };
  }

  #tile(pattern: Image | string, coloring: readonly (Color | number)[], create: () => Image): Image {
    const variants = this.#tiles.get(pattern) ?? new Map<string, Image>();
    const key = JSON.stringify(coloring);
    const image = variants.get(key) ?? create();
    this.#tiles.set(pattern, variants.set(key, image));
    return image;
  }
}
