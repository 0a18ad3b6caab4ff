// Builds the three shapes that hold text, and finds where their characters go.
import { compose, transformPoint } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { bytes } from "@paleopix/testing";
import { createShape, type GxGeometry, type GxShape, type GxStyle, type RunControls } from "../src/index.js";
import { draw, points, type Seen, style } from "./drawing.js";

export const font = (name: string, nameKind = 2): GxStyle["font"] => ({
  nameKind,
  platform: 2,
  script: 1,
  language: 1,
  name: bytes(name),
});
/** Every character of Courier is 0.6 em wide: 12 points here. */
export const COURIER = style({ font: font("Courier"), textSize: 20 });
export const [POSITION] = points(10, 50);

export const text = (characters: Uint8Array, own: Partial<GxStyle> = {}, characterCount = characters.length): GxShape =>
  createShape(
    { kind: "text", text: characters, characterCount, position: POSITION },
    { style: { ...COURIER, ...own } },
  );

export function glyphs(fields: Partial<Extract<GxGeometry, { kind: "glyph" }>>): GxShape {
  const plain = { text: bytes("abc"), characterCount: 3, positions: [POSITION], absolute: [], tangents: [], runs: [] };
  return createShape({ kind: "glyph", ...plain, ...fields }, { style: COURIER });
}

export function layout(
  characters: string,
  fields: Partial<Extract<GxGeometry, { kind: "layout" }>>,
  own: Partial<GxStyle> = {},
): GxShape {
  const plain = {
    position: POSITION,
    width: 0,
    flush: 0,
    justification: 0,
    flags: 0,
    baselines: [],
    runs: [],
    levels: [],
  };
  return createShape(
    { kind: "layout", text: bytes(characters), ...plain, ...fields },
    { style: { ...COURIER, ...own } },
  );
}

export const nodesOf = ({ scene }: Seen) =>
  leavesOf(scene.children).flatMap(({ node, transform: outer }) =>
    node.kind === "text" ? [{ ...node, transform: compose(outer, node.transform) }] : [],
  );

/** Each character with its origin on the page, as in "a@10,50". */
export async function placesOf(shape: GxShape): Promise<string> {
  const places = nodesOf(await draw(shape)).flatMap((node) =>
    layoutText(node).map(({ character, x }) => ({ character, ...transformPoint(node.transform, { x, y: 0 }) })),
  );
  return places.map(({ character, x, y }) => `${character}@${Math.round(x)},${Math.round(y)}`).join(" ");
}

export function controls(changes: Partial<RunControls>): RunControls {
  const shifts = { shiftBefore: 0, shiftAfter: 0, crossStreamShift: 0, imposedWidth: 0 };
  return {
    flags: 0,
    track: 0,
    hangingInhibit: 0,
    kerningInhibit: 0,
    decomposition: 0,
    baseline: 0,
    ...shifts,
    ...changes,
  };
}
