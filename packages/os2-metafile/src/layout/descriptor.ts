import type { Field } from "@paleopix/bytes";
import { bytes, fixed, i32, inOrder, list, repeated, struct, u16, u32, u8 } from "@paleopix/bytes/field";
import { CoordinateType, DefaultSet, HAS_VALUES } from "../constants.js";
import type { DefaultValues, DescriptorItem, DescriptorItems } from "../records.js";
import { filterKind, findKind } from "../tagged.js";
import { coded, itemList, RecordTable } from "./table.js";
import { bigU16, bigU32, coordinateOf, type CoordinateSize, matrixOf, pointOf, reserved, sequence } from "./values.js";

export const USUAL_COORDINATE_SIZE = 4;

function sizeOfType(coordinateType: number): CoordinateSize {
  return coordinateType === CoordinateType.bits16 ? 2 : 4;
}

/** The size of the coordinates in the orders that follow a descriptor. */
export function coordinateSizeOf(items: readonly DescriptorItem[]): CoordinateSize {
  const subset = findKind(items, "subset");
  return subset ? sizeOfType(subset.coordinateType) : USUAL_COORDINATE_SIZE;
}

/** The sizes of the numbers in the default attributes. They are the orders' unless an item states others. */
interface DefaultSizes {
  readonly geometry: CoordinateSize;
  readonly transform: CoordinateSize;
}

function defaultSizesOf(items: readonly DescriptorItem[]): DefaultSizes {
  const format = filterKind(items, "defaults").find(({ set }) => set === DefaultSet.format)?.values;
  const sizeOf = (type?: number): CoordinateSize => (type ? sizeOfType(type) : coordinateSizeOf(items));
  return { geometry: sizeOf(format?.geometryType), transform: sizeOf(format?.transformType) };
}

/** A default that is present when its item's mask has one of `bits`. */
type MaskedValue = {
  [Name in keyof DefaultValues]-?: readonly [bits: number, name: Name, layout: Field<NonNullable<DefaultValues[Name]>>];
}[keyof DefaultValues];

// prettier-ignore
function valuesOfSet(set: number, mask: number, sizes: DefaultSizes): readonly MaskedValue[] {
  const coordinate = coordinateOf(sizes.geometry);
  const point = pointOf(coordinate);
  const inks: MaskedValue[] = [[8, "color", i32], [4, "background", i32], [2, "mix", u8], [1, "backgroundMix", u8]];
  const four = (...names: ("left" | "right" | "bottom" | "top" | "p" | "q" | "r" | "s")[]): MaskedValue[] =>
    names.map((name, index) => [0x8000 >> index, name, coordinate]);
  switch (set) {
    case DefaultSet.line:
      return [
        [0x8000, "lineType", u8], [0x4000, "lineWidth", u8], [0x2000, "lineEnd", u8], [0x1000, "lineJoin", u8],
        [0x0800, "strokeWidth", coordinate], ...inks,
      ];
    case DefaultSet.text:
      return [
        [0x8000, "angle", point], [0x4000, "box", point], [0x4000, "boxFractions", list(u16, 2)],
        [0x2000, "direction", u8], [0x1000, "mode", u8], [0x0800, "symbolSet", u8], [0x0400, "shear", point],
        [0x0040, "breakExtra", fixed], [0x0020, "characterExtra", fixed], ...inks,
      ];
    case DefaultSet.marker:
      // Editions of the specification differ on the symbol's bit.
      return [[0x4000, "box", point], [0x1000, "mode", u8], [0x0800, "symbolSet", u8], [0x0180, "symbol", u8], ...inks];
    case DefaultSet.pattern:
      return [[0x0800, "symbolSet", u8], [0x0100, "symbol", u8], [0x0080, "origin", point], ...inks];
    case DefaultSet.image:
      return inks;
    case DefaultSet.window:
      return four("left", "right", "bottom", "top");
    case DefaultSet.arc:
      return four("p", "q", "r", "s");
    case DefaultSet.transform:
      return [[0xffff, "matrix", matrixOf(mask, sizes.transform)]];
    case DefaultSet.format:
      return [[0x8000, "dimensions", u8], [0x4000, "transformType", u8], [0x2000, "geometryType", u8]];
    case DefaultSet.pick:
      return [[0x8000, "pickId", u32]];
    default:
      return [];
  }
}

function defaults(sizes: DefaultSizes): Field<DescriptorItems["defaults"]> {
  return sequence(struct({ set: u8, mask: bigU16, flags: u8 }), ({ set, mask, flags }) => {
    const present = flags & HAS_VALUES ? valuesOfSet(set, mask, sizes).filter(([bits]) => mask & bits) : [];
    const layout = Object.fromEntries(present.map(([, name, value]) => [name, value]));
    return struct({ values: struct<DefaultValues>(layout as never) });
  });
}

type Picture = DescriptorItems["picture"];

function itemTable(sizes: DefaultSizes): RecordTable<DescriptorItems> {
  const pictureHead = struct<Omit<Picture, "resolution" | "frame">>({
    flags: u8,
    reserved: reserved(u8),
    coordinateType: u8,
    unit: u8,
  });
  const picture = sequence(pictureHead, ({ coordinateType }) => {
    const numberSize = sizeOfType(coordinateType);
    const resolution = list(numberSize === 2 ? u16 : u32, 3);
    return struct({ resolution, frame: repeated(coordinateOf(numberSize), numberSize) });
  });
  return new RecordTable<DescriptorItems>({
    subset: coded(0xf7, struct({ level: bytes(6), coordinateType: u8 })),
    picture: coded(0xf6, picture),
    defaults: coded(0x21, defaults(sizes)),
    bitmapId: coded(0xe7, struct({ flags: bigU16, handle: bigU32, id: u8 })),
  });
}

/** The items of a graphics descriptor. Two of them say how large the numbers in the others are. */
export function descriptorItems(): Field<readonly DescriptorItem[]> {
  const layoutFor = (items: readonly DescriptorItem[]): Field<readonly DescriptorItem[]> =>
    inOrder("little", itemList(itemTable(defaultSizesOf(items)), "code"));
  return {
    read(reader) {
      const start = reader.position;
      const firstReading = layoutFor([]).read(reader);
      return layoutFor(firstReading).read(reader.seek(start));
    },
    write: (writer, items) => layoutFor(items).write(writer, items),
  };
}
