import type { Color } from "@paleopix/scene";
import { isIdentity, type Matrix, type Rect } from "@paleopix/scene/geometry";
import { formatMatrix, formatNumber } from "@paleopix/scene/target";
import { toHex } from "@paleopix/bytes";

/** Attributes whose value is `undefined` are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const ATTRIBUTE_DECIMALS = 6;

/** Makes any text harmless as content or as an attribute's value. What XML forbids becomes a space. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (special) => ENTITIES[special] ?? " ");
}

/** `content` is markup. The attributes are escaped here. */
export function element(name: string, attributes: Attributes, content = ""): string {
  // Joining makes one flat string, where adding would keep every part alive until the document is finished.
  const parts = ["<", name];
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    parts.push(` ${key}="${typeof value === "number" ? formatNumber(value, ATTRIBUTE_DECIMALS) : escapeXml(value)}"`);
  }
  parts.push(content === "" ? "/>" : ">");
  return content === "" ? parts.join("") : `${parts.join("")}${content}</${name}>`;
}

/** Markup with each item on a line of its own. */
export function lines(items: readonly string[]): string {
  return items.length === 0 ? "" : `\n${items.join("\n")}\n`;
}

export function transformValue(matrix: Matrix | undefined): string | undefined {
  if (!matrix || isIdentity(matrix)) return undefined;
  const [a, b, c, d, x, y] = matrix;
  if (!isIdentity([a, b, c, d, 0, 0])) return `matrix(${formatMatrix(matrix)})`;
  return `translate(${formatNumber(x, ATTRIBUTE_DECIMALS)} ${formatNumber(y, ATTRIBUTE_DECIMALS)})`;
}

export function colorValue({ r, g, b }: Color): string {
  const digits = toHex((r << 16) | (g << 8) | b, 6).toLowerCase();
  return `#${digits.replace(/^(.)\1(.)\2(.)\3$/, "$1$2$3")}`;
}

export function opacityValue({ a }: Color): string | undefined {
  return a === 255 ? undefined : formatNumber(a / 255, 3);
}

export function boxAttributes({ left, top, right, bottom }: Rect): Attributes {
  return { x: left || undefined, y: top || undefined, width: right - left, height: bottom - top };
}
