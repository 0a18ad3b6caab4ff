import { toLatin1 } from "@paleopix/bytes";
import { renderBands } from "@paleopix/render-pixels";
import { type Image, WHITE } from "@paleopix/scene";
import { rowReader } from "@paleopix/scene/image";
import { paintersFor } from "../rasteriser.js";
import type { Page, WriteContext } from "./writer.js";

export async function* writePpm([page]: readonly Page[], { log }: WriteContext): AsyncIterable<Uint8Array> {
  // PPM has no alpha, so anything see-through lies on white.
  const background = page.background?.a === 255 ? page.background : WHITE;
  const rendering = renderBands(page.scene, {
    ...page,
    background,
    ...(await paintersFor(page, log)),
  });
  yield toLatin1(`P6\n${page.width} ${page.height}\n255\n`);
  for (const band of rendering.bands) {
    yield* rgbRows(band);
    // Skia frees a band's memory only when the event loop turns.
    await new Promise((resolve) => setTimeout(resolve));
  }
  log.addAll(rendering.diagnostics);
}

const PIXELS_PER_CHUNK = 1 << 18;

function* rgbRows(image: Image): Iterable<Uint8Array> {
  const { width, height } = image;
  const readRow = rowReader(image);
  const row = new Uint32Array(width);
  const rowsPerChunk = Math.ceil(PIXELS_PER_CHUNK / width);
  for (let top = 0; top < height; top += rowsPerChunk) {
    const chunk = new Uint8Array(Math.min(rowsPerChunk, height - top) * width * 3);
    for (let y = top, at = 0; at < chunk.length; y++) {
      readRow(y, 0, width, row, 0);
      for (let x = 0; x < width; x++) {
        chunk[at++] = row[x];
        chunk[at++] = row[x] >> 8;
        chunk[at++] = row[x] >> 16;
      }
    }
    yield chunk;
  }
}
