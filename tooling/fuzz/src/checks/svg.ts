import { Flaw } from "../trial.js";

const ELEMENTS = new Set(
  `svg defs g use path rect circle ellipse line polygon polyline image text tspan clipPath mask pattern symbol title desc
   linearGradient radialGradient stop filter feColorMatrix feComponentTransfer feFuncR feFuncG feFuncB feFuncA
   metadata rdf:RDF rdf:Description dc:creator dc:source`.split(/\s+/),
);
/** These hold text from the file, which may spell anything. */
const TEXT_ATTRIBUTES = new Set(["font-family", "aria-label"]);
const NEVER_NEGATIVE = new Set(["width", "height", "r", "rx", "ry", "stroke-width", "stroke-dasharray", "font-size"]);

const TOKEN = /<(\/?)([A-Za-z:]+)((?:\s+[\w:-]+="[^"<]*")*)\s*(\/?)>|[^<]+/y;
const ATTRIBUTE = /([\w:-]+)="([^"]*)"/g;
// eslint-disable-next-line no-control-regex
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)|]]>/i;

function fail(message: string, evidence = ""): never {
  throw new Flaw("output", `SVG ${message}`, evidence.slice(0, 200));
}

/** Throws unless the bytes are well-formed XML that only draws, has only numbers, and refers only to itself. */
export function checkSvg(bytes: Uint8Array): void {
  const text = new TextDecoder("utf-8", { fatal: true })
    .decode(bytes)
    .replace(/^<\?xml[^>]*>/, "")
    .trim();
  if (NOT_XML.test(text)) fail("has text that XML forbids", NOT_XML.exec(text)![0]);
  if (!text.startsWith("<svg")) fail("does not start with its root");
  const open: string[] = [];
  const ids = new Set<string>();
  const references = new Set<string>();
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    if (at > 0 && open.length === 0) fail("goes on after its root");
    TOKEN.lastIndex = at;
    const [, closes, name, attributes, isEmpty] = TOKEN.exec(text) ?? fail("has a broken tag", text.slice(at));
    if (name === undefined) continue;
    if (!ELEMENTS.has(name)) fail(`has the element ${name}`);
    if (closes && open.pop() !== name) fail("closes the wrong element", name);
    if (!closes && !isEmpty) open.push(name);
    checkAttributes(attributes, ids, references);
  }
  if (open.length > 0) fail("leaves an element open");
  for (const id of references) if (!ids.has(id)) fail("refers to something it lacks", id);
}

function checkAttributes(attributes: string, ids: Set<string>, references: Set<string>): void {
  const seen = new Set<string>();
  for (const [, key, value] of attributes.matchAll(ATTRIBUTE)) {
    if (seen.has(key) || key.startsWith("on")) fail(`has a repeated or active attribute ${key}`);
    seen.add(key);
    if (key === "id") {
      if (ids.has(value)) fail("uses an id twice", value);
      ids.add(value);
    } else if (key.endsWith("href")) {
      if (value.startsWith("#")) references.add(value.slice(1));
      else if (!/^data:image\/(png|jpeg);base64,/.test(value)) fail("links to something outside", value);
    } else if (!TEXT_ATTRIBUTES.has(key)) {
      if (/NaN|Infinity|undefined|\[object/.test(value)) fail(`has no number in ${key}`, value);
      if (NEVER_NEGATIVE.has(key) && /(?<!e)-/.test(value)) fail(`has a negative ${key}`, value);
      if (value.includes("url(")) references.add(/url\(#([^)]*)\)/.exec(value)?.[1] ?? fail("links outside", value));
    }
  }
}
