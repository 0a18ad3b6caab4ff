// The arithmetic of zooming and panning.
import type { Look } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";
import { clamp } from "../dom.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Where the picture's top-left corner is on the stage, and how large one of its pixels is, in CSS pixels. */
export interface View extends Point {
  readonly scale: number;
}

/** A part of the picture, as it is when stretched to a size. */
export interface Cut extends Size {
  readonly area: Rect;
}

const MARGIN = 16;
const MAX_SCALE = 64;
/** An icon that filled the screen would be hard to recognise. */
const MAX_FIT = 8;

/** Centres a picture that is smaller than the stage, and keeps a larger one from being dragged out of it. */
export function confine({ x, y, scale }: View, picture: Size, stage: Size): View {
  const place = (at: number, length: number, room: number): number =>
    length <= room ? (room - length) / 2 : clamp(at, room - length - MARGIN, MARGIN);
  return { scale, x: place(x, picture.width * scale, stage.width), y: place(y, picture.height * scale, stage.height) };
}

/** Exact pixels are enlarged to a whole number of the screen's, or patterns would show bands. */
export function fitScale(picture: Size, stage: Size, look: Look, density: number): number {
  const room = (side: keyof Size): number => Math.max(1, stage[side] - 2 * MARGIN) / picture[side];
  const scale = Math.min(room("width"), room("height"), MAX_FIT);
  return look === "exact" && scale >= 1 ? Math.floor(scale * density) / density : scale;
}

/** Changes the scale and keeps the point under `fixed` where it is. */
export function zoomAbout({ x, y, scale }: View, wanted: number, fixed: Point, fit: number): View {
  const next = clamp(wanted, Math.min(fit, 1) / 4, MAX_SCALE);
  const growth = next / scale;
  return { scale: next, x: fixed.x - (fixed.x - x) * growth, y: fixed.y - (fixed.y - y) * growth };
}

const STOPS = [1 / 16, 1 / 8, 1 / 4, 1 / 3, 1 / 2, 2 / 3, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, MAX_SCALE];

export function nextStop(scale: number, direction: 1 | -1): number {
  if (direction < 0) return STOPS.findLast((stop) => stop < scale * 0.99) ?? scale / 2;
  return Math.min(STOPS.find((stop) => stop > scale * 1.01) ?? MAX_SCALE, scale * 2);
}

/** The whole picture on the stage's canvas, in the screen's own pixels. */
export function placeOf({ x, y, scale }: View, picture: Size, density: number): Point & Size {
  const width = Math.max(1, Math.round(picture.width * scale * density));
  const height = Math.max(1, Math.round(picture.height * scale * density));
  return { x: Math.round(x * density), y: Math.round(y * density), width, height };
}

/** What to ask the worker for. The exact look is never drawn above its natural size: its pixels are enlarged. */
export function visibleCut(place: Point & Size, picture: Size, canvas: Size, look: Look): Cut {
  const { width, height } = look === "exact" && place.width > picture.width ? picture : place;
  const span = (start: number, length: number, room: number, cutLength: number): number[] => {
    const first = clamp(Math.floor((-start * cutLength) / length), 0, cutLength - 1);
    return [first, clamp(Math.ceil(((room - start) * cutLength) / length), first + 1, cutLength)];
  };
  const [left, right] = span(place.x, place.width, canvas.width, width);
  const [top, bottom] = span(place.y, place.height, canvas.height, height);
  return { width, height, area: { left, top, right, bottom } };
}

export const covers = (outer: Cut, inner: Cut): boolean =>
  outer.width === inner.width &&
  outer.height === inner.height &&
  outer.area.left <= inner.area.left &&
  outer.area.top <= inner.area.top &&
  outer.area.right >= inner.area.right &&
  outer.area.bottom >= inner.area.bottom;
