// OpenDocument refers to each picture by its path, and lists it in a manifest.
import { printable, toLatin1 } from "@paleopix/bytes";
import { insertAt } from "../edits.js";
import { encrypted, notADocument } from "../refusals.js";
import type { Place, ShownSize, Size, Structure } from "../types.js";
import { type Endings, folderOf, type Package, PackageCopy, STEPS_PER_SHOWING, withEnding } from "./package.js";
import { ancestorsOf, type Attribute, childOf, type Element, markup, pointsOf, setValue, type Xml } from "./xml.js";
import type { Part } from "./zip.js";

export const MANIFEST = "META-INF/manifest.xml";
const SIGNATURES = "META-INF/documentsignatures.xml";
/** An object's stand-in is found by its name. */
const STAND_IN = /(^|\/)ObjectReplacements\//;
/** Enough base64 to tell a PICT by. */
const OPENING_DIGITS = 4096;

/** An element that refers to a part. */
interface Link {
  readonly xml: Xml;
  readonly element: Element;
  readonly href: Attribute;
  readonly target: Part;
}

export function readOpenDocument(parts: Package, manifestPart: Part): Structure {
  const manifest = parts.xml(manifestPart);
  if (manifest.named("encryption-data").length > 0) throw encrypted();
  const content = parts.find("content.xml");
  if (!content) throw notADocument();
  // Embedded charts and the like are documents in folders of their own.
  const others = parts.zip.parts.filter((part) => part !== content && /(^|\/)(content|styles)\.xml$/.test(part.path));
  const texts = [content, ...others.filter(({ size }) => size > 0)].map((part) => parts.xml(part));
  for (const xml of texts) reportInlinePicts(xml, parts);

  const links = texts.flatMap((xml) => linksOf(xml, parts));
  const images = links.filter(({ element }) => element.name.endsWith("image"));
  const picts = images.filter(({ target }) => parts.isPict(target));
  parts.job.budget.spendWork(picts.length * STEPS_PER_SHOWING, content.offset);
  const places = placesOf(texts[0]);
  const crops = new Map(texts.map((xml) => [xml, cropsOf(xml)]));
  const uses = picts.map(({ xml, element, target }) => ({
    key: target,
    shown: shownSize(xml, element.parent, crops.get(xml)!),
    ...ancestorsOf(element).flatMap((ancestor) => places.get(ancestor) ?? [])[0],
  }));
  const pictures = parts.picturesOf(uses, new Set(picts.filter(takesSvg).map(({ target }) => target)));
  const signatures = parts.find(SIGNATURES);

  return {
    format: "odf",
    pictures: [...pictures.keys()],
    isSigned: signatures !== undefined && signatures.size > 0 && parts.xml(signatures).elements.length > 1,
    pngs: () => parts.soundContents(images.map(({ target }) => target)),
    rewrite(replacements) {
      const copy = new PackageCopy(parts);
      const renamed = new Map<Part | undefined, Endings | undefined>();
      for (const [picture, { png, svg }] of replacements) {
        const part = pictures.get(picture)!;
        const keepsName = STAND_IN.test(part.path);
        if (keepsName) copy.overwrite(part, png);
        renamed.set(part, keepsName ? undefined : copy.replace(part, { png, svg: picture.takesSvg ? svg : undefined }));
      }
      for (const link of links)
        if (renamed.has(link.target)) relink(copy, link, renamed.get(link.target), takesSvg(link));
      for (const element of manifest.named("file-entry")) {
        const href = manifest.attribute(element, "full-path");
        const target = href && parts.find(href.value);
        if (target && renamed.has(target))
          relink(copy, { xml: manifest, element, href, target }, renamed.get(target), true);
      }
      return copy.toBytes();
    },
  };
}

function linksOf(xml: Xml, parts: Package): Link[] {
  return xml.elements.flatMap((element) => {
    const href = xml.attribute(element, "href");
    const target = href && parts.resolve(folderOf(xml.part.path), href.value);
    return target ? [{ xml, element, href, target }] : [];
  });
}

/** A frame shows the first of its images that can be read, and the text inside that one. */
function takesSvg({ xml, element, target }: Link): boolean {
  const isFirstInFrame = element.parent?.name === "frame" && element.parent.children[0] === element;
  return element.name === "image" && isFirstInFrame && xml.textOf(element).trim() === "" && !STAND_IN.test(target.path);
}

/** Points an image or an entry of the manifest at the PNG, and puts one like it for the SVG before it. */
function relink(copy: PackageCopy, { xml, element, href }: Link, endings: Endings | undefined, addsSvg: boolean): void {
  const type = xml.attribute(element, "mime-type") ?? xml.attribute(element, "media-type");
  if (type) copy.edit(xml, setValue(type, "image/png"));
  if (endings) copy.edit(xml, setValue(href, withEnding(href.value, endings.png)));
  if (!endings?.svg || !addsSvg) return;

  // An id must stay unique, and a size would be the PICT's.
  const kept = xml.attributesOf(element).filter(({ name }) => name !== "id" && name !== "size");
  const attributes = Object.fromEntries(kept.map(({ prefix, name, value }) => [prefix + name, value]));
  attributes[href.prefix + href.name] = withEnding(href.value, endings.svg);
  if (type) attributes[type.prefix + type.name] = "image/svg+xml";
  copy.edit(xml, insertAt(element.start, markup(element.prefix + element.name, attributes)));
}

/** The slides of a presentation, or the sheets of a spreadsheet. */
function placesOf(content: Xml): Map<Element, Place> {
  const body = childOf(content.elements[0], "body");
  const slides = childOf(body, "presentation")?.children.filter(({ name }) => name === "page") ?? [];
  const sheets = childOf(body, "spreadsheet")?.children.filter(({ name }) => name === "table") ?? [];
  return new Map<Element, Place>([
    ...slides.map((slide, index) => [slide, { slide: index + 1 }] as const),
    ...sheets.map((sheet) => [sheet, { sheet: content.value(sheet, "name") }] as const),
  ]);
}

/** How much each graphic style crops from a picture at its natural size, by the style's name. */
function cropsOf(xml: Xml): Map<string, Size> {
  const crops = new Map<string, Size>();
  for (const properties of xml.named("graphic-properties")) {
    const lengths = xml.value(properties, "clip").split(/[\s,()]+/);
    const [top, right, bottom, left] = lengths.slice(1).map((length) => pointsOf(length) || 0);
    const crop = { width: left + right, height: top + bottom };
    if (crop.width > 0 || crop.height > 0) crops.set(xml.value(properties.parent, "name"), crop);
  }
  return crops;
}

function shownSize(xml: Xml, frame: Element | undefined, crops: ReadonlyMap<string, Size>): ShownSize {
  const cropped = crops.get(xml.value(frame, "style-name"));
  const size = { width: pointsOf(xml.value(frame, "width")), height: pointsOf(xml.value(frame, "height")) };
  return cropped ? { ...size, cropped } : size;
}

function reportInlinePicts(xml: Xml, { job }: Package): void {
  for (const element of xml.named("binary-data")) {
    const digits = xml
      .textOf(element)
      .slice(0, OPENING_DIGITS)
      .replace(/[^A-Za-z0-9+/]/g, "");
    if (!job.detect(toLatin1(atob(digits.slice(0, digits.length & ~3))))) continue;
    const message = `a PICT written out inside ${printable(xml.part.path)} cannot be rewritten, and is left as it is`;
    job.log.loss("unsupported", xml.part.offset, message);
  }
}
