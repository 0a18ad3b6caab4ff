// The structured fields round a drawing, in the order and with the names that OS/2 gives them.
import type { Color } from "@paleopix/scene";
import { bitsPerPixel } from "@paleopix/scene/image";
import {
  CodePage,
  CoordinateType,
  DefaultSet,
  FontFlag,
  FontUse,
  FontWeight,
  FrameFlag,
  FrameUnit,
  ImageEncoding,
  NameType,
  NATURAL_DPI,
  OWN_COMMENT,
} from "../constants.js";
import { FONT_CLASSIFICATION_BYTES, PIXELS_HEADER_BYTES } from "../layout/fields.js";
import type { ColorElement, DescriptorItem, ImageItem, MetafileRecord, Triplet } from "../records.js";
import { MAX_FIELD_DATA } from "../serialize.js";
import { MetafileRecorder } from "./recorder.js";
import type { Bitmap, LogicalFont, ResourceList } from "./resources.js";
import type { Sheet } from "./sheet.js";

const Name = { document: "00000001", resources: "00000002", colors: "00000004", graphics: "00000007" } as const;
const ResourceType = { font: 0x05, colorTable: 0x07, image: 0x10 } as const;
const RESOURCE_DOCUMENT = { type: 3, level: 0x0c00 };
const CHARACTER_SET = 980;
const RESET_COLORS = 0x40;
const RGB_FORMAT = { flags: 0, format: 1, componentBits: [8, 8, 8] };
const DRAWING_SUBSET = Uint8Array.of(0xb0, 0, 0, 0x23, 1, 1);
/** Visible and chained, as in the files that OS/2 writes. */
const SEGMENT_FLAGS = 0x7000;
const DEFAULTS_GIVEN = 0x8f;
const BITMAP_ID_FLAGS = 0x8000;
const NAME_LENGTH = 8;
const FACE_LENGTH = 32;
const NORMAL_WIDTH = 5;
/** A colour table element holds 255 bytes. */
const COLORS_PER_ELEMENT = 64;
const LOGICAL_UNITS = 2;
const IMAGE_COLOR_TABLE = 1;

export function documentRecords(sheet: Sheet, { orders, resources }: MetafileRecorder): MetafileRecord[] {
  const codePage = { characterSet: CHARACTER_SET, codePage: CodePage.multilingual };
  const defaultFont: Triplet[] = [
    resourceName("\xff".padEnd(NAME_LENGTH, "\0")),
    { kind: "localId", type: ResourceType.font, id: 0 },
    { kind: "fontCodePage", ...codePage },
  ];
  const fonts = [defaultFont, ...Array.from(resources.fonts, ([id, font]) => fontTriplets(id, font))];
  const handles = resources.bitmaps.map((_, index): Triplet[] => [
    resourceName(bitmapName(index + 1)),
    { kind: "handle", type: ResourceType.image, handle: index + 1 },
  ]);
  return [
    {
      kind: "beginDocument",
      name: Name.document,
      triplets: [
        { kind: "interchangeSet", ...RESOURCE_DOCUMENT },
        { kind: "codePage", ...codePage },
        { kind: "comment", text: OWN_COMMENT },
      ],
    },
    { kind: "beginResourceGroup", name: Name.resources },
    { kind: "beginColorTable", name: Name.colors },
    { kind: "colorTable", flags: RESET_COLORS, id: 0, elements: [{ kind: "generator", start: 0, ...RGB_FORMAT }] },
    { kind: "endColorTable", name: Name.colors },
    ...resources.bitmaps.flatMap((bitmap, index) => imageRecords(bitmap, bitmapName(index + 1))),
    { kind: "beginGraphicsObject", name: Name.graphics },
    { kind: "beginEnvironment", name: Name.graphics },
    { kind: "mapColorTable", groups: [[resourceName(Name.colors)]] },
    ...fonts.map((group): MetafileRecord => ({ kind: "mapCodedFont", groups: [group] })),
    ...handles.map((group): MetafileRecord => ({ kind: "mapDataResource", groups: [group] })),
    { kind: "endEnvironment", name: Name.graphics },
    { kind: "graphicsDescriptor", items: descriptorItems(sheet, resources) },
    { kind: "graphicsData", orders: [{ kind: "beginSegment", id: 0, flags: SEGMENT_FLAGS }, ...orders] },
    { kind: "endGraphicsObject", name: Name.graphics },
    { kind: "endResourceGroup", name: Name.resources },
    { kind: "endDocument", name: Name.document },
  ];
}

function resourceName(name: string): Triplet {
  return { kind: "name", type: NameType.resource, name };
}

/** Spells the handle, four bits to a character, because LibreOffice finds a bitmap by that alone. */
function bitmapName(handle: number): string {
  const digits = handle.toString(16).padStart(NAME_LENGTH, "0");
  return Array.from(digits, (digit) => String.fromCharCode(0x30 + parseInt(digit, 16))).join("");
}

function fontTriplets(id: number, { face, codePage, bold, italic }: LogicalFont): Triplet[] {
  return [
    resourceName(String(id).padStart(NAME_LENGTH, "0")),
    { kind: "localId", type: ResourceType.font, id },
    {
      kind: "fontDescriptor",
      weight: bold ? FontWeight.bold : FontWeight.normal,
      widthClass: NORMAL_WIDTH,
      height: 0,
      width: 0,
      flags: italic ? FontFlag.italic : 0,
      classification: new Uint8Array(FONT_CLASSIFICATION_BYTES),
      useFlags: FontUse.outline | FontUse.transformable,
    },
    { kind: "fontCodePage", characterSet: CHARACTER_SET, codePage },
    { kind: "name", type: NameType.typeface, name: face.padEnd(FACE_LENGTH, "\0") },
  ];
}

function descriptorItems({ area, unitsPerInch }: Sheet, { patternSets }: ResourceList): DescriptorItem[] {
  const coordinateType = CoordinateType.bits32;
  const format = { dimensions: 0, transformType: coordinateType, geometryType: coordinateType };
  return [
    { kind: "subset", level: DRAWING_SUBSET, coordinateType },
    {
      kind: "picture",
      flags: FrameFlag.physical,
      coordinateType,
      unit: FrameUnit.tenInches,
      resolution: [10 * unitsPerInch, 10 * unitsPerInch, 0],
      frame: [0, area.right, 0, area.bottom, 0, 0],
    },
    { kind: "defaults", set: DefaultSet.format, mask: 0xe000, flags: DEFAULTS_GIVEN, values: format },
    ...Array.from(patternSets, ([id, handle]): DescriptorItem => ({
      kind: "bitmapId",
      flags: BITMAP_ID_FLAGS,
      handle,
      id,
    })),
  ];
}

function imageRecords(bitmap: Bitmap, name: string): MetafileRecord[] {
  const { width, height } = bitmap;
  const resolution = { x: 10 * NATURAL_DPI, y: 10 * NATURAL_DPI };
  const items: ImageItem[] = [
    { kind: "beginSegment" },
    { kind: "beginContent", format: 0xff },
    { kind: "size", unit: LOGICAL_UNITS, resolution, height, width },
    { kind: "encoding", compression: ImageEncoding.uncompressed, recording: ImageEncoding.bottomUp },
    { kind: "depth", bits: bitsPerPixel(bitmap) },
    bitmap.format === "rgb" ? { kind: "structure", ...RGB_FORMAT } : { kind: "colorTableId", id: IMAGE_COLOR_TABLE },
  ];
  return [
    { kind: "beginImageObject", name },
    ...(bitmap.format === "indexed" ? paletteRecords(bitmap.palette, name) : []),
    { kind: "imageDescriptor", unit: FrameUnit.tenInches, resolution, width, height },
    { kind: "imagePictureData", items },
    { kind: "imagePictureData", items: [...pixelItems(bitmap), { kind: "endContent" }, { kind: "endSegment" }] },
    { kind: "endImageObject", name },
  ];
}

function paletteRecords(palette: readonly Color[], name: string): MetafileRecord[] {
  const elements: ColorElement[] = [];
  for (let start = 0; start < palette.length; start += COLORS_PER_ELEMENT) {
    const entries = Uint8Array.from(
      palette.slice(start, start + COLORS_PER_ELEMENT).flatMap(({ r, g, b }) => [r, g, b]),
    );
    elements.push({ kind: "list", ...RGB_FORMAT, start, entrySize: 3, entries });
  }
  const localId: Triplet = { kind: "localId", type: ResourceType.colorTable, id: IMAGE_COLOR_TABLE };
  return [
    { kind: "beginResourceGroup", name },
    { kind: "beginColorTable", name },
    { kind: "colorTable", flags: 0, id: IMAGE_COLOR_TABLE, elements },
    { kind: "endColorTable", name },
    { kind: "endResourceGroup", name },
    { kind: "beginEnvironment", name },
    { kind: "mapColorTable", groups: [[resourceName(name), localId]] },
    { kind: "endEnvironment", name },
  ];
}

/** Whole rows, bottom first, each padded to four bytes. */
function pixelItems(bitmap: Bitmap): ImageItem[] {
  const { height, stride, data } = bitmap;
  const rowBytes = Math.ceil((bitmap.width * bitsPerPixel(bitmap)) / 8);
  const padded = 4 * Math.ceil(rowBytes / 4);
  const rowsPerItem = Math.floor((MAX_FIELD_DATA - PIXELS_HEADER_BYTES) / padded);
  const items: ImageItem[] = [];
  for (let first = 0; first < height; first += rowsPerItem) {
    const rows = new Uint8Array(Math.min(rowsPerItem, height - first) * padded);
    for (let at = 0, y = height - 1 - first; at < rows.length; at += padded, y--) {
      rows.set(data.subarray(y * stride, y * stride + rowBytes), at);
    }
    items.push({ kind: "pixels", data: rows });
  }
  return items;
}
