import { DecodeError } from "@paleopix/bytes";
import { loadFileDecoder } from "@paleopix/quicktime-image";
import type { Image, Matrix } from "@paleopix/scene";
import type { Contents, ReadContext } from "./reader.js";

const DEFAULT_RESOLUTION = { x: 72, y: 72 };

/** PNG and JPEG, as the source of a legacy file. */
export async function readModernImage(
  bytes: Uint8Array,
  type: "PNG" | "JPEG",
  { budget }: ReadContext,
): Promise<Contents> {
  const format = type.toLowerCase();
  const decode = await loadFileDecoder(format.padEnd(4));
  const { image, resolution = DEFAULT_RESOLUTION, orientation = 1, diagnostics } = decode!(bytes, { limits: budget });
  if (!image) throw DecodeError.from(diagnostics[diagnostics.length - 1]);
  const transform = uprightTransform(image, orientation);
  const [width, height] = transform[0] === 0 ? [image.height, image.width] : [image.width, image.height];
  const scene = {
    width,
    height,
    resolution,
    transparent: true,
    children: [{ kind: "image", image, transform } as const],
  };
  const source = {
    format,
    width,
    height,
    bytes,
    diagnostics,
    naturalLook: "exact",
    records: () => [],
    play: () => ({ scene, diagnostics: [] }),
  } as const;
  return { format, sources: [source] };
}

function uprightTransform({ width, height }: Image, orientation: number): Matrix {
  const transforms: Matrix[] = [
    [1, 0, 0, 1, 0, 0],
    [-1, 0, 0, 1, width, 0],
    [-1, 0, 0, -1, width, height],
    [1, 0, 0, -1, 0, height],
    [0, 1, 1, 0, 0, 0],
    [0, 1, -1, 0, height, 0],
    [0, -1, -1, 0, height, width],
    [0, -1, 1, 0, 0, width],
  ];
  return transforms[orientation - 1] ?? transforms[0];
}
