// The sRGB colour space as a small ICC profile of version 2, for PDF/A's output intent.
import { ByteWriter, toLatin1 } from "@paleopix/bytes";

const HEADER_BYTES = 128;
const TAG_ENTRY_BYTES = 12;
const VERSION_2_1 = 0x02100000;
const CURVE_POINTS = 256;
const D50 = [0.9642, 1, 0.8249];

const typed = (type: string): ByteWriter => new ByteWriter().bytes(toLatin1(type)).u32(0);

function xyz([x, y, z]: readonly number[]): ByteWriter {
  return typed("XYZ ").fixed(x).fixed(y).fixed(z);
}

function description(text: string): ByteWriter {
  // The Unicode and Macintosh forms that follow are left empty.
  const EMPTY_FORMS_BYTES = 78;
  return typed("desc")
    .u32(text.length + 1)
    .bytes(toLatin1(`${text}\0`))
    .zeros(EMPTY_FORMS_BYTES);
}

function transferCurve(): ByteWriter {
  const curve = typed("curv").u32(CURVE_POINTS);
  for (let point = 0; point < CURVE_POINTS; point++) {
    const level = point / (CURVE_POINTS - 1);
    const linear = level > 0.04045 ? ((level + 0.055) / 1.055) ** 2.4 : level / 12.92;
    curve.u16(Math.round(linear * 0xffff));
  }
  return curve;
}

export function srgbProfile(): Uint8Array {
  const tags = Object.entries({
    desc: description("sRGB"),
    cprt: typed("text").bytes(toLatin1("No copyright\0")),
    wtpt: xyz(D50),
    // The primaries, adapted to D50.
    rXYZ: xyz([0.43607, 0.22249, 0.01392]),
    gXYZ: xyz([0.38515, 0.71687, 0.09708]),
    bXYZ: xyz([0.14307, 0.06061, 0.7141]),
    rTRC: transferCurve(),
    gTRC: transferCurve(),
    bTRC: transferCurve(),
  });
  const dataStart = HEADER_BYTES + 4 + tags.length * TAG_ENTRY_BYTES;
  const table = new ByteWriter().u32(tags.length);
  const data = new ByteWriter();
  for (const [name, tag] of tags) {
    table
      .bytes(toLatin1(name))
      .u32(dataStart + data.length)
      .u32(tag.length);
    // Each tag starts on a multiple of four bytes.
    data.bytes(tag.toBytes()).align(4);
  }
  return header(dataStart + data.length)
    .bytes(table.toBytes())
    .bytes(data.toBytes())
    .toBytes();
}

function header(size: number): ByteWriter {
  const ILLUMINANT_OFFSET = 68;
  const writer = new ByteWriter().u32(size).u32(0).u32(VERSION_2_1).bytes(toLatin1("mntrRGB XYZ "));
  // A fixed date keeps equal input giving equal bytes.
  for (const part of [2000, 1, 1, 0, 0, 0]) writer.u16(part);
  writer.bytes(toLatin1("acsp"));
  writer.zeros(ILLUMINANT_OFFSET - writer.length);
  for (const value of D50) writer.fixed(value);
  return writer.zeros(HEADER_BYTES - writer.length);
}
