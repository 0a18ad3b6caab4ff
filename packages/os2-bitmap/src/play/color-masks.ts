import { type BmpRows, ByteReader } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { createRgbaImage } from "@paleopix/scene/image";
import { hasColorMasks } from "../layout.js";
import type { Bitmap } from "../records.js";

const DEFAULT_MASKS: Readonly<Record<number, readonly number[]>> = {
  16: [0x7c00, 0x03e0, 0x001f, 0],
  32: [0xff0000, 0xff00, 0xff, 0],
};

/** Splits the 16- and 32-bit pixels of a Windows BMP into channels. */
export function applyColorMasks({ width, height, stride, data }: BmpRows, { info, colorTable }: Bitmap): Image {
  // The masks follow the first 40 bytes, whether or not the header counts them.
  const stated = new ByteReader(info.tail ?? colorTable, { littleEndian: true });
  const masks = DEFAULT_MASKS[info.depth].map((mask) =>
    hasColorMasks(info) ? (stated.remaining >= 4 ? stated.u32() : 0) : mask,
  );
  const channels = masks[3] === 0 ? 3 : 4;
  const image =
    channels === 4
      ? createRgbaImage(width, height)
      : ({ format: "rgb", width, height, stride: width * 3, data: new Uint8Array(width * height * 3) } as const);
  const view = new DataView(data.buffer);
  masks.slice(0, channels).forEach((mask, channel) => {
    const scale = mask === 0 ? 0 : 255 / mask;
    for (let y = 0, to = channel; y < height; y++) {
      for (let x = 0; x < width; x++, to += channels) {
        const pixel =
          info.depth === 16 ? view.getUint16(y * stride + x * 2, true) : view.getUint32(y * stride + x * 4, true);
        image.data[to] = ((pixel & mask) >>> 0) * scale + 0.5;
      }
    }
  });
  return image;
}
