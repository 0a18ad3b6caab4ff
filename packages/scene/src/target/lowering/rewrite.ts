import type { BitwiseOperation, Blend } from "../../model/blend.js";
import type { Image } from "../../image/image.js";
import type { LeafNode } from "../../model/scene.js";
import { type Color, rgb, sameColor, WHITE, BLACK } from "../../model/paint.js";
import { recolor } from "../recolor.js";

/** Another way to draw a blended node: change its colours, then use this blend, or none. */
export interface Rewrite {
  readonly blend?: Blend;
  readonly source?: (color: Color) => Color;
  /** Whether the result is the same, rather than only the nearest. */
  readonly exact: boolean;
}

const negative = ({ r, g, b, a }: Color): Color => rgb(255 - r, 255 - g, 255 - b, a);
const white = ({ a }: Color): Color => ({ ...WHITE, a });

// Where each channel of the source is all ones or all zeros, these give the same bits as the operation.
const BITWISE: Partial<Record<BitwiseOperation, Omit<Rewrite, "exact">>> = {
  and: { blend: { kind: "multiply" } },
  or: { blend: { kind: "screen" } },
  xor: { blend: { kind: "difference" } },
  xnor: { blend: { kind: "difference" }, source: negative },
  "not-source-and": { blend: { kind: "multiply" }, source: negative },
  "not-source-or": { blend: { kind: "screen" }, source: negative },
};

/** The nearest way to draw a node with the blends of CSS and PDF; `undefined` where leaving it out is nearer. */
export function nearestRewrite(node: LeafNode, blend: Blend): Rewrite | undefined {
  switch (blend.kind) {
    case "bitwise": {
      if (blend.operation === "invert") return { blend: { kind: "difference" }, source: white, exact: true };
      const same = BITWISE[blend.operation];
      return same ? { ...same, exact: hasOnlyPureColors(node) } : { blend: { kind: "difference" }, exact: false };
    }
    case "mix": {
      const [red, green, blue] = blend.weights;
      const source = (color: Color): Color => ({ ...color, a: Math.round((color.a * (red + green + blue)) / 3) });
      return { source, exact: red === green && green === blue };
    }
    case "add":
      return { blend: { kind: "screen" }, exact: isLimit(blend.limit, WHITE) && hasOnlyPureColors(node) };
    case "subtract":
      return {
        blend: { kind: "multiply" },
        source: negative,
        exact: isLimit(blend.limit, BLACK) && hasOnlyPureColors(node),
      };
    case "darker-color":
      return { blend: { kind: "darken" }, exact: false };
    case "lighter-color":
      return { blend: { kind: "lighten" }, exact: false };
    case "swap": {
      const highlight = blend.colors[sameColor(blend.colors[0], WHITE) ? 1 : 0];
      return { blend: { kind: "multiply" }, source: ({ a }) => ({ ...highlight, a }), exact: false };
    }
    case "porter-duff":
      return blend.operator.startsWith("source") ? { exact: false } : undefined;
    case "channels":
      return { exact: false };
    default:
      return { blend, exact: true };
  }
}

export function applyRewrite(node: LeafNode, { blend, source }: Rewrite): LeafNode {
  return { ...(source ? recolor(node, source) : node), blend };
}

function isLimit(limit: Color | undefined, expected: Color): boolean {
  return limit !== undefined && sameColor(limit, expected);
}

function isPure({ r, g, b, a }: Color): boolean {
  return a === 0 || (r % 255 === 0 && g % 255 === 0 && b % 255 === 0);
}

function hasPurePalette(image: Image): boolean {
  return image.format === "indexed" && image.palette.every(isPure);
}

function hasOnlyPureColors(node: LeafNode): boolean {
  if (node.kind === "image") return hasPurePalette(node.image);
  const { paint } = node;
  return paint.kind === "solid" ? isPure(paint.color) : paint.kind === "tile" && hasPurePalette(paint.image);
}
