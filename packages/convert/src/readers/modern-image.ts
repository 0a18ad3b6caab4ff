import { DecodeError, type Diagnostic } from "@paleopix/bytes";
import { type FileDecoder, loadFileDecoder } from "@paleopix/quicktime-image";
import type { Image } from "@paleopix/scene";
import { type Matrix, POINTS_PER_INCH } from "@paleopix/scene/geometry";
import type { ModernFormat } from "./modern-format.js";
import { decodeNetpbm } from "./netpbm.js";
import type { Contents, ReadContext } from "./reader.js";

const DEFAULT_RESOLUTION = { x: POINTS_PER_INCH, y: POINTS_PER_INCH };
const FURTHER_IMAGES: Diagnostic = {
  severity: "loss",
  code: "unsupported",
  offset: 0,
  message: "the file has several frames or pages, and only the first was read",
};

/** An image of today's formats, as the source of a legacy file. */
export async function readModernImage(
  bytes: Uint8Array,
  type: ModernFormat,
  { budget }: ReadContext,
): Promise<Contents> {
  const format = type.toLowerCase();
  const decode: FileDecoder = (await loadFileDecoder(format.padEnd(4))) ?? decodeNetpbm;
  const decoded = decode(bytes, { limits: budget });
  const { image, resolution = DEFAULT_RESOLUTION, orientation = 1, iccProfile, diagnostics } = decoded;
  if (!image) throw DecodeError.from(diagnostics[diagnostics.length - 1]);
  const transform = uprightTransform(image, orientation);
  const isOnItsSide = transform[0] === 0;
  const width = isOnItsSide ? image.height : image.width;
  const height = isOnItsSide ? image.width : image.height;
  const scene = {
    width,
    height,
    resolution: isOnItsSide ? { x: resolution.y, y: resolution.x } : resolution,
    ...(iccProfile && { iccProfile }),
    transparent: true,
    children: [{ kind: "image", image, transform } as const],
  };
  const source = {
    format,
    width,
    height,
    bytes,
    diagnostics: decoded.hasMoreImages ? [...diagnostics, FURTHER_IMAGES] : diagnostics,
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
