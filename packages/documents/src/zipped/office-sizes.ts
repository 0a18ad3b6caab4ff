// How large docx, pptx and xlsx show a picture.
import type { Size } from "../types.js";
import { scaled, uncropped } from "../uses.js";
import { ancestorsOf, childOf, type Element, pointsOf, type Xml } from "./xml.js";

const POINTS_PER_EMU = 1 / 12_700;
const WHOLE_CROP = 100_000;
const FIXED_ONE = 0x10000;

/** For a DrawingML `blip` or a VML `imagedata`. A size that is not stated comes out as 0 or NaN. */
export function shownSize(xml: Xml, element: Element): Size {
  return element.name === "blip" ? drawingSize(xml, element) : vmlSize(xml, element);
}

function drawingSize(xml: Xml, blip: Element): Size {
  const sizeOf = (extent: Element | undefined): Size => ({
    width: Number(xml.value(extent, "cx")),
    height: Number(xml.value(extent, "cy")),
  });
  const ancestors = ancestorsOf(blip);
  const [extent] = ancestors.flatMap((ancestor) => childOf(ancestor, "spPr", "xfrm", "ext") ?? []);
  let size = sizeOf(extent);
  // A group stretches the space of its members over its own extent.
  for (const transform of ancestors.flatMap((ancestor) => childOf(ancestor, "grpSpPr", "xfrm") ?? [])) {
    const outer = sizeOf(childOf(transform, "ext"));
    const inner = sizeOf(childOf(transform, "chExt"));
    size = scaled(size, outer.width / inner.width || 1, outer.height / inner.height || 1);
  }
  const crop = (edge: string): number => {
    const share = xml.value(childOf(blip.parent, "srcRect"), edge);
    return (parseFloat(share) || 0) / (share.endsWith("%") ? 100 : WHOLE_CROP);
  };
  return uncropped(scaled(size, POINTS_PER_EMU), crop("l") + crop("r"), crop("t") + crop("b"));
}

function vmlSize(xml: Xml, image: Element): Size {
  const style = xml.value(image.parent, "style").split(";");
  const length = (name: string): number =>
    pointsOf(style.find((rule) => rule.trim().startsWith(`${name}:`))?.split(":")[1]);
  const crop = (edge: string): number => {
    const share = xml.value(image, `crop${edge}`);
    return (parseFloat(share) || 0) / (share.endsWith("f") ? FIXED_ONE : 1);
  };
  const size = { width: length("width"), height: length("height") };
  return uncropped(size, crop("left") + crop("right"), crop("top") + crop("bottom"));
}
