import type { Color, FontRequest, TextNode } from "@paleopix/scene";
import { compose, IDENTITY, type Matrix, meanScale, scaling } from "@paleopix/scene/geometry";
import { layoutText } from "@paleopix/scene/text";
import { Encoding, Face, MAX_NAME_BYTES, Spacing } from "../constants.js";
import type { BPictureRecord } from "../records.js";
import { setInk } from "./ink.js";
import { PictureRecorder } from "./recorder.js";

const ROUNDING = 1e-9;
/** Advances that add up to within this many pixels of the font's own are not worth recording. */
const SPACING_TOLERANCE = 0.02;

const utf8 = new TextEncoder();

/** Writes filled text in one colour. */
export function writeText(node: TextNode, color: Color, toPage: Matrix, recorder: PictureRecorder): void {
  const { fonts } = recorder;
  const placement = compose(toPage, node.transform);
  const scale = meanScale(placement);
  if (!(scale > 0)) return;
  const transform = compose(placement, scaling(1 / scale));
  const isUpright = transform.slice(0, 4).every((value, index) => Math.abs(value - IDENTITY[index]) < ROUNDING);
  const [, , , , x, y] = transform;
  // A string starts on a whole pixel, so any other start needs a transform.
  const isPlain = isUpright && Number.isInteger(x) && Number.isInteger(y);
  const start = isPlain ? { x, y } : { x: 0, y: 0 };

  const placed = layoutText(node, fonts);
  const natural = layoutText({ ...node, advances: undefined }, fonts);
  recorder.spend(placed.length);
  const isOwnSpacing = (at: number): boolean =>
    natural[at].glyph !== undefined && Math.abs(placed[at].x - natural[at].x) * scale < SPACING_TOLERANCE;
  const text = utf8.encode(node.text.replaceAll("\0", " "));
  setInk(node, recorder, { high: color });
  recorder.setTransform(isPlain ? IDENTITY : transform);
  recorder.set({ kind: "enterFontState", records: fontRecords({ ...node.font, size: node.font.size * scale }) });
  if (!node.advances || placed.every((_, at) => isOwnSpacing(at))) {
    recorder.set({ kind: "setPenLocation", location: start });
    recorder.add({ kind: "drawString", text, nonSpaceExtra: 0, spaceExtra: 0 });
  } else {
    const points = placed.map((character) => ({ x: start.x + character.x * scale, y: start.y }));
    recorder.add({ kind: "drawStringLocations", points, text });
  }
  recorder.settings.forget("setPenLocation");
}

function fontRecords({ family, size, bold, italic }: FontRequest): BPictureRecord[] {
  const style = [bold && "Bold", italic && "Italic"].filter(Boolean).join(" ") || "Regular";
  return [
    { kind: "setFontFamily", name: encodeName(family) },
    { kind: "setFontStyle", name: encodeName(style) },
    { kind: "setFontSize", size },
    { kind: "setFontEncoding", encoding: Encoding.utf8 },
    { kind: "setFontShear", shear: 0 },
    { kind: "setFontRotate", rotation: 0 },
    { kind: "setFontSpacing", spacing: Spacing.character },
    { kind: "setFontFace", face: (bold ? Face.bold : 0) | (italic ? Face.italic : 0) || Face.regular },
  ];
}

/** As many whole characters as a name has room for, and a NUL. */
function encodeName(name: string): Uint8Array {
  const room = new Uint8Array(MAX_NAME_BYTES + 1);
  return room.subarray(0, utf8.encodeInto(name, room.subarray(0, MAX_NAME_BYTES)).written + 1);
}
