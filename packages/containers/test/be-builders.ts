// Be messages, resource files and print spools, in either byte order.
import { be16, be32, beFloat, type BytePart, bytes, le16, le32, leFloat, zeros } from "@paleopix/testing";

export interface Order {
  readonly u16: typeof le16;
  readonly u32: typeof le32;
  readonly f32: typeof le32;
  readonly code: (letters: string) => string;
}

export const LITTLE: Order = { u16: le16, u32: le32, f32: leFloat, code: (letters) => [...letters].reverse().join("") };
export const BIG: Order = { u16: be16, u32: be32, f32: beFloat, code: (letters) => letters };

export type TestField = readonly [name: string, type: string, ...items: Uint8Array[]];
export type Flatten = (fields: readonly TestField[], order?: Order) => Uint8Array;

const isFixed = (type: string): boolean => ["LONG", "BYTE", "RECT", "FLOT"].includes(type);

/** Real files pad with garbage. */
function padded(...parts: BytePart[]): Uint8Array {
  const data = bytes(parts);
  return bytes(data, zeros((8 - (data.length % 8)) % 8).fill(0xcc));
}

export const r5: Flatten = (fields, { u32, code } = LITTLE) => {
  const body = bytes(
    fields.map(([name, type, ...items]) => {
      const data = bytes(isFixed(type) ? items : items.map((item) => padded(u32(item.length), item)));
      const isShort = data.length < 256;
      const isSingle = items.length === 1;
      const counts = isSingle ? [data.length] : [items.length, data.length];
      const flags = 1 | (isShort ? 2 : 0) | (isFixed(type) ? 4 : 0) | (isSingle ? 8 : 0);
      return [flags, code(type), isShort ? counts : u32(...counts), name.length, name, data];
    }),
  );
  return bytes(code("FOB1"), u32(0, 18 + body.length), code("ARCV"), 1, body, 0);
};

export const dano: Flatten = (fields, { u32, code } = LITTLE) => {
  const section = (kind: string, ...parts: BytePart[]): Uint8Array =>
    padded(code(kind), u32(8 + bytes(parts).length), parts);
  const sections = fields.map(([name, type, ...items]) => {
    const head = (size: number): Uint8Array => padded(code(type), u32(size), name.length, name, 0);
    if (items.length === 1) return section("SGDa", head(items[0].length), items);
    if (isFixed(type)) return section("FADa", head(items[0].length), u32(items.length, 0), items);
    const upTo = (count: number): Uint8Array => bytes(items.slice(0, count).map((item) => padded(item)));
    const data = upTo(items.length);
    const ends = items.map((item, index) => upTo(index).length + item.length);
    return section("VADa", head(0), u32(items.length, data.length), data, u32(...ends));
  });
  const body = bytes(section("STof", zeros(16)), sections, section("DDEn"));
  return bytes(code("FOB2"), u32(16 + body.length, 0, 0), body);
};

export const haiku: Flatten = (fields, { u16, u32, code } = LITTLE) => {
  let area = bytes();
  const table = fields.map(([name, type, ...items]) => {
    const data = bytes(isFixed(type) ? items : items.map((item) => [u32(item.length), item]));
    const entry = [
      u16(isFixed(type) ? 3 : 1, name.length + 1),
      code(type),
      u32(items.length, data.length, area.length, -1),
    ];
    area = bytes(area, name, 0, data);
    return entry;
  });
  const unused = (count: number): Uint8Array => zeros(4 * count).fill(0xff);
  return bytes(code("1FMH"), u32(0, 1), unused(6), u32(area.length, fields.length, 5), unused(5), table, area);
};

export const MESSAGE_FORMS = Object.entries({ R5: r5, Dano: dano, Haiku: haiku }).flatMap(([name, flatten]) => [
  { name: `little-endian ${name}`, flatten, order: LITTLE },
  { name: `big-endian ${name}`, flatten, order: BIG },
]);

export const className = (...names: string[]): TestField => ["class", "CSTR", ...names.map((name) => bytes(name, 0))];

/** The fields of an archived picture whose records are little-endian. */
export function pictureFields(records: BytePart, piclib: Uint8Array[] = [], { u32 } = LITTLE): TestField[] {
  const library: TestField[] = piclib.length > 0 ? [["piclib", "MSGG", ...piclib]] : [];
  return [
    ["_ver", "LONG", u32(1)],
    ["_endian", "BYTE", bytes(0)],
    ["_data", "RAWT", bytes(records)],
    ...library,
    className("BPicture"),
  ];
}

export interface TestBeResource {
  readonly type: string;
  readonly id: number;
  readonly name?: string;
  readonly data: Uint8Array;
}

/** What follows a resource file's signature, or a program's code. */
export function resourceBlock(resources: readonly TestBeResource[], { u16, u32, code } = LITTLE): Uint8Array {
  let end = 0xc8 + 12 * resources.length;
  const index = resources.map(({ data }) => u32((end += data.length) - data.length, data.length, 0));
  const table = bytes(
    resources.map(({ type, id, name }, at) => [
      code(type),
      u32(id, at + 1),
      name ? [u16(name.length + 1), name, 0] : u16(0),
      u32(-1, -1),
    ]),
  );
  const header = bytes(u32(0x444f1000, resources.length, 0x44), zeros(0xbc - 12), u32(end, table.length, 0));
  return bytes(
    header,
    index,
    resources.map(({ data }) => data),
    table,
  );
}

export const resourceFile = (resources: readonly TestBeResource[], order = LITTLE): Uint8Array =>
  bytes(order === BIG ? ["Joy!resf", zeros(32)] : "RS\0\0", resourceBlock(resources, order));

export type TestPage = readonly (readonly [x: number, y: number, flattened: Uint8Array])[];

/** On paper of 60 by 80 points, with margins of 10. */
export function spool(
  pages: readonly TestPage[],
  order = LITTLE,
  padding = 0,
  { paper = [60, 80], scale = 100 } = {},
): Uint8Array {
  const { u32, f32 } = order;
  const settings = r5(
    [
      ["paper_rect", "RECT", f32(0, 0, ...paper)],
      ["scale", "FLOT", f32(scale)],
      ["printable_rect", "RECT", f32(10, 10, 50, 70)],
    ],
    order,
  );
  const content = pages.map((pictures) => [
    u32(pictures.length),
    zeros(48 + padding),
    pictures.map(([x, y, flattened]) => [f32(x, y), "garbage rect 16.", flattened]),
  ]);
  return bytes(u32(0x10000, pages.length, -1, -1), zeros(12 + padding), settings, content);
}
