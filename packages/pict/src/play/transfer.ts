// QuickDraw's transfer modes, as a recolouring of the source and a Scene blend.
import { type BitwiseOperation, BLACK, type Blend, type Color, type Image, rgb, WHITE } from "@paleopix/scene";
import { packColor, rowReader } from "@paleopix/scene/image";
import { colorOf } from "./colors.js";
import type { PictContext } from "./context.js";
import { Mode, type Port } from "./port.js";

/** Maps 24 colour bits, in `packColor`'s order, to new ones, or to `CLEAR` to leave the destination alone. */
type Recolor = (source: number) => number;

/** One drawing of the source. */
export interface Pass {
  readonly recolor?: Recolor;
  readonly blend?: Blend;
}

/**
 * A pen pattern's `bits` stand for the foreground and background colours in every mode. `twoTone` pixels, such as a
 * BitMap's, are black and white, and only the Boolean modes tint them. A `pixelPattern` takes no notice of the port's
 * colours.
 */
export type SourceKind = "bits" | "twoTone" | "pixels" | "pixels555" | "pixelPattern";

type Colors = Pick<Port, "foreground" | "background" | "hilite" | "hiliteNext" | "opColor">;

const CLEAR = -1;
const ALL = 0xffffff;
const ALPHA = 0xff000000;

const PATTERN_FLAG = 8;
const NOT_FLAG = 4;
const Logic = { copy: 0, or: 1, xor: 2, bic: 3 } as const;

const bitsOf = (color: Color): number => packColor(color) & ALL;
const bitwise = (operation: BitwiseOperation): Blend => ({ kind: "bitwise", operation });

export const isCopyMode = (mode: number): boolean => (mode & ~(Mode.ditherCopy | PATTERN_FLAG)) === Mode.srcCopy;

export function passesOf(fullMode: number, kind: SourceKind, port: Colors, context: PictContext): Pass[] {
  // Dithering does nothing on a 32-bit screen, and pattern modes work as their source twins do.
  const mode = fullMode & ~(Mode.ditherCopy | PATTERN_FLAG);
  const isXor = mode < PATTERN_FLAG && (mode & 3) === Logic.xor;
  if (mode === Mode.hilite || (isXor && port.hiliteNext)) return [hilitePass(kind, port)];
  if (mode < PATTERN_FLAG) return kind === "pixelPattern" ? [pixelPatternPass(mode)] : booleanPasses(mode, kind, port);
  if (mode >= Mode.blend && mode <= Mode.adMin) return [arithmeticPass(mode, kind, port)];
  context.loss("unsupported", `transfer mode ${fullMode} is unknown, and was drawn as a copy`);
  return passesOf(Mode.srcCopy, kind, port, context);
}

function booleanPasses(mode: number, kind: SourceKind, port: Colors): Pass[] {
  const fore = bitsOf(port.foreground);
  const back = bitsOf(port.background);
  // Black is full ink, so the ink of a pixel is its complement.
  const flip = mode & NOT_FLAG ? 0 : ALL;
  const operation = mode & 3;
  if (operation === Logic.copy) {
    if ((fore ^ flip) === ALL && back === flip) return [{}];
    return [{ recolor: (source) => (fore & (source ^ flip)) | (back & ~(source ^ flip)) }];
  }
  const ink = operation === Logic.xor ? ALL : operation === Logic.or ? fore : back;
  if (kind === "bits" || kind === "twoTone") {
    const recolor: Recolor = (source) => (source === flip ? CLEAR : ink);
    return [operation === Logic.xor ? { recolor, blend: bitwise("invert") } : { recolor }];
  }
  if (operation === Logic.xor) return [{ recolor: (source) => source ^ flip, blend: bitwise("xor") }];
  const clearing: Pass = { recolor: (source) => (ink | ~(source ^ flip)) & ALL, blend: bitwise("and") };
  const setting: Pass = { recolor: (source) => ink & (source ^ flip), blend: bitwise("or") };
  return [...(ink === ALL ? [] : [clearing]), ...(ink === 0 ? [] : [setting])];
}

/** The "not" bit is ignored. */
function pixelPatternPass(mode: number): Pass {
  const operation = ([undefined, "not-source-and", "xor", "or"] as const)[mode & 3];
  return { blend: operation && bitwise(operation) };
}

function arithmeticPass(mode: number, kind: SourceKind, port: Colors): Pass {
  const fore = bitsOf(port.foreground);
  const back = bitsOf(port.background);
  if (mode === Mode.transparent) return { recolor: withoutBackground(kind, port) };
  const recolor = kind === "bits" ? (source: number): number => (source === 0 ? fore : back) : undefined;
  const limit = colorOf(port.opColor);
  const blends: Record<number, Blend> = {
    [Mode.blend]: { kind: "mix", weights: blendWeights(port) },
    [Mode.addPin]: { kind: "add", limit },
    [Mode.addOver]: { kind: "add" },
    [Mode.subPin]: { kind: "subtract", limit },
    [Mode.adMax]: { kind: "lighten" },
    [Mode.subOver]: { kind: "subtract" },
    [Mode.adMin]: { kind: "darken" },
  };
  return { recolor, blend: blends[mode] };
}

function blendWeights({ opColor: { red, green, blue } }: Colors): [number, number, number] {
  if (red === 0x7fff && green === red && blue === red) return [0.5, 0.5, 0.5];
  const weight = (component: number): number => Math.max(1, component) / 0x10000;
  return [weight(red), weight(green), weight(blue)];
}

function withoutBackground(kind: SourceKind, port: Colors): Recolor {
  const fore = bitsOf(port.foreground);
  const back = bitsOf(port.background);
  if (kind === "bits") return (source) => (source === 0 ? fore : CLEAR);
  const compared = kind === "pixels555" ? 0xf8f8f8 : ALL;
  return (source) => ((source ^ back) & compared ? source : CLEAR);
}

function hilitePass(kind: SourceKind, port: Colors): Pass {
  return { recolor: withoutBackground(kind, port), blend: { kind: "swap", colors: [port.background, port.hilite] } };
}

/** How the modes should treat an image that has its own colours. */
export function sourceKindOf(image: Image): SourceKind {
  if (image.format !== "indexed") return image.format === "rgb555" ? "pixels555" : "pixels";
  const tones = [packColor(BLACK), packColor(WHITE)];
  return image.palette.every((color) => tones.includes(packColor(color))) ? "twoTone" : "pixels";
}

export function recolored(color: Color, { recolor }: Pass): Color {
  if (!recolor) return color;
  const bits = recolor(bitsOf(color));
  return bits === CLEAR ? { ...color, a: 0 } : rgb(bits & 0xff, (bits >> 8) & 0xff, (bits >> 16) & 0xff, color.a);
}

export function recoloredImage(image: Image, pass: Pass, context: PictContext): Image {
  const { recolor } = pass;
  if (!recolor) return image;
  if (image.format === "indexed") {
    return { ...image, jpeg: undefined, palette: image.palette.map((color) => recolored(color, pass)) };
  }
  const { width, height } = image;
  const data = context.allocate(width * height * 4);
  const words = new Uint32Array(data.buffer);
  const readRow = rowReader(image);
  for (let y = 0; y < height; y++) readRow(y, 0, width, words, y * width);
  for (let at = 0; at < words.length; at++) {
    const bits = recolor(words[at] & ALL);
    words[at] = bits === CLEAR ? words[at] & ALL : (words[at] & ALPHA) | bits;
  }
  return { format: "rgba", width, height, stride: width * 4, data };
}
