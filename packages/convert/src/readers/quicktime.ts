import { DiagnosticLog } from "@paleopix/bytes";
import type { QuickTimeDecoder } from "@paleopix/pict";
import {
  decodeImage,
  extractImage,
  type ImageDescription,
  loadFileDecoder,
  readDescription,
} from "@paleopix/quicktime-image";
import { rectOfSize } from "@paleopix/scene/geometry";

export { extractImage };

/** The codec whose data is a QuickDraw GX shape. */
const GX_CODEC = "qdgx";

/** A decoder for these images (each a description and its data), with the file decoders that they need loaded. */
export async function loadQuickTimeDecoder(images: readonly Uint8Array[]): Promise<QuickTimeDecoder> {
  // A damaged description is reported when it is decoded.
  const describe = (bytes: Uint8Array): ImageDescription | undefined =>
    new DiagnosticLog().attempt(() => readDescription(bytes));
  const codecs = new Set(images.flatMap((bytes) => describe(bytes)?.codec ?? []));
  const fileDecoders = new Map(
    await Promise.all([...codecs].map(async (codec) => [codec, await loadFileDecoder(codec)] as const)),
  );
  const gx = codecs.has(GX_CODEC) ? await import("./quicktime-gx.js") : undefined;
  return (bytes, options) => {
    const description = gx && describe(bytes);
    if (!gx || description?.codec !== GX_CODEC) return decodeImage(bytes, { ...options, fileDecoders });
    const { data, dataOffset, width, height } = description;
    const frame = width > 0 && height > 0 ? rectOfSize(width, height) : undefined;
    const { scene, diagnostics } = gx.drawEmbeddedGx(data, { ...options, frame });
    return { scene, diagnostics: diagnostics.map((found) => ({ ...found, offset: found.offset + dataOffset })) };
  };
}
