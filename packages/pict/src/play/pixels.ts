// Unpacks the rows of a BitMap or PixMap straight into a Scene image.
import { DecodeError } from "@paleopix/bytes";
import { rowUnpacker, unpackedLength } from "@paleopix/packbits";
import { BLACK, type Image, WHITE } from "@paleopix/scene";
import type { IndexedImage } from "@paleopix/scene/image";
import { depthOf, heightOf, isCounted, PackType, rowLengthOf, storagesOf, walkRows, widthOf } from "../layout/rows.js";
import type { Pixels, RowStorage } from "../records.js";
import { paletteOf } from "./colors.js";
import type { PictContext } from "./context.js";

/** Where the components of a 32-bit row's first pixel are, and how far apart its pixels lie. */
interface ComponentLayout {
  readonly length: number;
  readonly step: number;
  readonly alpha?: number;
  readonly red: number;
  readonly green: number;
  readonly blue: number;
}

const INDEXED_DEPTHS = [1, 2, 4, 8];
const SPARE_BYTES = 8;

/** The rows that the data holds, or nothing if it holds none. With `alpha`, a meaningful alpha plane is kept. */
export function decodePixels(pixels: Pixels, context: PictContext, alpha = false): Image | undefined {
  const width = widthOf(pixels);
  const depth = depthOf(pixels);
  const storage = pixels.storage ?? storagesOf(pixels)[0];
  const height = walkRows(pixels, storage, pixels.data).rows;
  if (width === 0 || height === 0) return undefined;
  checkFormat(pixels, context);
  context.budget.checkPixels(width, heightOf(pixels), context.offset);
  if (depth > 16) return decodeComponents(pixels, storage, height, context, alpha);

  const stride = Math.ceil((width * depth) / 8);
  const data = context.allocate(stride * height);
  const length = Math.max(stride, rowLengthOf(pixels));
  readRows(pixels, storage, { target: data, stride, needed: stride, length }, context);
  const raster = { width, height, stride, data };
  if (depth === 16) return { format: "rgb555", ...raster };
  const palette = pixels.colorTable?.entries.length ? paletteOf(pixels.colorTable, depth) : [WHITE, BLACK];
  return { format: "indexed", depth: depth as IndexedImage["depth"], palette, ...raster };
}

function checkFormat(pixels: Pixels, context: PictContext): void {
  const depth = depthOf(pixels);
  const packType = pixels.pixMap?.packType ?? PackType.default;
  const refuse = (reason: string): never => {
    throw new DecodeError("unsupported", context.offset, `a bitmap was left out: ${reason}`);
  };
  if (INDEXED_DEPTHS.includes(depth)) {
    if (depth > 1 && !pixels.colorTable?.entries.length) refuse("its pixels are indices, but it has no colour table");
  } else if (![16, 24, 32].includes(depth)) refuse(`QuickDraw has no ${depth}-bit pixels`);
  else if (packType > PackType.planes) refuse(`its pack type ${packType} is unknown`);
  if (rowLengthOf(pixels) === 0) refuse("its rows have no bytes");
}

/** Where unpacked rows go. Each has `length` bytes if it is whole, of which the first are `needed`. */
interface Rows {
  readonly target: Uint8Array;
  readonly stride: number;
  readonly needed: number;
  readonly length: number;
}

/** Calls `done` after each row. */
function readRows(
  pixels: Pixels,
  storage: RowStorage,
  { target, stride, needed, length }: Rows,
  context: PictContext,
  done?: (y: number) => void,
): void {
  const { data } = pixels;
  const unit = depthOf(pixels) === 16 ? 2 : 1;
  const unpack = isCounted(storage) && rowUnpacker(data, target, { unit });
  let shortRows = 0;
  walkRows(pixels, storage, data, (y, start, end) => {
    const to = y * stride;
    let written = Math.min(end - start, needed);
    if (unpack) {
      const limit = Math.min(to + length, target.length);
      let unpacked = unpack(start, end, to, limit);
      const isExact = unpacked.read === end - start && unpacked.written === length;
      if (!isExact && needsControl128(data.subarray(start, end), length, unit)) {
        unpacked = rowUnpacker(data, target, { unit, control128: "repeat" })(start, end, to, limit);
      }
      written = unpacked.written;
    } else target.set(data.subarray(start, start + written), to);
    if (written < needed) {
      target.fill(0, to + written, to + needed);
      shortRows++;
    }
    done?.(y);
  });
  if (shortRows > 0) context.loss("malformed", `${shortRows} of a bitmap's rows hold too few pixels`);
}

/** Control byte 128 means whatever gives the row its proper length. */
function needsControl128(packed: Uint8Array, length: number, unit: 1 | 2): boolean {
  return (
    unpackedLength(packed, { unit }) !== length && unpackedLength(packed, { unit, control128: "repeat" }) === length
  );
}

function componentLayout(pixels: Pixels, storage: RowStorage): ComponentLayout {
  const width = widthOf(pixels);
  const stated = pixels.pixMap?.cmpCount === 4 ? 4 : 3;
  if (!isCounted(storage)) {
    if (storage === "rgb" || depthOf(pixels) === 24) return { length: width * 3, step: 3, red: 0, green: 1, blue: 2 };
    return { length: width * 4, step: 4, alpha: stated === 4 ? 0 : undefined, red: 1, green: 2, blue: 3 };
  }
  // Planes are a quarter of rowBytes long, but some writers go by the width, or miscount them. The first row tells.
  let first = 0;
  walkRows(pixels, storage, pixels.data, (y, start, end) => {
    if (y === 0) first = unpackedLength(pixels.data.subarray(start, end));
  });
  const sizes = [Math.max(width, rowLengthOf(pixels) >> 2), width];
  const shapes = [stated, stated === 4 ? 3 : 4].flatMap((count) => sizes.map((size) => ({ count, size })));
  const { count, size } = shapes.find((shape) => shape.count * shape.size === first) ?? shapes[0];
  const red = (count - 3) * size;
  const alpha = count === 4 ? 0 : undefined;
  return { length: count * size, step: 1, alpha, red, green: red + size, blue: red + 2 * size };
}

function decodeComponents(
  pixels: Pixels,
  storage: RowStorage,
  height: number,
  context: PictContext,
  wantsAlpha: boolean,
): Image {
  const width = widthOf(pixels);
  const layout = componentLayout(pixels, storage);
  const channels = wantsAlpha && layout.alpha !== undefined ? 4 : 3;
  const stride = width * channels;
  const data = context.allocate(stride * height);
  // With room to spare, the row's last packets are unpacked as fast as the rest.
  const target = new Uint8Array(layout.length + SPARE_BYTES);
  const needed = layout.blue + (width - 1) * layout.step + 1;
  const input = new DataView(target.buffer);
  const output = new DataView(data.buffer);
  const inFours = layout.step === 1 && channels === 3 ? width & ~3 : 0;
  const store = (y: number): void => {
    interleavePlanes(input, layout, inFours, output, y * stride);
    interleave(target, layout, inFours, data, y * stride + inFours * channels, (y + 1) * stride, channels);
  };
  readRows(pixels, storage, { target, stride: 0, needed, length: layout.length }, context, store);
  if (channels === 3) return { format: "rgb", width, height, stride, data };
  return hasMeaningfulAlpha(data)
    ? { format: "rgba", width, height, stride, data }
    : decodeComponents(pixels, storage, height, context, false);
}

/** Fills the target from its byte `to` up to `end` with a row's pixels from `x` on. */
function interleave(
  row: Uint8Array,
  { step, red, green, blue, alpha = 0 }: ComponentLayout,
  x: number,
  target: Uint8Array,
  to: number,
  end: number,
  channels: number,
): void {
  for (let from = x * step; to < end; from += step, to += channels) {
    target[to] = row[from + red];
    target[to + 1] = row[from + green];
    target[to + 2] = row[from + blue];
    if (channels === 4) target[to + 3] = row[from + alpha];
  }
}

/** Turns the first `count` pixels of three planes into RGB, four at a time. */
function interleavePlanes(
  row: DataView,
  { red, green, blue }: ComponentLayout,
  count: number,
  target: DataView,
  to: number,
): void {
  for (let x = 0; x < count; x += 4, to += 12) {
    const r = row.getInt32(red + x, true);
    const g = row.getInt32(green + x, true);
    const b = row.getInt32(blue + x, true);
    target.setInt32(to, (r & 0xff) | ((g & 0xff) << 8) | ((b & 0xff) << 16) | ((r & 0xff00) << 16), true);
    target.setInt32(to + 4, ((g >> 8) & 0xff) | (b & 0xff00) | (r & 0xff0000) | ((g & 0xff0000) << 8), true);
    target.setInt32(to + 8, ((b >> 16) & 0xff) | ((r >>> 24) << 8) | ((g >>> 24) << 16) | (b & 0xff000000), true);
  }
}

/** QuickDraw ignores the plane, so many writers leave it all zero. All opaque, it adds nothing. */
export function hasMeaningfulAlpha(rgba: Uint8Array): boolean {
  const first = rgba[3];
  for (let at = 7; at < rgba.length; at += 4) if (rgba[at] !== first) return true;
  return first !== 0 && first !== 0xff;
}
