import { printable } from "@paleopix/bytes";
import type { BitmapFont, BitmapGlyph, FontRequest, SceneNode } from "@paleopix/scene";
import {
  compose,
  type Matrix,
  type Path,
  type Point,
  scaling,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import { cached } from "@paleopix/scene/target";
import { measureText, resolveFont, textToPath } from "@paleopix/scene/text";
import { CodePage, FontFlag, FontUse, FontWeight, TextMode } from "../constants.js";
import { type Character, decodeString, faceName } from "./characters.js";
import { MetafileContext } from "./context.js";
import type { Ink } from "./inks.js";
import { THIN_STROKE } from "./pens.js";
import type { FontResource } from "./resources.js";

/** Characters side by side, starting at a point of text space. */
export interface Run {
  readonly at: Point;
  readonly characters: readonly Character[];
  readonly advances: readonly number[];
}

/** A font as the attributes size and place it. Text space starts at the string's position, with y running down. */
export interface Typeface {
  readonly size: number;
  readonly ascent: number;
  readonly descent: number;
  /** From text space to the scene. */
  readonly transform: Matrix;
  /** The length in text space of one world unit along the baseline. */
  readonly unit: number;
  /** The step from each character to the next, when the character box sets it. */
  readonly pitch?: number;
  decode(bytes: Uint8Array): Character[];
  measure(characters: readonly Character[]): number[];
  node(run: Run, ink: Ink): SceneNode;
  /** In the scene's space. Bitmap fonts have none. */
  outline?(run: Run): Path;
}

/** The em as a share of the height from a typical font's lowest descender to its highest accent. */
const EM_PER_EXTENT = 0.82;
/** Text is too small to see, or to compute with, below this many pixels. */
const MIN_SIZE = 1e-4;
/** How far a bitmap font's size may be from the one asked for and still pass for it. */
const SIZE_TOLERANCE = 0.15;
/** A bitmap font of the wrong style is further off than one of any size. */
const WRONG_STYLE = 1e6;

/** The width of each width class from 1 to 9, against the normal one. */
const WIDTH_CLASSES = [0.5, 0.625, 0.75, 0.875, 1, 1.125, 1.25, 1.5, 2];

/** Chooses between the user's bitmap fonts and an outline font. */
export class Typefaces {
  readonly #glyphsByCodePoint = new Map<BitmapFont, Map<number | undefined, BitmapGlyph>>();

  constructor(private readonly context: MetafileContext) {}

  /** `undefined` if the text has no size. */
  choose(font: FontResource, start: Point, needsOutlines: boolean): Typeface | undefined {
    const { context } = this;
    const em = emTransform(context, start);
    const [a, b, c, d, x, y] = em;
    const boxSize = Math.abs(a * d - b * c) / Math.hypot(a, b) || 0;
    const { weight = 0, flags = 0, useFlags = 0, height = 0 } = font.descriptor ?? {};
    const isImageFont = !(useFlags & FontUse.outline) && context.attributes.characterMode !== TextMode.stroke;
    const pixelSize = isImageFont && height * EM_PER_EXTENT * context.frame.devicePixel;
    const request: FontRequest = {
      family: faceName(font),
      size: pixelSize || boxSize,
      // The widths of the Mac's screen fonts mean nothing here.
      prefersOutline: true,
      bold: weight >= FontWeight.bold || undefined,
      italic: (flags & FontFlag.italic) !== 0 || undefined,
    };
    const pitch = isImageFont && context.attributes.characterMode === TextMode.character ? Math.hypot(a, b) : undefined;
    const unit = Math.hypot(context.transform[0], context.transform[1]);

    const strike = needsOutlines ? undefined : this.#nearestStrike(request);
    const isUpright = b === 0 && c === 0 && a > 0 && d > 0;
    if (strike && (isImageFont || (isUpright && isNear(a, strike.size) && isNear(d, strike.size)))) {
      const place = translation(Math.round(x), Math.round(y));
      return { ...this.#bitmapFace(font, strike, place), unit, pitch };
    }
    const width = strike && !pixelSize ? 1 : widthOf(context, font, request);
    if (pixelSize) {
      const face = outlineFace(context, font, request, compose(translation(x, y), scaling(width, 1)));
      return { ...face, unit: unit / width, pitch: pitch && pitch / width };
    }
    if (boxSize < MIN_SIZE) return undefined;
    const size = strike?.size ?? boxSize;
    const place = compose(em, scaling(width / size, 1 / size));
    const face = strike ? this.#bitmapFace(font, strike, place) : outlineFace(context, font, request, place);
    return { ...face, unit: size / width / Math.abs(context.attributes.characterBox.x) };
  }

  /** The face of that very name comes first, as in "WarpSans Bold"; then the style asked for, then the size. */
  #nearestStrike({ family, size, bold, italic }: FontRequest): BitmapFont | undefined {
    const strikes = this.context.fonts?.strikes(family).filter((strike) => strike.size > 0) ?? [];
    this.context.spend(strikes.length);
    const distance = (strike: BitmapFont): number => {
      const lacks = Number(bold === true && !strike.bold) + Number(italic === true && !strike.italic);
      const isNamed = strike.family.toLowerCase() === family.toLowerCase();
      return (2 * lacks + Number(!isNamed)) * WRONG_STYLE + Math.abs(strike.size - size);
    };
    const nearest = [...strikes].sort((one, other) => distance(one) - distance(other)).at(0);
    if (nearest && (!isNear(size, nearest.size) || distance(nearest) >= 2 * WRONG_STYLE)) {
      const style = `${bold ? " bold" : ""}${italic ? " italic" : ""}`;
      const wanted = `"${printable(family)}" is wanted${style} at ${Math.round(size)} pixels`;
      const found = `"${printable(nearest.family)}" at ${nearest.size}`;
      this.context.remark("font-substituted", `${wanted}, and the nearest bitmap font is ${found}`);
    }
    return nearest;
  }

  #bitmapFace(font: FontResource, strike: BitmapFont, transform: Matrix): Omit<Typeface, "unit"> {
    const { context } = this;
    const byCodePoint = cached(
      this.#glyphsByCodePoint,
      strike,
      () => new Map([...strike.glyphs.values()].reverse().map((glyph) => [glyph.codePoint, glyph])),
    );
    const isSymbolic = byCodePoint.size === 1 && byCodePoint.has(undefined);
    const glyphOf = ({ byte, text }: Character): BitmapGlyph | undefined => {
      const glyph = isSymbolic ? strike.glyphs.get(byte) : byCodePoint.get(text.codePointAt(0));
      if (!glyph) context.loss("unsupported", `the font "${printable(strike.family)}" lacks "${printable(text)}"`);
      return glyph ?? strike.missing;
    };
    return {
      size: strike.size,
      ascent: strike.ascent,
      descent: strike.descent,
      transform,
      decode: (bytes) => decodeString(context, font, bytes, isSymbolic),
      measure: (characters) => characters.map((character) => glyphOf(character)?.advance ?? 0),
      node({ at, characters, advances }, ink) {
        let { x } = at;
        const glyphs = characters.flatMap((character, index) => {
          const glyph = glyphOf(character);
          const left = Math.round(x);
          x += advances[index];
          context.spend(glyph?.ink.bands.length ?? 0);
          return glyph ? [{ x: left, y: Math.round(at.y), ink: glyph.ink }] : [];
        });
        return { kind: "group", transform, children: [{ kind: "glyphs", text: textOf(characters), glyphs, ...ink }] };
      },
    };
  }
}

/** How far a font must be stretched to have its width class. One whose name states a width has it already. */
function widthOf({ fonts }: MetafileContext, { descriptor }: FontResource, request: FontRequest): number {
  const width = WIDTH_CLASSES[(descriptor?.widthClass ?? 0) - 1] ?? 1;
  if (width < 1) return /narrow|condensed|compressed/i.test(request.family) ? 1 : width;
  // Substitutes are narrowed for a name, but never widened.
  return /wide|expanded|extended/i.test(request.family) && !resolveFont(request, fonts).substituted ? 1 : width;
}

function isNear(wanted: number, size: number): boolean {
  return Math.abs(size - wanted) <= wanted * SIZE_TOLERANCE;
}

function textOf(characters: readonly Character[]): string {
  return characters.map(({ text }) => text).join("");
}

/** From an em of 1, with y running down, to the scene: the box, then the shear, the angle and the transforms. */
function emTransform({ attributes, transform }: MetafileContext, start: Point): Matrix {
  const { characterBox: box, characterAngle: angle, characterShear: shear } = attributes;
  const length = Math.hypot(angle.x, angle.y);
  const cos = angle.x / length;
  const sin = angle.y / length;
  const slant = shear.y === 0 ? 0 : shear.x / shear.y;
  return compose(transform, [cos, sin, -sin, cos, start.x, start.y], [1, 0, slant, 1, 0, 0], scaling(box.x, -box.y));
}

function outlineFace(
  context: MetafileContext,
  resource: FontResource,
  font: FontRequest,
  transform: Matrix,
): Omit<Typeface, "unit"> {
  const { fonts } = context;
  const { ascent, descent, substituted } = resolveFont(font, fonts);
  const stroke = (resource.descriptor?.flags ?? 0) & FontFlag.hollow ? THIN_STROKE : undefined;
  const placeOf = ({ at }: Run): Matrix => compose(transform, translation(at.x, at.y));
  return {
    size: font.size,
    ascent,
    descent,
    transform,
    decode: (bytes) => decodeString(context, resource, bytes, !substituted && resource.codePage === CodePage.symbol),
    measure: (characters) => measureText(textOf(characters), font, fonts),
    node(run, ink) {
      const text = textOf(run.characters);
      const isNatural = measureText(text, font, fonts).every((advance, index) => advance === run.advances[index]);
      const advances = isNatural ? undefined : run.advances;
      return { kind: "text", text, font, transform: placeOf(run), advances, stroke, ...ink };
    },
    outline(run) {
      if (!fonts) context.loss("unsupported", "text in a path is left out, because no fonts were given to outline it");
      const path = textToPath({ text: textOf(run.characters), font, advances: run.advances }, fonts);
      return transformPath(placeOf(run), path);
    },
  };
}
