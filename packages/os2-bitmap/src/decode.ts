import { DiagnosticLog } from "@paleopix/bytes";
import type { ImageNode } from "@paleopix/scene";
import { createDecoder, type DecodeOptions, type Decoder } from "@paleopix/scene/image";
import { parse } from "./parse.js";
import { toScene } from "./to-scene.js";

export type { Decoded, DecodedIndices } from "@paleopix/scene/image";

/** The options of `decode`. */
export interface BitmapDecodeOptions extends DecodeOptions {
  /** Which entry of an array, counted from 0. Default: of those that are whole, the largest, then the deepest. */
  readonly index?: number;
}

/** The pixels of a bitmap, icon or pointer. Throws `DecodeError` for a file that yields none. */
export const decode: Decoder<BitmapDecodeOptions> = createDecoder((bytes, { limits, index }) => {
  const document = parse(bytes, { limits });
  const { scene, diagnostics } = toScene(document, { limits, index });
  const log = new DiagnosticLog();
  log.addAll([...document.diagnostics, ...diagnostics]);
  const { image } = scene.children[0] as ImageNode;
  return { width: image.width, height: image.height, bands: [image], diagnostics: log.diagnostics };
});
