import { ByteWriter, type Field, fromLatin1, toLatin1 } from "@paleopix/bytes";
import { bytes, list, mapped, optional, repeated, rest, struct, u16, u24, u32, u8 } from "@paleopix/bytes/field";
import type { ColorElements, ImageItems, StructuredFields, Triplet, Triplets } from "../records.js";
import { descriptorItems } from "./descriptor.js";
import { BEGIN_DOCUMENT } from "./field-start.js";
import { coded, itemList, RecordTable } from "./table.js";
import { nothing, pointOf, reserved } from "./values.js";

export const END_DOCUMENT = 0xd3a9a8;
export const END_GRAPHICS_OBJECT = 0xd3a9bb;
export const GRAPHICS_DATA = 0xd3eebb;
export const IMAGE_PICTURE_DATA = 0xd3eefb;

/** The code and the length of an item of pixels. */
export const PIXELS_HEADER_BYTES = 4;

const NAME_BYTES = 8;

/** Every structured field but the two that carry streams. Numbers are big-endian. */
export function fieldTable(): RecordTable<StructuredFields> {
  const triplets = itemList(tripletTable(), "length");
  const named = struct({ name: mapped(rest, fromLatin1, toLatin1) });
  const mapping = struct({ groups: groupsOf(triplets) });
  return new RecordTable<StructuredFields>({
    beginDocument: coded(
      BEGIN_DOCUMENT,
      struct<StructuredFields["beginDocument"]>({
        name: mapped(bytes(NAME_BYTES), fromLatin1, toLatin1),
        reserved: reserved(u16),
        triplets,
      }),
    ),
    endDocument: coded(END_DOCUMENT, named),
    beginResourceGroup: coded(0xd3a8c6, named),
    endResourceGroup: coded(0xd3a9c6, named),
    beginColorTable: coded(0xd3a877, named),
    colorTable: coded(
      0xd3b077,
      struct<StructuredFields["colorTable"]>({
        flags: u8,
        reserved: reserved(u8),
        id: u8,
        elements: itemList(colorElementTable(), "length"),
      }),
    ),
    endColorTable: coded(0xd3a977, named),
    beginEnvironment: coded(0xd3a8c7, named),
    mapColorTable: coded(0xd3ab77, mapping),
    mapCodedFont: coded(0xd3ab8a, mapping),
    mapDataResource: coded(0xd3abc3, mapping),
    endEnvironment: coded(0xd3a9c7, named),
    beginImageObject: coded(0xd3a8fb, named),
    imageDescriptor: coded(0xd3a6fb, struct({ unit: u8, resolution: pointOf(u16), width: u16, height: u16 })),
    endImageObject: coded(0xd3a9fb, named),
    beginGraphicsObject: coded(0xd3a8bb, named),
    graphicsDescriptor: coded(0xd3a6bb, struct({ items: descriptorItems() })),
    endGraphicsObject: coded(END_GRAPHICS_OBJECT, named),
  });
}

/** Groups of triplets, each led by a length that counts itself. */
function groupsOf(triplets: Field<readonly Triplet[]>): Field<readonly (readonly Triplet[])[]> {
  return {
    read(reader) {
      const groups = [];
      while (reader.remaining > 0) groups.push(triplets.read(reader.take(reader.u16() - 2)));
      return groups;
    },
    write(writer, groups) {
      for (const group of groups) {
        const inner = new ByteWriter();
        triplets.write(inner, group);
        writer.u16(inner.length + 2).bytes(inner.toBytes());
      }
    },
  };
}

/** The bytes of a font descriptor between its style flags and its use flags. */
export const FONT_CLASSIFICATION_BYTES = 10;

function tripletTable(): RecordTable<Triplets> {
  const text = mapped(rest, fromLatin1, toLatin1);
  const codePage = struct({ characterSet: u16, codePage: u16 });
  return new RecordTable<Triplets>({
    codePage: coded(0x01, codePage),
    name: coded(0x02, struct<Triplets["name"]>({ type: u8, reserved: reserved(u8), name: text })),
    interchangeSet: coded(0x18, struct({ type: u8, level: u16 })),
    fontDescriptor: coded(
      0x1f,
      struct<Triplets["fontDescriptor"]>({
        weight: u8,
        widthClass: u8,
        height: u16,
        width: u16,
        flags: u8,
        classification: optional(bytes(FONT_CLASSIFICATION_BYTES)),
        useFlags: optional(u8),
      }),
    ),
    fontCodePage: coded(0x20, codePage),
    handle: coded(0x22, struct({ type: u8, handle: u32 })),
    localId: coded(0x24, struct({ type: u8, id: u8 })),
    comment: coded(0x65, struct({ text })),
  });
}

function colorElementTable(): RecordTable<ColorElements> {
  const format = { flags: u8, format: u8, start: u24, componentBits: list(u8, 3) };
  return new RecordTable<ColorElements>({
    list: coded(1, struct({ ...format, entrySize: u8, entries: rest })),
    generator: coded(2, struct(format)),
  });
}

/** The items in an image object's data. Numbers are big-endian. */
export function imageItemTable(): RecordTable<ImageItems> {
  return new RecordTable<ImageItems>({
    beginSegment: coded(0x70, nothing),
    beginContent: coded(0x91, struct({ format: u8 })),
    size: coded(0x94, struct({ unit: u8, resolution: pointOf(u16), height: u16, width: u16 })),
    encoding: coded(0x95, struct({ compression: u8, recording: u8 })),
    depth: coded(0x96, struct({ bits: u8 })),
    colorTableId: coded(0x97, struct({ id: u8 })),
    structure: coded(
      0x9b,
      struct<ImageItems["structure"]>({
        flags: u8,
        format: u8,
        reserved: reserved(u24),
        componentBits: repeated(u8, 1),
      }),
    ),
    pixels: coded(0xfe92, struct({ data: rest })),
    endContent: coded(0x93, nothing),
    endSegment: coded(0x71, nothing),
  });
}
