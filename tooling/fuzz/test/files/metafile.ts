import { type MetafileRecord, type Order, serialize } from "@paleopix/os2-metafile";

/** A metafile whose units are pixels. `resources` go before its graphics. */
export function metafile(
  side: number,
  orders: readonly Order[],
  resources: readonly MetafileRecord[] = [],
): Uint8Array {
  const name = "00000001";
  const coordinateType = 5;
  const picture = { flags: 0x20, coordinateType, unit: 0, resolution: [0, 0, 0], frame: [0, side, 0, side, 0, 0] };
  const records: MetafileRecord[] = [
    { kind: "beginDocument", name, triplets: [] },
    { kind: "beginGraphicsObject", name },
    ...resources,
    {
      kind: "graphicsDescriptor",
      items: [
        { kind: "subset", level: Uint8Array.of(0xb0, 0, 0, 0x23, 1, 1), coordinateType },
        { kind: "picture", ...picture },
      ],
    },
    { kind: "graphicsData", orders: [{ kind: "beginSegment", id: 0, flags: 0x7000 }, ...orders] },
    { kind: "endGraphicsObject", name },
    { kind: "endDocument", name },
  ];
  return serialize({ records });
}

/** A segment that is played only when it is called. */
export const subroutine = (id: number, ...orders: Order[]): Order[] => [
  { kind: "beginSegment", id, flags: 0x7080 },
  ...orders,
];

export const namedFont = (name: string): MetafileRecord => ({
  kind: "mapCodedFont",
  groups: [
    [
      { kind: "name", type: 0x08, name: name.padEnd(32, "\0") },
      { kind: "localId", type: 5, id: 1 },
    ],
  ],
});
