// The shapes that show a store's pictures, and how large they are.
import { le16, le32 } from "@paleopix/bytes/numbers";
import type { Size } from "../types.js";
import { scaled, uncropped } from "../uses.js";
import type { DrawingRecord, Records } from "./records.js";

const TYPE = { shape: 0xf004, groupSpace: 0xf009, identity: 0xf00a, properties: 0xf00b, childAnchor: 0xf00f } as const;
/** Each program has its own way to place a shape, in this record. */
export const CLIENT_ANCHOR = 0xf010;
const PROPERTY = { cropTop: 0x100, cropBottom: 0x101, cropLeft: 0x102, cropRight: 0x103, picture: 0x104, fill: 0x186 };
const PROPERTY_BYTES = 6;
const PROPERTY_ID_MASK = 0x3fff;
const FIXED_ONE = 0x10000;

export interface PictureShape {
  readonly record: DrawingRecord;
  /** The position of its picture's entry in the store, from 0. */
  readonly entry: number;
  /** The id of the shape, or of the outermost group that it is in. */
  readonly anchorId: number;
  readonly shown?: Size;
}

/** The size of a shape that is in no group. */
export type SizeOfShape = (shape: DrawingRecord, id: number) => Size | undefined;

/** The space in which a group places its members. */
interface Group {
  readonly id: number;
  /** Points to a unit. */
  readonly unit: Size;
}

/** Every shape under `root` that shows a picture, from back to front. */
export function pictureShapes(records: Records, root: DrawingRecord | undefined, sizeOf: SizeOfShape): PictureShape[] {
  const { bytes, budget } = records;
  const shapes: PictureShape[] = [];

  function visit(parent: DrawingRecord | undefined, outer: Group | undefined, depth: number): void {
    budget.check("maxDepth", depth, records.offset, "the nesting of shapes");
    let group = outer;
    for (const record of records.childrenOf(parent)) {
      if (record.type !== TYPE.shape) {
        visit(record, group, depth + 1);
        continue;
      }
      const parts = new Map(records.childrenOf(record).map((part) => [part.type, part]));
      const id = le32(bytes, parts.get(TYPE.identity)?.body ?? bytes.length);
      const anchor = parts.get(TYPE.childAnchor);
      const size =
        anchor && group
          ? scaled(sizeOfBox(bytes, anchor.body), group.unit.width, group.unit.height)
          : sizeOf(record, id);
      const anchorId = group?.id ?? id;
      // A group's first shape stands for the group, and sets the space of those after it.
      const space = parts.get(TYPE.groupSpace);
      if (space && size) {
        const { width, height } = sizeOfBox(bytes, space.body);
        group = { id: anchorId, unit: scaled(size, 1 / width, 1 / height) };
      }
      for (const use of picturesOf(bytes, parts.get(TYPE.properties), size)) shapes.push({ record, anchorId, ...use });
    }
  }

  visit(root, undefined, 0);
  return shapes;
}

/** Of a left, top, right and bottom of 32 bits each. */
export function sizeOfBox(bytes: Uint8Array, at: number): Size {
  const edge = (index: number): number => le32(bytes, at + 4 * index) | 0;
  return { width: edge(2) - edge(0), height: edge(3) - edge(1) };
}

function picturesOf(
  bytes: Uint8Array,
  record: DrawingRecord | undefined,
  size: Size | undefined,
): Pick<PictureShape, "entry" | "shown">[] {
  if (!record) return [];
  const values = new Map<number, number>();
  const end = Math.min(record.end, record.body + record.instance * PROPERTY_BYTES);
  for (let at = record.body; at < end; at += PROPERTY_BYTES) {
    values.set(le16(bytes, at) & PROPERTY_ID_MASK, le32(bytes, at + 2) | 0);
  }
  const value = (id: number): number => values.get(id) ?? 0;
  const across = (value(PROPERTY.cropLeft) + value(PROPERTY.cropRight)) / FIXED_ONE;
  const down = (value(PROPERTY.cropTop) + value(PROPERTY.cropBottom)) / FIXED_ONE;
  return [
    { entry: value(PROPERTY.picture) - 1, shown: size && uncropped(size, across, down) },
    { entry: value(PROPERTY.fill) - 1, shown: size },
  ].filter(({ entry }) => entry >= 0);
}
