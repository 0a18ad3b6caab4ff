import { describePicture, type Drawing, rasterise } from "@paleopix/convert";
import { drawScene } from "@paleopix/render-canvas";
import { type Color, sceneUntil, TRANSPARENT, WHITE } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import type { Described, FrameRequest, PictureRequest, ResultOf } from "../protocol.js";
import { drawingOf, pictureOf } from "./opened.js";
import { listedRecords } from "./records.js";

/** In pixels: twice the size it is shown at, for dense screens. */
const THUMBNAIL = { width: 352, height: 264 };

export function backgroundOf({ transparent }: { transparent?: boolean }): Color | undefined {
  if (transparent === undefined) return undefined;
  return transparent ? TRANSPARENT : WHITE;
}

export async function describe(request: PictureRequest): Promise<Described> {
  const drawing = await drawingOf(request);
  const { width, height, transparent = false } = drawing.scene;
  const description = await describePicture(await pictureOf(request), drawing);
  const hasText = drawing.fonts !== undefined;
  return {
    ...description,
    width,
    height,
    hasText,
    look: drawing.look,
    transparent: request.transparent ?? transparent,
  };
}

/** The last byte that belongs to a record and not to one inside or after it. */
async function lastOffsetOf(request: PictureRequest, index: number): Promise<number> {
  const records = await listedRecords(request);
  return Math.max(records[index].offset, (records.at(index + 1)?.offset ?? Infinity) - 1);
}

async function paint(request: FrameRequest): Promise<{ canvas: OffscreenCanvas } & Pick<Drawing, "diagnostics">> {
  const { width, height, area, lastRecord } = request;
  const { scene: whole, fonts, look } = await drawingOf(request);
  const scene = lastRecord === undefined ? whole : sceneUntil(whole, await lastOffsetOf(request, lastRecord));
  const options = { width, height, area, fonts, background: backgroundOf(request) };
  const canvas = new OffscreenCanvas(area.right - area.left, area.bottom - area.top);
  // On the processor, like the downloads, so that both have the same pixels.
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  if (look === "smooth") return { canvas, ...drawScene(context, scene, { ...options, fontsReviewed: true }) };

  const { image, diagnostics } = await rasterise({ scene, fonts }, options);
  const pixels = context.createImageData(image.width, image.height);
  pixels.data.set(image.data);
  context.putImageData(pixels, 0, 0);
  return { canvas, diagnostics };
}

export async function frame(request: FrameRequest): Promise<ResultOf<"frame">> {
  const { canvas, diagnostics } = await paint(request);
  return { bitmap: canvas.transferToImageBitmap(), diagnostics };
}

export async function thumbnail(request: PictureRequest): Promise<ResultOf<"thumbnail">> {
  const { scene, fonts, look, diagnostics } = await drawingOf(request);
  const fit = Math.min(THUMBNAIL.width / scene.width, THUMBNAIL.height / scene.height);
  // Exact pixels are enlarged only by whole numbers.
  const scale = look === "exact" && fit > 1 ? Math.floor(fit) : fit;
  const width = Math.max(1, Math.round(scene.width * scale));
  const height = Math.max(1, Math.round(scene.height * scale));
  const painted = await paint({ ...request, width, height, area: rectOfSize(width, height) });
  return {
    image: await painted.canvas.convertToBlob(),
    width: scene.width,
    height: scene.height,
    hasText: fonts !== undefined,
    diagnostics: [...diagnostics, ...painted.diagnostics],
  };
}
