import type { DiagnosticLog } from "@paleopix/bytes";
import type { FontProvider } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";
import type { RgbaImage } from "@paleopix/scene/image";

export interface Gradient {
  addColorStop(offset: number, color: string): void;
}

export interface Pattern {
  setTransform(matrix: { a: number; b: number; c: number; d: number; e: number; f: number }): void;
}

export interface PixelBlock {
  readonly width: number;
  readonly data: ArrayBufferView;
}

/** What a context and a `Path2D` have in common. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  closePath(): void;
}

export interface StoredPath extends PathSink {
  addPath(path: object, transform: { a: number; b: number; c: number; d: number; e: number; f: number }): void;
}

/** The `Path2D` class that goes with a kind of canvas. */
export type PathClass = new () => StoredPath;

export interface TextMeasures {
  readonly width: number;
  readonly actualBoundingBoxLeft: number;
  readonly actualBoundingBoxRight: number;
  readonly actualBoundingBoxAscent: number;
}

/** The part of Canvas 2D that is used. Browsers' contexts and those of `@napi-rs/canvas` fit it as they are. */
export interface CanvasContext extends PathSink {
  fillStyle: string | object;
  strokeStyle: string | object;
  globalAlpha: number;
  globalCompositeOperation: string;
  imageSmoothingEnabled: boolean;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  lineDashOffset: number;
  miterLimit: number;
  save(): void;
  restore(): void;
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setLineDash(lengths: number[]): void;
  beginPath(): void;
  rect(x: number, y: number, width: number, height: number): void;
  fill(rule: "nonzero" | "evenodd"): void;
  fill(path: object, rule: "nonzero" | "evenodd"): void;
  clip(rule: "nonzero" | "evenodd"): void;
  stroke(): void;
  createLinearGradient(x0: number, y0: number, x1: number, y1: number): Gradient;
  createRadialGradient(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number): Gradient;
  createPattern(image: object, repetition: "repeat"): Pattern | null;
  drawImage(image: object, x: number, y: number): void;
  createImageData(width: number, height: number): PixelBlock;
  getImageData(x: number, y: number, width: number, height: number): PixelBlock;
  putImageData(pixels: PixelBlock, x: number, y: number): void;
  /** These three are used only where no `fonts` are given. */
  measureText?(text: string): TextMeasures;
  fillText?(text: string, x: number, y: number, maxWidth: number): void;
  strokeText?(text: string, x: number, y: number, maxWidth: number): void;
}

/** An `HTMLCanvasElement`, an `OffscreenCanvas`, or a canvas of `@napi-rs/canvas`. */
export interface CanvasLike {
  width: number;
  height: number;
  getContext(type: "2d", settings?: { willReadFrequently?: boolean; alpha?: boolean }): CanvasContext | null;
}

/** Makes a transparent off-screen canvas. */
export type CanvasFactory = (width: number, height: number) => CanvasLike;

/** Where leaves are drawn. */
export interface DrawTarget {
  readonly context: CanvasContext;
  /** The output pixels that the context shows, from its top-left corner. */
  readonly area: Rect;
  readonly createCanvas: CanvasFactory;
  readonly Path2D?: PathClass;
  readonly fonts?: FontProvider;
  /** Told about text that is drawn in another font, or as boxes. */
  readonly log?: DiagnosticLog;
}

export const createOffscreenCanvas: CanvasFactory = (width, height) => new OffscreenCanvas(width, height);

export function contextOf(canvas: CanvasLike): CanvasContext {
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new TypeError("createCanvas must return a canvas that has a 2D context");
  return context;
}

/** Frees a canvas's pixels now. The garbage collector does not see native memory, and would leave it for long. */
export function release(canvas: CanvasLike): void {
  canvas.width = 1;
  canvas.height = 1;
}

export const bytesOf = ({ data }: PixelBlock): Uint8Array =>
  new Uint8Array(data.buffer, data.byteOffset, data.byteLength);

/** Calls `use` with a temporary canvas that holds `image`, whose rows must not be padded. */
export function withImageCanvas<T>({ createCanvas }: DrawTarget, image: RgbaImage, use: (canvas: CanvasLike) => T): T {
  const canvas = createCanvas(image.width, image.height);
  const context = contextOf(canvas);
  // The memory of an ImageData cannot be released, so one small block is reused for all rows.
  const rows = Math.min(image.height, Math.ceil(BLOCK_BYTES / image.stride));
  const block = context.createImageData(image.width, rows);
  for (let top = 0; top < image.height; top += rows) {
    bytesOf(block).set(image.data.subarray(top * image.stride, (top + rows) * image.stride));
    context.putImageData(block, 0, top);
  }
  const result = use(canvas);
  release(canvas);
  return result;
}

const BLOCK_BYTES = 1 << 16;
