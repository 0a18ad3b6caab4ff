// Unpacks the rows of a BitMap or PixMap straight into a Scene image.
import { DecodeError } from "@paleopix/bytes";
import { unpackedLength, unpackInto } from "@paleopix/packbits";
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
  readRows(pixels, storage, length, context, (y) => data.subarray(y * stride, (y + 1) * stride));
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

/** Fills the buffer that `target` gives for each row, then calls `done`. A whole row unpacks to `length` bytes. */
function readRows(
  pixels: Pixels,
  storage: RowStorage,
  length: number,
  context: PictContext,
  target: (y: number) => Uint8Array,
  done?: (y: number) => void,
): void {
  const unit = depthOf(pixels) === 16 ? 2 : 1;
  const counted = isCounted(storage);
  let shortRows = 0;
  walkRows(pixels, storage, pixels.data, (y, start, end) => {
    const stored = pixels.data.subarray(start, end);
    const row = target(y);
    let written = Math.min(stored.length, row.length);
    if (counted) written = unpackRow(stored, row, length, unit);
    else row.set(stored.subarray(0, written));
    if (written < row.length) {
      row.fill(0, written);
      shortRows++;
    }
    done?.(y);
  });
  if (shortRows > 0) context.loss("malformed", `${shortRows} of a bitmap's rows hold too few pixels`);
}

/** Control byte 128 means whatever gives the row its proper length. */
function unpackRow(packed: Uint8Array, row: Uint8Array, length: number, unit: 1 | 2): number {
  const { read, written } = unpackInto(packed, row, { unit });
  if (read === packed.length && written === length) return written;
  const repeating = { unit, control128: "repeat" } as const;
  if (unpackedLength(packed, { unit }) === length || unpackedLength(packed, repeating) !== length) return written;
  return unpackInto(packed, row, repeating).written;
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
  const row = new Uint8Array(layout.length);
  const needed = row.subarray(0, layout.blue + (width - 1) * layout.step + 1);
  const store = (y: number): void => interleave(row, layout, data.subarray(y * stride, (y + 1) * stride), channels);
  readRows(pixels, storage, layout.length, context, () => needed, store);
  if (channels === 3) return { format: "rgb", width, height, stride, data };
  return hasMeaningfulAlpha(data)
    ? { format: "rgba", width, height, stride, data }
    : decodeComponents(pixels, storage, height, context, false);
}

function interleave(row: Uint8Array, layout: ComponentLayout, target: Uint8Array, channels: number): void {
  const { step, red, green, blue, alpha = 0 } = layout;
  const done = step === 1 && channels === 3 ? interleavePlanes(viewOf(row), red, green, blue, viewOf(target)) : 0;
  for (let to = done * channels, from = done; to < target.length; to += channels, from += step) {
    target[to] = row[from + red];
    target[to + 1] = row[from + green];
    target[to + 2] = row[from + blue];
  }
  if (channels === 4) for (let to = 3, from = alpha; to < target.length; to += 4, from += step) target[to] = row[from];
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Turns three planes into RGB, four pixels at a time. Returns how many it did, which leaves up to three. */
function interleavePlanes(row: DataView, red: number, green: number, blue: number, target: DataView): number {
  const count = (target.byteLength / 3) & ~3;
  for (let x = 0, to = 0; x < count; x += 4, to += 12) {
    const r = row.getInt32(red + x, true);
    const g = row.getInt32(green + x, true);
    const b = row.getInt32(blue + x, true);
    target.setInt32(to, (r & 0xff) | ((g & 0xff) << 8) | ((b & 0xff) << 16) | ((r & 0xff00) << 16), true);
    target.setInt32(to + 4, ((g >> 8) & 0xff) | (b & 0xff00) | (r & 0xff0000) | ((g & 0xff0000) << 8), true);
    target.setInt32(to + 8, ((b >> 16) & 0xff) | ((r >>> 24) << 8) | ((g >>> 24) << 16) | (b & 0xff000000), true);
  }
  return count;
}

/** QuickDraw ignores the plane, so many writers leave it all zero. All opaque, it adds nothing. */
export function hasMeaningfulAlpha(rgba: Uint8Array): boolean {
  const first = rgba[3];
  for (let at = 7; at < rgba.length; at += 4) if (rgba[at] !== first) return true;
  return first !== 0 && first !== 0xff;
}
