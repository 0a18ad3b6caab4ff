// Writes small documents from their published layouts. The tests of convert and the CLI, and the fuzzer, use these too.
import { type BytePart, bytes, le16, le32, zeros } from "@paleopix/testing";
import { blip } from "../../containers/test/builders.js";

export type Files = Record<string, Uint8Array>;

export function record(word: number, type: number, ...body: BytePart[]): Uint8Array {
  const joined = bytes(body);
  return bytes(le16(word, type), le32(joined.length), joined);
}

const container = (type: number, ...children: BytePart[]): Uint8Array => record(15, type, children);

export const JPEG_BLIP = record(0x46a0, 0xf01d, zeros(17), "\xff\xd8 a photograph");

/** An entry of the store, with its blip inside unless that is at `offset` in another stream. */
function entry(stored: Uint8Array, offset?: number): Uint8Array {
  const fields = [[3, 4], zeros(16), le16(0xff), le32(stored.length, 1, offset ?? 0), zeros(4)];
  return record(0x32, 0xf007, fields, offset === undefined ? stored : []);
}

const drawingGroup = (entries: Uint8Array[]): Uint8Array =>
  container(0xf000, record(0, 0xf006, zeros(16)), container(0xf001, entries), record(0, 0xf11e, zeros(16)));

/** A shape that shows the store's picture `number`, with this share of it cropped from the left. */
export function shape(number: number, anchor: BytePart, { id = 1025, crop = 0 } = {}): Uint8Array {
  const properties = record(0x23, 0xf00b, le16(0x102), le32(crop * 0x10000), le16(0x4104), le32(number));
  return container(0xf004, record(2, 0xf00a, le32(id, 0)), properties, anchor);
}

const drawing = (...shapes: BytePart[]): Uint8Array => container(0xf002, container(0xf003, shapes));

/** In eighths of a point. */
export const slideAnchor = (width: number, height: number): Uint8Array => record(0, 0xf010, le16(0, 0, width, height));

/** A group whose space of 1,000 units square is `anchor`, and a member that fills half of it each way. */
export function group(number: number, anchor: BytePart): Uint8Array {
  const own = container(0xf004, record(1, 0xf009, le32(0, 0, 1000, 1000)), anchor);
  return container(0xf003, own, shape(number, record(0, 0xf00f, le32(0, 0, 500, 500))));
}

/** Saved twice. The slides, each a list of shapes, are stored in the reverse of their order. */
export function presentation(blips: Uint8Array[], slides: BytePart[]): Files {
  const entries = blips.map((stored, index) => entry(stored, bytes(blips.slice(0, index)).length));
  const references = slides.map((_, index) => record(0, 1011, le32(index + 2, 0, 0, 0, 0)));
  const document = (store: Uint8Array[]): Uint8Array =>
    container(1000, container(1035, drawingGroup(store)), container(4080, references));
  let stream = bytes();
  const add = (part: Uint8Array): number => {
    stream = bytes(stream, part);
    return stream.length - part.length;
  };
  const save = (previous: number, offsets: number[]): number => {
    const directory = add(record(0, 6002, le32((offsets.length << 20) | 1, ...offsets)));
    return add(record(0, 4085, le32(0, 0, previous, directory, 1, 0, 0)));
  };
  const old = add(document([...entries].reverse()));
  const pages = [...slides].reverse().map((shapes) => add(container(1006, container(1036, drawing(shapes)))));
  const first = save(0, [old, ...pages.reverse()]);
  const newest = save(first, [add(document(entries))]);
  const user = record(0, 4086, le32(20, 0xe391c05f, newest));
  return { "Current User": user, "PowerPoint Document": stream, Pictures: bytes(blips) };
}

const excelRecord = (type: number, ...body: BytePart[]): Uint8Array => bytes(le16(type, bytes(body).length), body);

/** The sheet "Empty", and "Plots" with the first picture over two columns of 105 points and three rows of 20. */
export function workbook(blips: Uint8Array[], version = 0x0600): Files {
  const start = (kind: number): Uint8Array => excelRecord(0x0809, le16(version, kind), zeros(12));
  const end = excelRecord(0x000a);
  const joined = drawingGroup(blips.map((stored) => entry(stored)));
  const pieces = [excelRecord(0x00eb, joined.subarray(0, 90)), excelRecord(0x003c, joined.subarray(90))];
  const globals = (empty: number, plots: number, strings: number): Uint8Array =>
    bytes(
      start(5),
      excelRecord(0x0085, le32(empty), le16(0), 5, 0, "Empty"),
      excelRecord(0x0085, le32(plots), le16(0), 5, 1, "P\0l\0o\0t\0s\0"),
      pieces,
      excelRecord(0x00fc, le32(1, 1), le16(6), 0, "STRING"),
      excelRecord(0x00ff, le16(8), le32(strings), le16(12, 0)),
      end,
    );
  const { length } = globals(0, 0, 0);
  const empty = bytes(start(0x10), end);
  const plots = bytes(
    start(0x10),
    excelRecord(0x020b, le32(0, 0, 3, 0, length + empty.length + 48)),
    excelRecord(0x00d7, "ROWS"),
    excelRecord(0x007d, le16(0, 1, 20 * 256, 0, 0, 0)),
    excelRecord(0x0225, le16(0, 400)),
    excelRecord(0x00ec, drawing(shape(1, record(0, 0xf010, le16(0, 0, 0, 0, 0, 2, 0, 3, 0))))),
    end,
  );
  const draft = Buffer.from(globals(0, 0, 0));
  return { Workbook: bytes(globals(length, length + empty.length, draft.indexOf("STRING")), empty, plots) };
}

export interface WordPictures {
  /** Each is shown 72 by 36 points. Their blocks are stored in the reverse of their order in the text. */
  readonly inline?: Uint8Array[];
  /** Shown 144 points square, after the inline ones. */
  readonly floating?: Uint8Array;
  /** Whether the inline ones get their properties from the piece table. */
  readonly fastSaved?: boolean;
  readonly version?: number;
  readonly flags?: number;
}

export function wordDocument({ inline = [], floating, fastSaved, version = 0xc1, flags = 0 }: WordPictures): Files {
  const TEXT = 1024;
  const PAGE = 1536;
  const BLIPS = 2048;
  const blocks = inline.map((pict) => {
    const body = bytes(shape(1, []), entry(blip(pict)));
    return bytes(le32(68 + body.length), le16(68, 100), zeros(20), le16(2880, 1440, 500, 500), zeros(32), body);
  });
  const data = bytes("a field's data", [...blocks].reverse(), "a table's data");
  const lists = blocks.map((block) => bytes(le16(0x0855), 1, le16(0x6a03), le32(Buffer.from(data).indexOf(block))));
  const count = inline.length + 1;
  const characters = Array.from({ length: count + 1 }, (_, index) => index);

  const page = zeros(512);
  const positions = characters.slice(1).map((_, run) => (run < lists.length && !fastSaved ? 128 + 8 * run : 0));
  page.set(bytes(le32(...characters.map((index) => TEXT + index)), positions));
  if (!fastSaved) lists.forEach((list, run) => page.set(bytes(list.length, list), 256 + 16 * run));
  page[511] = count;

  const pieces = characters.slice(0, -1).map((index) => {
    const modifier = fastSaved && index < lists.length ? 2 * index + 1 : 0;
    return [le16(0), le32(2 ** 30 + 2 * (TEXT + index)), le16(modifier)];
  });
  const saved = fastSaved ? lists.map((list) => [1, le16(list.length), list]) : [];
  const stored = floating ? blip(floating) : bytes();
  const tables: [field: number, table: Uint8Array][] = [
    [0xfa, le32(TEXT, TEXT + count, PAGE / 512)],
    [0x1a2, bytes(saved, 2, le32(4 + 12 * count, ...characters), pieces)],
  ];
  if (floating) {
    tables.push([0x1da, bytes(le32(count - 1, count), le32(1025, 0, 0, 2880, 2880), zeros(6))]);
    tables.push([0x22a, bytes(drawingGroup([entry(stored, BLIPS)]), 0, drawing(shape(1, [])))]);
  }

  const main = bytes(zeros(BLIPS), stored);
  main.set(le16(0xa5ec, version, 0, 0, 0, 0x0200 | flags));
  main.set(le16(14), 0x20);
  main.set(bytes(le16(22), le32(main.length)), 0x3e);
  main.set(bytes("\x01".repeat(inline.length), "\x08"), TEXT);
  main.set(page, PAGE);
  let table = bytes();
  for (const [field, contents] of tables) {
    main.set(le32(table.length, contents.length), field);
    table = bytes(table, contents);
  }
  return { WordDocument: main, "1Table": table, Data: data };
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Each is a kind and a target. Their ids are rId1, rId2 and so on. */
export function relationships(...list: [kind: string, target: string][]): Uint8Array {
  const items = list.map(
    ([kind, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`,
  );
  return utf8(`<?xml version="1.0"?>\n<Relationships>${items.join("")}</Relationships>`);
}

/** 144 by 72 points. */
export const drawnPicture = (blipElement: string, crop = ""): string =>
  `<p:pic><p:blipFill>${blipElement}${crop}</p:blipFill>` +
  `<p:spPr><a:xfrm><a:ext cx="1828800" cy="914400"/></a:xfrm></p:spPr></p:pic>`;

export function officePackage(main: string, parts: Files): Files {
  const overrides = Object.keys(parts).map((path) => `<Override PartName="/${path}" ContentType="x/y"/>`);
  return {
    "[Content_Types].xml": utf8(`<Types>${overrides.join("")}</Types>`),
    "_rels/.rels": relationships(["officeDocument", main]),
    ...parts,
  };
}

export function docx(pict: Uint8Array, body = drawnPicture('<a:blip r:embed="rId1"/>'), name = "image1.pict"): Files {
  return officePackage("word/document.xml", {
    "word/document.xml": utf8(`<w:document><!-- <unclosed> -->Größe ${body}</w:document>`),
    "word/_rels/document.xml.rels": relationships(["image", `media/${encodeURIComponent(name)}`]),
    [`word/media/${name}`]: pict,
  });
}

/** The slide that is stored second comes first. Each shows its own picture. */
export function pptx(first: Uint8Array, second: Uint8Array): Files {
  const slide = utf8(`<p:sld>${drawnPicture('<a:blip r:embed="rId1"></a:blip>')}</p:sld>`);
  const order = '<p:sldId id="256" r:id="rId2"/><p:sldId id="257" r:id="rId1"/>';
  return officePackage("ppt/presentation.xml", {
    "ppt/presentation.xml": utf8(`<p:presentation><p:sldIdLst>${order}</p:sldIdLst></p:presentation>`),
    "ppt/_rels/presentation.xml.rels": relationships(["slide", "slides/slide1.xml"], ["slide", "slides/slide2.xml"]),
    "ppt/slides/slide1.xml": slide,
    "ppt/slides/slide2.xml": slide,
    "ppt/slides/_rels/slide1.xml.rels": relationships(["image", "../media/second.pict"]),
    "ppt/slides/_rels/slide2.xml.rels": relationships(["image", "/ppt/media/first.pict"]),
    "ppt/media/second.pict": second,
    "ppt/media/first.pict": first,
  });
}

/** Its picture is an object's preview, in VML that is not well-formed. */
export function xlsx(pict: Uint8Array): Files {
  return officePackage("xl/workbook.xml", {
    "xl/workbook.xml": utf8('<workbook><sheets><sheet name="R &amp; D" r:id="rId1"/></sheets></workbook>'),
    "xl/_rels/workbook.xml.rels": relationships(["worksheet", "worksheets/sheet1.xml"]),
    "xl/worksheets/sheet1.xml": utf8("<worksheet/>"),
    "xl/worksheets/_rels/sheet1.xml.rels": relationships(["vmlDrawing", "../drawings/one.vml"]),
    "xl/drawings/one.vml": utf8('<xml><br><v:imagedata o:relid="rId1"/></xml>'),
    "xl/drawings/_rels/one.vml.rels": relationships(["image", "../media/image1.pict"]),
    "xl/media/image1.pict": pict,
  });
}

/** Two inches by one. */
export const frame = (href = "Pictures/one.pct", text = ""): string =>
  '<draw:frame draw:style-name="fr1" svg:width="2in" svg:height="2.54cm">' +
  `<draw:image xlink:href="${href}" draw:mime-type="image/x-pict">${text}</draw:image></draw:frame>`;

export function openDocumentPackage(
  pictures: Files,
  body = `<office:text>${frame()}</office:text>`,
  styles = "",
): Files {
  const entries = Object.keys(pictures).map((path) => `<m:file-entry m:full-path="${path}" m:media-type=""/>`);
  return {
    mimetype: utf8("application/vnd.oasis.opendocument.text"),
    "content.xml": utf8(
      `<office:document-content>${styles}<office:body>${body}</office:body></office:document-content>`,
    ),
    ...pictures,
    "META-INF/manifest.xml": utf8(`<m:manifest>${entries.join("")}</m:manifest>`),
  };
}
