// The operands of the opcodes that hold pixels.
import type { ByteReader, ByteWriter } from "@paleopix/bytes";
import type { BitsRecord, PixPatRecord } from "../records.js";
import { colorTable, type Operands, pattern, pixMap, rect, region, rgbColor } from "./fields.js";
import { readRows, type RowFormat } from "./rows.js";

const PIXMAP_FLAG = 0x8000;
/** Systems without direct pixels read this as an empty reserved opcode, then the end of the picture. */
const DIRECT_BASE_ADDRESS = 0xff;
const DITHER_PATTERN = 2;
const OLD_PATTERN = 0;

type Holder = BitsRecord["kind"] | "pattern";

function readFormat(reader: ByteReader, holder: Holder): RowFormat {
  const direct = holder === "directBits";
  const format: { -readonly [Key in keyof RowFormat]?: RowFormat[Key] } = direct ? { baseAddr: reader.u32() } : {};
  const word = reader.u16();
  const flagged = (word & PIXMAP_FLAG) !== 0;
  format.rowBytes = word & ~PIXMAP_FLAG;
  format.bounds = rect.read(reader);
  if (flagged || direct || holder === "pattern") {
    if (!flagged) format.unflagged = true;
    format.pixMap = pixMap.read(reader);
    if (!direct) format.colorTable = colorTable.read(reader);
  }
  return format as RowFormat;
}

function writeFormat(writer: ByteWriter, format: RowFormat, holder: Holder): void {
  if (holder === "directBits") writer.u32(format.baseAddr ?? DIRECT_BASE_ADDRESS);
  writer.u16(format.rowBytes | (format.pixMap && !format.unflagged ? PIXMAP_FLAG : 0));
  rect.write(writer, format.bounds);
  if (!format.pixMap) return;
  pixMap.write(writer, format.pixMap);
  if (holder !== "directBits") colorTable.write(writer, format.colorTable ?? { seed: 0, flags: 0, entries: [] });
}

export function bitsOperands(kind: BitsRecord["kind"], masked: boolean): Operands<Omit<BitsRecord, "kind">> {
  return {
    read(reader, context) {
      const format = readFormat(reader, kind);
      const placement = {
        srcRect: rect.read(reader),
        dstRect: rect.read(reader),
        mode: reader.u16(),
        ...(masked && { mask: region.read(reader) }),
      };
      // Under Node 20, spreading these would give each record a hidden class of its own, which is slow to read.
      return Object.assign(format, placement, readRows(reader, { kind, ...format }, context));
    },
    write(writer, record) {
      writeFormat(writer, record, kind);
      rect.write(writer, record.srcRect);
      rect.write(writer, record.dstRect);
      writer.u16(record.mode);
      if (record.mask) region.write(writer, record.mask);
      writer.bytes(record.data);
    },
  };
}

export const pixPatOperands: Operands<Omit<PixPatRecord, "kind">> = {
  read(reader, context) {
    const common = { patType: reader.u16(), pattern: pattern.read(reader) };
    if (common.patType === OLD_PATTERN) return common;
    if (common.patType === DITHER_PATTERN) return { ...common, color: rgbColor.read(reader) };
    const format = readFormat(reader, "pattern");
    return { ...common, pixels: { ...format, ...readRows(reader, format, context) } };
  },
  write(writer, record) {
    pattern.write(writer.u16(record.patType), record.pattern);
    if (record.color) rgbColor.write(writer, record.color);
    if (!record.pixels) return;
    writeFormat(writer, record.pixels, "pattern");
    writer.bytes(record.pixels.data);
  },
};
