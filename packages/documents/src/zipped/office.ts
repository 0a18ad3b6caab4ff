// docx, pptx and xlsx refer to each picture through a relationship, so a PNG needs no change to the text itself.
import { DecodeError } from "@paleopix/bytes";
import { replaceSpan } from "../edits.js";
import { notADocument } from "../refusals.js";
import type { DocumentFormat, Place, Structure } from "../types.js";
import type { Use } from "../uses.js";
import { shownSize } from "./office-sizes.js";
import { type Endings, folderOf, type Package, PackageCopy, STEPS_PER_SHOWING, withEnding } from "./package.js";
import { appendTo, type Attribute, childOf, type Element, markup, setValue, type Xml } from "./xml.js";
import type { Part } from "./zip.js";

export const CONTENT_TYPES = "[Content_Types].xml";
const RELATIONSHIPS_PATH = /^(.*\/)?_rels\/([^/]*)\.rels$/i;
const FORMATS: Readonly<Record<string, DocumentFormat | undefined>> = { word: "docx", ppt: "pptx", xl: "xlsx" };
/** The attributes by which DrawingML and VML name a picture's relationship. */
const REFERRING = ["embed", "id", "relid", "pict"];
/** What a slide or a sheet refers to by these kinds of relationship is on it. */
const CONTAINED = ["drawing", "vmlDrawing", "chart", "chartUserShapes", "diagramData", "diagramDrawing"];
const MEDIA_TYPES = { png: "image/png", svg: "image/svg+xml" } as const;
const SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}";
const SVG_NAMESPACE = "http://schemas.microsoft.com/office/drawing/2016/SVG/main";

interface Relationship {
  readonly id: string;
  readonly type: string;
  /** The last word of its type. */
  readonly kind: string;
  readonly reference: Attribute;
  readonly target: Part;
}

/** The relationships of one part, or of the whole package. */
interface Relationships {
  readonly xml: Xml;
  readonly owner?: Part;
  readonly list: readonly Relationship[];
}

/** An element that shows a PICT. */
interface Showing extends Use<Part> {
  readonly relationship: Relationship;
  /** Set if an SVG can be added to it. */
  readonly blip?: { readonly xml: Xml; readonly element: Element; readonly prefix: string };
}

export function readOfficeDocument(parts: Package, typesPart: Part): Structure {
  const types = parts.xml(typesPart);
  const all = parts.zip.parts.flatMap((part) => readRelationships(parts, part) ?? []);
  const main = all.flatMap(({ list }) => list).find(({ kind }) => kind === "officeDocument")?.target;
  const folder = main?.path.split("/")[0] ?? "";
  const format = Object.hasOwn(FORMATS, folder) ? FORMATS[folder] : undefined;
  if (!main || !format) throw notADocument();

  const showings = [...inReadingOrder(parts, main, all)].flatMap(([owner, place]) => showingsOf(parts, owner, place));
  const pictures = parts.picturesOf(showings, new Set(showings.flatMap(({ key, blip }) => (blip ? key : []))));
  const images = all.flatMap(({ list }) => list.filter(({ kind }) => kind === "image"));

  return {
    format,
    pictures: [...pictures.keys()],
    isSigned: parts.zip.parts.some(({ path }) => /^_xmlsignatures\/.*\.xml$/i.test(path)),
    pngs: () => parts.soundContents(images.map(({ target }) => target)),
    rewrite(replacements) {
      const copy = new PackageCopy(parts);
      const renamed = new Map<Part, Endings>();
      for (const [picture, { png, svg }] of replacements) {
        const part = pictures.get(picture)!;
        renamed.set(part, copy.replace(part, { png, svg: picture.takesSvg ? svg : undefined }));
      }
      const withSvg = showings.filter(({ key, blip }) => blip && renamed.get(key)?.svg);
      const wanted = new Set(withSvg.map(({ relationship }) => relationship));
      const svgIds = new Map(all.flatMap((relationships) => retarget(copy, relationships, renamed, wanted)));
      for (const { blip, relationship } of withSvg) addSvg(copy, blip!, svgIds.get(relationship)!);
      declareTypes(copy, parts, types, renamed);
      return copy.toBytes();
    },
  };
}

function readRelationships(parts: Package, part: Part): Relationships | undefined {
  const found = RELATIONSHIPS_PATH.exec(part.path);
  if (!found) return undefined;
  const [, folder = "", name] = found;
  const xml = parts.xml(part);
  const list = xml.named("Relationship").flatMap((element): Relationship[] => {
    const reference = xml.attribute(element, "Target");
    const target = reference && parts.resolve(folder, reference.value);
    if (!target || xml.value(element, "TargetMode") === "External") return [];
    const type = xml.value(element, "Type");
    return [{ id: xml.value(element, "Id"), type, kind: type.slice(folderOf(type).length), reference, target }];
  });
  return { xml, owner: name === "" ? undefined : parts.find(folder + name), list };
}

/** Those of the main part, of each slide or sheet with what is on it, and then the rest: masters, headers and notes. */
function inReadingOrder(parts: Package, main: Part, all: readonly Relationships[]): Map<Relationships, Place> {
  const byOwner = new Map(all.map((relationships) => [relationships.owner, relationships]));
  const places = new Map<Relationships, Place>();
  const visit = (first: Part, place: Place): void => {
    const reached = [first];
    for (const part of reached) {
      const relationships = byOwner.get(part);
      if (!relationships || places.has(relationships)) continue;
      places.set(relationships, place);
      for (const { kind, target } of relationships.list) if (CONTAINED.includes(kind)) reached.push(target);
    }
  };
  visit(main, {});

  const targets = new Map(byOwner.get(main)?.list.map(({ id, target }) => [id, target]));
  const xml = main.path.startsWith("word/") ? undefined : xmlIfWellFormed(parts, main);
  const pages = childOf(xml?.elements[0], "sldIdLst") ?? childOf(xml?.elements[0], "sheets");
  pages?.children.forEach((page, index) => {
    const id = xml!.attributesOf(page).find(({ prefix, name }) => prefix !== "" && name === "id");
    const target = id && targets.get(id.value);
    if (target) visit(target, page.name === "sheet" ? { sheet: xml!.value(page, "name") } : { slide: index + 1 });
  });
  for (const relationships of all) if (!places.has(relationships)) places.set(relationships, {});
  return places;
}

/** Old VML is not always XML, and some parts are binary. Their pictures can be replaced without reading them. */
function xmlIfWellFormed(parts: Package, part: Part): Xml | undefined {
  try {
    return parts.xml(part);
  } catch (error) {
    if (error instanceof DecodeError && !error.diagnostic.limit) return undefined;
    throw error;
  }
}

function showingsOf(parts: Package, { owner, list }: Relationships, place: Place): Showing[] {
  const picts = list.filter(({ kind, target }) => kind === "image" && parts.isPict(target));
  const xml = owner && picts.length > 0 ? xmlIfWellFormed(parts, owner) : undefined;
  const byId = new Map(picts.map((relationship) => [relationship.id, relationship]));
  const showings: Showing[] = [];
  for (const element of xml?.elements ?? []) {
    for (const { prefix, name, value } of xml!.attributesOf(element)) {
      const relationship = prefix !== "" && REFERRING.includes(name) ? byId.get(value) : undefined;
      if (!relationship) continue;
      parts.job.budget.spendWork(STEPS_PER_SHOWING, relationship.target.offset);
      const blip = name === "embed" && isPlainBlip(element) ? { xml: xml!, element, prefix } : undefined;
      showings.push({ key: relationship.target, relationship, blip, shown: shownSize(xml!, element), ...place });
    }
  }
  // Whatever the text does with them, every relationship to a PICT counts.
  return [...showings, ...picts.map((relationship) => ({ key: relationship.target, relationship, ...place }))];
}

/** An effect such as recolouring may not apply to an SVG. */
function isPlainBlip({ name, children }: Element): boolean {
  const hasSvg = (list: Element): boolean => list.children.some((extension) => childOf(extension, "svgBlip"));
  return name === "blip" && children.every((child) => child.name === "extLst" && !hasSvg(child));
}

/** Points relationships at the PNGs, and adds one to the SVG for each in `wanted`. Returns the ids of those. */
function retarget(
  copy: PackageCopy,
  { xml, list }: Relationships,
  renamed: ReadonlyMap<Part, Endings>,
  wanted: ReadonlySet<Relationship>,
): [Relationship, string][] {
  const [root] = xml.elements;
  const taken = new Set(root.children.map((element) => xml.value(element, "Id")));
  const ids: [Relationship, string][] = [];
  let added = "";
  let number = 1;
  for (const relationship of list) {
    const { reference, target, type } = relationship;
    const endings = renamed.get(target);
    if (!endings) continue;
    copy.edit(xml, setValue(reference, withEnding(reference.value, endings.png)));
    if (!endings.svg || !wanted.has(relationship)) continue;
    while (taken.has(`rId${number}`)) number++;
    const id = `rId${number++}`;
    ids.push([relationship, id]);
    added += markup(`${root.prefix}Relationship`, {
      Id: id,
      Type: type,
      Target: withEnding(reference.value, endings.svg),
    });
  }
  if (added) copy.edit(xml, appendTo(root, added));
  return ids;
}

function addSvg(copy: PackageCopy, { xml, element, prefix }: NonNullable<Showing["blip"]>, id: string): void {
  const svg = markup("asvg:svgBlip", { "xmlns:asvg": SVG_NAMESPACE, [`${prefix}embed`]: id });
  const extension = markup(`${element.prefix}ext`, { uri: SVG_EXTENSION }, svg);
  const list = childOf(element, "extLst");
  copy.edit(
    xml,
    list ? appendTo(list, extension) : appendTo(element, markup(`${element.prefix}extLst`, {}, extension)),
  );
}

function declareTypes(copy: PackageCopy, parts: Package, types: Xml, renamed: ReadonlyMap<Part, Endings>): void {
  const [root] = types.elements;
  for (const override of types.named("Override")) {
    const part = parts.resolve("", types.value(override, "PartName"));
    if (part && renamed.has(part)) copy.edit(types, replaceSpan(override, ""));
  }
  let added = "";
  for (const extension of ["png", "svg"] as const) {
    const ContentType = MEDIA_TYPES[extension];
    const paths = [...renamed].flatMap(([part, { [extension]: ending }]) =>
      ending ? withEnding(part.path, ending) : [],
    );
    const usual = types.named("Default").find((one) => types.value(one, "Extension").toLowerCase() === extension);
    if (paths.length === 0 || types.value(usual, "ContentType") === ContentType) continue;
    if (!usual) added += markup(`${root.prefix}Default`, { Extension: extension, ContentType });
    else added += paths.map((path) => markup(`${root.prefix}Override`, { PartName: `/${path}`, ContentType })).join("");
  }
  if (added) copy.edit(types, appendTo(root, added));
}
