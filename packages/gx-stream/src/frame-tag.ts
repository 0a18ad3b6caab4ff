// A stream has no frame and no resolution. `fromScene` keeps them in a tag of our own, which other readers pass over.
import { ByteReader, ByteWriter } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { Scene } from "@paleopix/scene";
import { POINTS_PER_INCH } from "@paleopix/scene/geometry";
import { FIXED_LIMIT } from "./constants.js";
import type { GxTag } from "./values.js";

const TAG_TYPE = "Pfrm";
const TAG_BYTES = 25;
const layout = field.struct({ width: field.u32, height: field.u32, x: field.f64, y: field.f64, transparent: field.u8 });

export type SceneFrame = Pick<Scene, "width" | "height" | "resolution" | "transparent">;

export function frameTag({ width, height, resolution, transparent }: SceneFrame): GxTag {
  const writer = new ByteWriter();
  layout.write(writer, { width, height, ...resolution, transparent: Number(transparent ?? false) });
  return { type: TAG_TYPE, data: writer.toBytes() };
}

/** Points in a unit at this resolution, as a mapping can hold it. */
export function pointsPerUnit(resolution: number): number {
  return Math.max(1, Math.round((POINTS_PER_INCH / resolution) * 0x10000)) / 0x10000;
}

export function frameOf(tags: readonly GxTag[]): SceneFrame | undefined {
  const tag = tags.find(({ type, data }) => type === TAG_TYPE && data.length === TAG_BYTES);
  if (!tag) return undefined;
  const { width, height, x, y, transparent } = layout.read(new ByteReader(tag.data));
  const isSane =
    width > 0 && height > 0 && [x, y].every((dpi) => dpi > 0 && dpi < Infinity && pointsPerUnit(dpi) < FIXED_LIMIT);
  return isSane ? { width, height, resolution: { x, y }, ...(transparent && { transparent: true }) } : undefined;
}
