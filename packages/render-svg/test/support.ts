import { type RenderOptions, SceneBuilder, type SceneNode } from "@paleopix/scene";
import { renderSvg } from "../src/index.js";

/** The SVG of a page of 100 by 50 points. */
export function svgOf(draw: SceneNode[] | ((page: SceneBuilder) => unknown), options?: RenderOptions): string {
  const page = new SceneBuilder(100, 50);
  if (Array.isArray(draw)) for (const node of draw) page.add(node);
  else draw(page);
  return new TextDecoder("utf-8", { fatal: true }).decode(renderSvg(page.build(), options).bytes);
}

/** The attributes of each element with a name, in document order. */
export function elementsOf(svg: string, name: string): Record<string, string>[] {
  return Array.from(svg.matchAll(new RegExp(`<${name}\\b([^>]*)>`, "g")), ([, attributes]) =>
    Object.fromEntries(Array.from(attributes.matchAll(/(\S+)="([^"]*)"/g), ([, key, value]) => [key, value])),
  );
}
