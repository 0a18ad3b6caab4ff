import { ByteReader } from "@paleopix/bytes";
import type { FamilySpacing } from "@paleopix/scene";

/** One font of a family. */
export interface Association {
  /** 0 for a TrueType font. */
  readonly size: number;
  /** QuickDraw's style bits. */
  readonly face: number;
  readonly resourceId: number;
  readonly spacing?: FamilySpacing;
}

/** Advances by face, and then by code. */
type WidthTables = Map<number, readonly (number | undefined)[]>;

const Flag = { extrasAtWholeWidths: 0x1000, ignoreExtras: 0x2000, ignoreWidthTables: 0x4000 } as const;
const WIDTH_TABLES_POINTER_OFFSET = 16;
const EXTRAS_OFFSET = 28;
/** One for plain text, and one for each of the seven styles. */
const EXTRA_COUNT = 8;
const ASSOCIATIONS_OFFSET = 52;
const ASSOCIATION_BYTES = 6;
const ONE_IN_4_12 = 0x1000;
const LAST_CODE = 0xff;
const LAST_FACE = 0x7f;

/** Reads a FOND resource. */
export function readFamily(data: Uint8Array): Association[] {
  const reader = new ByteReader(data);
  const flags = reader.u16();
  const firstCode = reader.skip(2).u16();
  const lastCode = reader.u16();
  const tablesOffset = reader.seek(WIDTH_TABLES_POINTER_OFFSET).u32();
  const hasTables = tablesOffset > 0 && !(flags & Flag.ignoreWidthTables) && firstCode <= Math.min(lastCode, LAST_CODE);
  const tables = hasTables ? readWidthTables(data.subarray(tablesOffset), firstCode, lastCode) : undefined;
  reader.seek(EXTRAS_OFFSET);
  const extras = Array.from({ length: EXTRA_COUNT }, () => signedExtra(reader.u16()));
  const spacing = spacingOf(flags, extras, tables);
  const count = Math.max(0, reader.seek(ASSOCIATIONS_OFFSET).i16() + 1);
  reader.require(count * ASSOCIATION_BYTES);
  return Array.from({ length: count }, () => ({
    size: reader.u16(),
    face: reader.u16(),
    resourceId: reader.i16(),
    spacing,
  }));
}

/** Fonts write -341 both as $FEAB and, with a sign bit, as $8155. */
function signedExtra(word: number): number {
  if (word < 0x8000) return word;
  return word < 0x9000 ? 0x8000 - word : word - 0x10000;
}

/** From a family's flags, and its figures in 4.12 fixed point. */
export function spacingOf(flags: number, extras: readonly number[], tables: WidthTables = new Map()): FamilySpacing {
  const widths: WidthTables = new Map();
  for (const [face, table] of tables)
    widths.set(
      face,
      table.map((width) => width && width / ONE_IN_4_12),
    );
  return {
    widths,
    extras: flags & Flag.ignoreExtras ? undefined : extras.map((extra) => extra / ONE_IN_4_12),
    extrasAtWholeWidths: (flags & Flag.extrasAtWholeWidths) !== 0,
  };
}

/** The tables that are whole. They only refine the strikes' own widths, so a short one is passed over. */
function readWidthTables(data: Uint8Array, firstCode: number, lastCode: number): WidthTables {
  const reader = new ByteReader(data);
  const tables: WidthTables = new Map();
  const tableBytes = 2 * (lastCode - firstCode + 3);
  const count = reader.remaining >= 2 ? reader.i16() + 1 : 0;
  for (let index = 0; index < count && reader.remaining >= 2 + tableBytes; index++) {
    const face = reader.u16();
    const table = reader.take(tableBytes);
    if (face > LAST_FACE) continue;
    const length = Math.min(lastCode, LAST_CODE) + 1;
    tables.set(
      face,
      Array.from({ length }, (_, code) => (code < firstCode ? undefined : table.u16())),
    );
  }
  return tables;
}
