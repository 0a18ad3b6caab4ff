import { inspect, type Seen } from "../../gx-stream/test/drawing.js";
import { open, type OpenOptions, rasterise } from "../src/index.js";

/** Looks at the pixels of a file's first picture. */
export async function see(bytes: Uint8Array, options?: OpenOptions): Promise<Seen> {
  const file = await open(bytes, options);
  const drawing = await file.pictures[0].draw();
  const { image, diagnostics } = await rasterise(drawing);
  return inspect(drawing.scene, image, [...file.diagnostics, ...drawing.diagnostics, ...diagnostics]);
}
