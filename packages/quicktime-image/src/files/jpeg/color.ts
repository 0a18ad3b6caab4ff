// From planes of samples to RGB pixels.
import type { RgbImage } from "@paleopix/scene/image";
import { clamping } from "../../codecs/pixels.js";
import { throughInks } from "../common.js";
import type { Component, Frame } from "./frame.js";

/** What the components are. With four, the last is black ink, and all are stored as Adobe does: 255 is no ink. */
export type ColorModel = "gray" | "rgb" | "ycc" | "cmyk" | "ycck";

/** Interpolation weights are in sixteenths. */
const WEIGHT = 16;
const FIXED_ONE = 2 ** 16;
const RED_FROM_CR = Math.round(1.402 * FIXED_ONE);
const GREEN_FROM_CB = Math.round(0.344136 * FIXED_ONE);
const GREEN_FROM_CR = Math.round(0.714136 * FIXED_ONE);
const BLUE_FROM_CB = Math.round(1.772 * FIXED_ONE);

type Row = Uint8ClampedArray;

export function toRgb(frame: Frame, model: ColorModel): RgbImage {
  const { width, height, components } = frame;
  const stride = width * 3;
  const data = new Uint8Array(stride * height);
  const target = clamping(data);
  const readers = components.map((component) => rowsOf(component, frame));
  for (let y = 0; y < height; y++) {
    const [first, second = first, third = first, black] = readers.map((read) => read(y));
    const row = target.subarray(y * stride, (y + 1) * stride);
    if (model === "ycc" || model === "ycck") convertYcc(first, second, third, row);
    else interleave(first, second, third, row);
    if (components.length === 4) addBlack(black, row, model === "ycck");
  }
  return { format: "rgb", width, height, stride, data };
}

function interleave(reds: Row, greens: Row, blues: Row, target: Row): void {
  for (let x = 0, to = 0; to < target.length; x++, to += 3) {
    target[to] = reds[x];
    target[to + 1] = greens[x];
    target[to + 2] = blues[x];
  }
}

function convertYcc(lumas: Row, blues: Row, reds: Row, target: Row): void {
  for (let x = 0, to = 0; to < target.length; x++, to += 3) {
    const luma = (lumas[x] << 16) + 0x8000;
    const cb = blues[x] - 128;
    const cr = reds[x] - 128;
    target[to] = (luma + RED_FROM_CR * cr) >> 16;
    target[to + 1] = (luma - GREEN_FROM_CB * cb - GREEN_FROM_CR * cr) >> 16;
    target[to + 2] = (luma + BLUE_FROM_CB * cb) >> 16;
  }
}

function addBlack(blacks: Row, target: Row, isNegative: boolean): void {
  const flip = isNegative ? 0xff : 0;
  for (let x = 0, to = 0; to < target.length; x++) {
    for (let channel = 0; channel < 3; channel++, to++) target[to] = throughInks(target[to] ^ flip, blacks[x]);
  }
}

/** Where a pixel's centre lies among `count` samples, in sixteenths. */
function positionOf(pixel: number, samplesPerPixel: number, count: number): number {
  return Math.round(Math.max(0, Math.min(count - 1, (pixel + 0.5) * samplesPerPixel - 0.5)) * WEIGHT);
}

/** Gives a component's rows at the frame's size. Fewer samples are interpolated between their centres. */
function rowsOf(component: Component, frame: Frame): (y: number) => Row {
  const { samples, width, height, across, down } = component;
  const stride = component.blocksPerRow * frame.side;
  if (across === frame.mostAcross && down === frame.mostDown) return (y) => samples.subarray(y * stride);
  const columns = Int32Array.from({ length: frame.width }, (_, x) => positionOf(x, across / frame.mostAcross, width));
  const blended = new Int32Array(width + 1);
  const row = new Uint8ClampedArray(frame.width);
  return (y) => {
    const position = positionOf(y, down / frame.mostDown, height);
    const upper = (position >> 4) * stride;
    const weight = position & 15;
    blendRows(samples, upper, weight > 0 ? upper + stride : upper, weight, blended);
    stretchRow(blended, columns, row);
    return row;
  };
}

function blendRows(samples: Row, upper: number, lower: number, weight: number, target: Int32Array): void {
  for (let x = 0; x < target.length - 1; x++) {
    target[x] = samples[upper + x] * (WEIGHT - weight) + samples[lower + x] * weight;
  }
}

function stretchRow(source: Int32Array, columns: Int32Array, target: Row): void {
  for (let x = 0; x < target.length; x++) {
    const left = columns[x] >> 4;
    const weight = columns[x] & 15;
    // Halves round up and down in turn, so that the colours do not drift.
    target[x] = (source[left] * (WEIGHT - weight) + source[left + 1] * weight + 127 + (x & 1)) >> 8;
  }
}
