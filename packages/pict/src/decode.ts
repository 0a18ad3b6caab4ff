// An entry point of its own, because only this file draws: the rest of the package needs no renderer.
import { Budget } from "@paleopix/bytes";
import { renderBands, renderPixels } from "@paleopix/render-pixels";
import { type Color, withColor } from "@paleopix/scene";
import { createDecoder, type DecodeOptions, type Decoder } from "@paleopix/scene/image";
import { parse } from "./parse.js";
import { toPixelScene } from "./to-scene.js";

export type { Decoded, DecodedIndices } from "@paleopix/scene/image";

/** The options of `decode`. */
export interface PictDecodeOptions extends DecodeOptions {
  /** What shows where the picture draws nothing. Default: white. */
  readonly background?: Color | string;
  /** Use the alpha plane of 32-bit bitmaps, which QuickDraw ignores. Default: only on a see-through background. */
  readonly alpha?: boolean;
}

/**
 * A PICT's pixels, as the Mac's screen showed them. Text and QuickTime images are left out, each as a loss;
 * `@paleopix/convert` draws those too. Throws `DecodeError` for a file that is no PICT, or that passes a limit.
 */
export const decode: Decoder<PictDecodeOptions> = createDecoder((bytes, options) => {
  const { limits, background, alpha = background && background.a < 255 } = withColor(options);
  const document = parse(bytes, { limits });
  const played = toPixelScene(document, { limits, alpha });
  const { width, height } = played.scene;
  Budget.from(options).checkPixels(width, height, 0);
  const drawn = (options.indexed ? renderBands : renderPixels)(played.scene, { limits, background });
  const bands = "bands" in drawn ? drawn.bands : [drawn.image];
  return { width, height, bands, diagnostics: [...document.diagnostics, ...played.diagnostics, ...drawn.diagnostics] };
});
