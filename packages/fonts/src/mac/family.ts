import { ByteReader } from "@paleopix/bytes";

/** One font of a family. */
export interface Association {
  /** 0 for a TrueType font. */
  readonly size: number;
  /** QuickDraw's style bits. */
  readonly face: number;
  readonly resourceId: number;
  /** The printer's advance of a character, in ems. */
  readonly width: (code: number) => number | undefined;
}

const IGNORE_WIDTH_TABLES = 0x4000;
const WIDTH_TABLES_POINTER_OFFSET = 16;
const ASSOCIATIONS_OFFSET = 52;
const ASSOCIATION_BYTES = 6;
const ONE_IN_4_12 = 0x1000;

/** Reads a FOND resource. */
export function readFamily(data: Uint8Array): Association[] {
  const reader = new ByteReader(data);
  const flags = reader.u16();
  const firstCode = reader.skip(2).u16();
  const lastCode = reader.u16();
  const tablesOffset = reader.seek(WIDTH_TABLES_POINTER_OFFSET).u32();
  const hasTables = tablesOffset > 0 && !(flags & IGNORE_WIDTH_TABLES) && lastCode >= firstCode;
  const tables = hasTables ? readWidthTables(data.subarray(tablesOffset), lastCode - firstCode + 3) : undefined;
  const count = Math.max(0, reader.seek(ASSOCIATIONS_OFFSET).i16() + 1);
  reader.require(count * ASSOCIATION_BYTES);
  return Array.from({ length: count }, () => {
    const size = reader.u16();
    const face = reader.u16();
    const resourceId = reader.i16();
    const table = tables?.get(face);
    const width = (code: number): number | undefined =>
      table && code >= firstCode && code <= lastCode
        ? table.seek(2 * (code - firstCode)).u16() / ONE_IN_4_12
        : undefined;
    return { size, face, resourceId, width };
  });
}

/** The tables that are whole, by face. They only refine the strikes' own widths, so a short one is passed over. */
function readWidthTables(data: Uint8Array, entries: number): Map<number, ByteReader> {
  const reader = new ByteReader(data);
  const tables = new Map<number, ByteReader>();
  const count = reader.remaining >= 2 ? reader.i16() + 1 : 0;
  for (let index = 0; index < count && reader.remaining >= 2 + 2 * entries; index++) {
    tables.set(reader.u16(), reader.take(2 * entries));
  }
  return tables;
}
