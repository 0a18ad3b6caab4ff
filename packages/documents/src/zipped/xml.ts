// Finds where the tags of an XML part lie, so that it can be edited as text and keep every other byte. Parsers give
// trees without positions, and write back other quotes, prefixes and spaces.
import { type Budget, fromLatin1, printable } from "@paleopix/bytes";
import { type Edit, insertAt, replaceSpan, type Span } from "../edits.js";
import { notUnderstood } from "../refusals.js";
import type { Part } from "./zip.js";

/** Its span is that of its value, inside the quotes. */
export interface Attribute extends Span {
  readonly prefix: string;
  readonly name: string;
  readonly value: string;
}

/** Its span includes both its tags. */
export interface Element {
  /** With its colon, or empty. */
  readonly prefix: string;
  readonly name: string;
  readonly parent?: Element;
  readonly children: Element[];
  readonly start: number;
  end: number;
  /** Just after its first tag. */
  readonly contentStart: number;
  /** Where its closing tag starts. Absent if it has only one tag. */
  contentEnd?: number;
  /** The first child of each name, once one has been asked for. */
  firstChildren?: Map<string, Element>;
}

const MAX_XML_BYTES = 2 ** 28;
const BYTES_PER_STEP = 256;
const MAX_NESTING = 512;
const NAME = /([^\s<>/=:"']+:)?([^\s<>/=:"']+)/.source.replaceAll("\\s", " \\t\\r\\n");
const OPENING = new RegExp(`<${NAME}`, "y");
const ATTRIBUTE = new RegExp(`\\s+${NAME}\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`, "y");
const TAG_END = /\s*(\/?)>/y;
const CLOSING = new RegExp(`</${NAME}\\s*>`, "y");
const SKIPPED = [
  ["<?", "?>"],
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<!DOCTYPE", ">"],
];
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export class Xml {
  /** In the order of the text. The first is the root. */
  readonly elements: Element[] = [];
  /** One character for each byte, so that positions serve for both. */
  readonly #text: string;

  /** Throws `DecodeError` unless the bytes are well-formed XML in UTF-8. */
  constructor(
    readonly part: Part,
    readonly bytes: Uint8Array,
    private readonly budget: Budget,
  ) {
    if (bytes.length > MAX_XML_BYTES) throw this.#malformed(MAX_XML_BYTES);
    this.#text = fromLatin1(bytes);
    const open: Element[] = [];
    let at = this.#text.indexOf("<");
    while (at >= 0) {
      budget.spendWork(1, part.offset);
      const end = this.#skip(at) ?? this.#close(at, open) ?? this.#open(at, open);
      if (end === undefined || open.length > MAX_NESTING) throw this.#malformed(at);
      at = this.#text.indexOf("<", end);
    }
    if (open.length > 0 || this.elements.length === 0) throw this.#malformed(bytes.length);
  }

  named(name: string): Element[] {
    return this.elements.filter((element) => element.name === name);
  }

  attributesOf({ start, contentStart, prefix, name }: Element): Attribute[] {
    this.budget.spendWork((contentStart - start) / BYTES_PER_STEP, this.part.offset);
    const attributes: Attribute[] = [];
    let found = this.#match(ATTRIBUTE, start + 1 + prefix.length + name.length);
    while (found) {
      const raw = found[3] ?? found[4];
      const end = ATTRIBUTE.lastIndex - 1;
      const value = unescape(new TextDecoder().decode(this.bytes.subarray(end - raw.length, end)));
      attributes.push({ prefix: found[1] ?? "", name: found[2], value, start: end - raw.length, end });
      found = this.#match(ATTRIBUTE, end + 1);
    }
    return attributes;
  }

  /** By its name without a prefix. */
  attribute(element: Element | undefined, name: string): Attribute | undefined {
    return element && this.attributesOf(element).find((one) => one.name === name && one.prefix !== "xmlns:");
  }

  /** Empty if the attribute is missing. */
  value(element: Element | undefined, name: string): string {
    return this.attribute(element, name)?.value ?? "";
  }

  /** What stands between an element's tags, without any other tags. */
  textOf({ contentStart, contentEnd = contentStart }: Element): string {
    this.budget.spendWork((contentEnd - contentStart) / BYTES_PER_STEP, this.part.offset);
    return this.#text.slice(contentStart, contentEnd).replace(/<[^<>]*>/g, "");
  }

  #match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.#text);
  }

  #skip(at: number): number | undefined {
    const marks = SKIPPED.find(([opening]) => this.#text.startsWith(opening, at));
    const end = marks ? this.#text.indexOf(marks[1], at) : -1;
    return end < 0 ? undefined : end;
  }

  #close(at: number, open: Element[]): number | undefined {
    const found = this.#match(CLOSING, at);
    const element = found && open.pop();
    if (!element || element.prefix !== (found[1] ?? "") || element.name !== found[2]) return undefined;
    element.contentEnd = at;
    element.end = CLOSING.lastIndex;
    return element.end;
  }

  #open(start: number, open: Element[]): number | undefined {
    const found = this.#match(OPENING, start);
    if (!found) return undefined;
    let at = OPENING.lastIndex;
    while (this.#match(ATTRIBUTE, at)) at = ATTRIBUTE.lastIndex;
    const ending = this.#match(TAG_END, at);
    if (!ending) return undefined;
    const end = TAG_END.lastIndex;
    const parent = open.at(-1);
    const element = { prefix: found[1] ?? "", name: found[2], parent, children: [], start, end, contentStart: end };
    parent?.children.push(element);
    this.elements.push(element);
    if (ending[1] === "") open.push(element);
    return end;
  }

  #malformed(at: number): Error {
    const { offset, path } = this.part;
    return notUnderstood(offset, `the part ${printable(path)} is not well-formed XML in UTF-8 at its byte ${at}`);
  }
}

function unescape(text: string): string {
  return text.replace(/&(#x?)?(\w{1,7});/g, (whole, number: string | undefined, name: string) => {
    if (!number) return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
    const code = parseInt(name, number === "#" ? 10 : 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

const escape = (text: string): string => text.replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);

/** The text of an element. `content` is markup already. */
export function markup(name: string, attributes: Readonly<Record<string, string>>, content?: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`);
  return `<${name}${pairs.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

export const setValue = (attribute: Attribute, value: string): Edit => replaceSpan(attribute, escape(value));

/** Adds markup as an element's last children. Use it once for each element. */
export function appendTo({ prefix, name, contentEnd, end }: Element, content: string): Edit {
  if (contentEnd !== undefined) return insertAt(contentEnd, content);
  return { start: end - "/>".length, end, insert: `>${content}</${prefix}${name}>` };
}

/** Follows the first child of each name in turn. */
export function childOf(element: Element | undefined, ...names: string[]): Element | undefined {
  return names.reduce((found, name) => found && firstChildrenOf(found).get(name), element);
}

function firstChildrenOf(element: Element): Map<string, Element> {
  element.firstChildren ??= new Map([...element.children].reverse().map((child) => [child.name, child]));
  return element.firstChildren;
}

/** From its parent outwards. */
export function ancestorsOf(element: Element): Element[] {
  const ancestors: Element[] = [];
  for (let parent = element.parent; parent; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}

const POINTS_PER_UNIT: Readonly<Record<string, number>> = {
  pt: 1,
  pc: 12,
  px: 0.75,
  in: 72,
  cm: 72 / 2.54,
  mm: 7.2 / 2.54,
};

/** A length such as "2.5cm" in points, or NaN. */
export function pointsOf(length = ""): number {
  return parseFloat(length) * POINTS_PER_UNIT[length.trim().slice(-2)];
}
