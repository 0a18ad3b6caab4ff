import type { Rect } from "@paleopix/scene/geometry";
import type { RgbaImage } from "@paleopix/scene/image";

/** The pixels of a rectangle of the output, as `packColor` words with straight alpha. */
export interface Surface {
  readonly area: Rect;
  readonly width: number;
  readonly pixels: Uint32Array;
}

/** Opaque white, as a signed pixel word. */
export const WHITE = -1;

export type Painter = (surface: Surface) => void;

export const widthOf = ({ left, right }: Rect): number => right - left;
export const heightOf = ({ top, bottom }: Rect): number => bottom - top;
export const areaOf = (rect: Rect): number => widthOf(rect) * heightOf(rect);

export function createSurface(area: Rect, pixels: Uint32Array = new Uint32Array(areaOf(area))): Surface {
  return { area, width: widthOf(area), pixels };
}

export function indexOf({ area, width }: Surface, x: number, y: number): number {
  return (y - area.top) * width + x - area.left;
}

/** The same pixels, not a copy. */
export function imageOf({ area, width, pixels }: Surface): RgbaImage {
  const data = new Uint8Array(pixels.buffer, pixels.byteOffset, areaOf(area) * 4);
  return { format: "rgba", width, height: heightOf(area), stride: width * 4, data };
}

/** Cuts a rectangle into full-width strips of about `pixels` each. */
export function stripsOf(area: Rect, pixels: number): Rect[] {
  const rows = Math.ceil(pixels / widthOf(area));
  const strips = [];
  for (let top = area.top; top < area.bottom; top += rows) {
    strips.push({ ...area, top, bottom: Math.min(area.bottom, top + rows) });
  }
  return strips;
}

export function overlaps(one: Rect, other: Rect): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}
