import { type DiagnosticLog, toHex, toLatin1 } from "@paleopix/bytes";
import { CodePage, NameType, OWN_COMMENT } from "../constants.js";
import { PIXELS_HEADER_BYTES } from "../layout/fields.js";
import type { Order } from "../orders.js";
import type { ColorElement, DescriptorItem, ImageItem, MetafileRecord, Triplet, Triplets } from "../records.js";
import { filterKind, findKind } from "../tagged.js";

export interface FontResource {
  /** As stored, one character for each byte. Absent for the default font. */
  readonly face?: string;
  readonly codePage: number;
  readonly descriptor?: Readonly<Triplets["fontDescriptor"]>;
}

export interface ImageResource {
  readonly offset: number;
  readonly name: string;
  readonly colors: ColorElement[];
  readonly items: ImageItem[];
  size?: { readonly width: number; readonly height: number };
}

/** What the structured fields give the player, sorted by use. */
export interface Resources {
  readonly descriptor: readonly DescriptorItem[];
  readonly orders: readonly Order[];
  readonly colors: readonly ColorElement[];
  /** By local id. There is always a font 0. */
  readonly fonts: ReadonlyMap<number, FontResource>;
  /** By handle. */
  readonly images: ReadonlyMap<number, ImageResource>;
  /** The handles of the bitmaps that serve as pattern sets, by local id. */
  readonly patternHandles: ReadonlyMap<number, number>;
  /** Our own files hold a scene's exact areas, and expect to be cut to their frame. */
  readonly isOwn: boolean;
  /** The file lacks its end, which reading has reported. */
  readonly isCutShort: boolean;
}

/** `records` are those of one picture. */
export function resourcesOf(records: readonly MetafileRecord[], log: DiagnosticLog): Resources {
  const { pictureRecords, images } = separateImages(records);
  const descriptor = findKind(pictureRecords, "graphicsDescriptor")?.items ?? [];
  reportUnreadable(records, descriptor, log);
  const groupsOf = (kind: "mapCodedFont" | "mapDataResource"): (readonly Triplet[])[] =>
    filterKind(pictureRecords, kind).flatMap(({ groups }) => groups);
  const documentPage = findKind(findKind(records, "beginDocument")?.triplets ?? [], "codePage")?.codePage;
  return {
    descriptor,
    orders: filterKind(pictureRecords, "graphicsData").flatMap(({ orders }) => orders),
    colors: colorsOf(pictureRecords),
    fonts: fontsById(groupsOf("mapCodedFont"), documentPage || CodePage.multilingual),
    images: imagesByHandle(images, groupsOf("mapDataResource")),
    patternHandles: new Map(filterKind(descriptor, "bitmapId").map(({ id, handle }) => [id, handle])),
    isOwn: commentOf(records) === OWN_COMMENT,
    isCutShort: records.at(-1)?.kind !== "endDocument",
  };
}

export function commentOf(records: readonly MetafileRecord[]): string | undefined {
  return (
    findKind(findKind(records, "beginDocument")?.triplets ?? [], "comment")
      ?.text.split("\0")[0]
      .trim() || undefined
  );
}

/** The table that the picture's map names, or else all that there are. */
function colorsOf(records: readonly MetafileRecord[]): ColorElement[] {
  const mapped = nameIn(findKind(records, "mapColorTable")?.groups.at(0) ?? [], NameType.resource);
  const named = records.filter((_, index) => {
    const before = records[index - 1];
    return before?.kind === "beginColorTable" && before.name === mapped;
  });
  return filterKind(named.length > 0 ? named : records, "colorTable").flatMap(({ elements }) => elements);
}

/** An image object has a colour table of its own, which must not be taken for the picture's. */
function separateImages(records: readonly MetafileRecord[]): {
  pictureRecords: MetafileRecord[];
  images: ImageResource[];
} {
  const pictureRecords: MetafileRecord[] = [];
  const images: ImageResource[] = [];
  let image: ImageResource | undefined;
  for (const record of records) {
    if (record.kind === "beginImageObject") {
      image = { offset: record.offset ?? 0, name: record.name, colors: [], items: [] };
      images.push(image);
    } else if (record.kind === "endImageObject" || record.kind === "beginGraphicsObject") image = undefined;
    else if (record.kind === "graphicsData") pictureRecords.push(record);
    else if (!image) pictureRecords.push(record);
    else if (record.kind === "imageDescriptor") image.size = record;
    else if (record.kind === "colorTable") image.colors.push(...record.elements);
    else if (record.kind === "imagePictureData") {
      for (const item of record.items) image.items.push(...pixelsIn(item.skipped), item);
      image.items.push(...pixelsIn(record.extra));
    }
  }
  return { pictureRecords, images };
}

/** A field whose headers are damaged, or that is cut off, still holds its share of the rows. */
function pixelsIn(unread: Uint8Array | undefined): ImageItem[] {
  return unread ? [{ kind: "pixels", data: unread.subarray(PIXELS_HEADER_BYTES) }] : [];
}

const NO_OPERATION_FIELD = 0xd3eeee;

function reportUnreadable(
  records: readonly MetafileRecord[],
  descriptor: readonly DescriptorItem[],
  log: DiagnosticLog,
): void {
  const colorElements = filterKind(records, "colorTable").flatMap(({ elements }) => elements);
  const places = { "structured field": records, "descriptor item": descriptor, "colour table element": colorElements };
  for (const [what, items] of Object.entries(places)) {
    for (const item of items) {
      if (item.kind !== "unknown" || item.code === NO_OPERATION_FIELD) continue;
      log.loss("unsupported", item.offset ?? 0, `${what} ${toHex(item.code)} is unknown or damaged, and is skipped`);
    }
  }
}

function nameIn(group: readonly Triplet[], type: number): string | undefined {
  return filterKind(group, "name").find((triplet) => triplet.type === type)?.name;
}

function fontsById(groups: readonly (readonly Triplet[])[], documentPage: number): Map<number, FontResource> {
  const byId = new Map(groups.map((group) => [findKind(group, "localId")?.id ?? 0, group]));
  const pageOf = (group: readonly Triplet[] = []): number | undefined => findKind(group, "fontCodePage")?.codePage;
  const defaultPage = pageOf(byId.get(0)) || documentPage;
  const fonts = new Map<number, FontResource>([[0, { codePage: defaultPage }]]);
  for (const [id, group] of byId) {
    // What follows a name's NUL is junk.
    const face = nameIn(group, NameType.typeface)?.split("\0")[0].trim() || undefined;
    fonts.set(id, { face, codePage: pageOf(group) || defaultPage, descriptor: findKind(group, "fontDescriptor") });
  }
  return fonts;
}

const DIGIT_ZERO = 0x30;

/** Where no map names its handle, an image's name spells it, one character for each four bits. */
function imagesByHandle(
  images: readonly ImageResource[],
  groups: readonly (readonly Triplet[])[],
): Map<number, ImageResource> {
  const spelt = (name: string): number =>
    toLatin1(name.slice(0, 8)).reduce((handle, digit) => handle * 16 + ((digit - DIGIT_ZERO) & 0xf), 0);
  const byHandle = new Map(images.map((image) => [spelt(image.name), image]));
  const byName = new Map(images.map((image) => [image.name, image]));
  for (const group of groups) {
    const image = byName.get(nameIn(group, NameType.resource) ?? "");
    const handle = findKind(group, "handle")?.handle;
    if (image && handle !== undefined) byHandle.set(handle, image);
  }
  return byHandle;
}
