import { DiagnosticLog } from "@paleopix/bytes";
import {
  decodeImage,
  type DecodeOptions,
  type DecodeResult,
  extractImage,
  loadFileDecoder,
  readDescription,
} from "@paleopix/quicktime-image";

export { extractImage };

/** A decoder for these images (each a description and its data), with the libraries that they need loaded. */
export async function loadQuickTimeDecoder(
  images: readonly Uint8Array[],
): Promise<(bytes: Uint8Array, options: DecodeOptions) => DecodeResult> {
  // A damaged description is reported when it is decoded.
  const codecs = new Set(
    images.flatMap((bytes) => new DiagnosticLog().attempt(() => readDescription(bytes).codec) ?? []),
  );
  const fileDecoders = new Map(
    await Promise.all([...codecs].map(async (codec) => [codec, await loadFileDecoder(codec)] as const)),
  );
  return (bytes, options) => decodeImage(bytes, { ...options, fileDecoders });
}
