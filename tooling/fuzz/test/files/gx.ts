import { createShape, DEFAULT_INK, flatten, type GxInk, type GxShape, serialize, SPACE } from "@paleopix/gx-stream";

type Properties = Partial<Omit<GxShape, "geometry">>;

export const gxStream = (shape: GxShape): Uint8Array => serialize(flatten(shape, { limits: { maxDepth: Infinity } }));

export const square = (side: number, properties?: Properties): GxShape =>
  createShape({ kind: "rectangle", rect: { left: 0, top: 0, right: side, bottom: side } }, properties);

export const gxPicture = (shapes: readonly GxShape[], properties?: Properties): GxShape =>
  createShape(
    {
      kind: "picture",
      items: shapes.map((shape) => ({ shape, style: undefined, ink: undefined, transform: undefined })),
    },
    properties,
  );

/** Orange, meeting each component of what lies below in the given mode. */
export function inkIn(mode: number, space: number = SPACE.rgb): GxInk {
  const { color, transferMode } = DEFAULT_INK;
  const components = transferMode.components.map((component) => ({ ...component, mode, operand: 0x8000 }));
  return {
    ...DEFAULT_INK,
    color: { ...color, components: [0xffff, 0x8000, 0] },
    transferMode: { ...transferMode, space, components },
  };
}
