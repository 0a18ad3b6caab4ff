import { ByteWriter, DiagnosticLog } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";
import { contentsOf, DESCRIPTION } from "./loose-image.js";
import type { Reader } from "./reader.js";

const PAGE = { width: 576, height: 720, rowBytes: 72, headerBytes: 512 } as const;
const MACPAINT_VERSIONS = [0, 2, 3];
/** So many rows that each end with a packet are no chance. */
const CONVINCING_ROWS = 40;
/** Zeros, other filler and tables of small numbers walk like rows too, but as no packer would write them. */
const MAX_PACKED_ROW_BYTES = 96;
const DETECTING_BYTES = PAGE.headerBytes + (CONVINCING_ROWS + 10) * MAX_PACKED_ROW_BYTES;
const NO_OPERATION = 128;

/** The bytes that a PackBits packet takes up and stands for, by its first. */
function packetOf(control: number): { takes: number; gives: number } {
  if (control < NO_OPERATION) return { takes: control + 2, gives: control + 1 };
  return control === NO_OPERATION ? { takes: 1, gives: 0 } : { takes: 2, gives: 257 - control };
}

/** How far the PackBits packets after the header give whole rows. */
function walkRows(bytes: Uint8Array): { rows: number; end: number; zeroRows: number; likelyRows: number } {
  const walk = { rows: 0, end: PAGE.headerBytes as number, zeroRows: 0, likelyRows: 0 };
  let column = 0;
  let at = walk.end;
  while (walk.rows < PAGE.height && at < bytes.length && column < PAGE.rowBytes) {
    const packet = packetOf(bytes[at]);
    column += packet.gives;
    at += packet.takes;
    if (column !== PAGE.rowBytes) continue;
    const row = bytes.subarray(walk.end, at);
    const isFiller = row.length > 2 && row.every((byte) => byte === row[0]);
    if (isFiller && row[0] === 0) walk.zeroRows++;
    if (!isFiller && row.length <= MAX_PACKED_ROW_BYTES) walk.likelyRows++;
    walk.rows++;
    walk.end = at;
    column = 0;
  }
  return walk;
}

/** Some programs let packets run across rows. Then only the last one, which ends both page and file, vouches for them. */
function fillsPage(bytes: Uint8Array): boolean {
  let unpacked = 0;
  let at: number = PAGE.headerBytes;
  while (unpacked < PAGE.height * PAGE.rowBytes && at < bytes.length) {
    const packet = packetOf(bytes[at]);
    unpacked += packet.gives;
    at += packet.takes;
  }
  return unpacked === PAGE.height * PAGE.rowBytes && bytes.subarray(at).every((byte) => byte === 0);
}

/** A MacPaint document has no signature: only a version, patterns, and 720 packed rows of 72 bytes. */
export const macPaintReader: Reader = {
  detect: (bytes) =>
    MACPAINT_VERSIONS.includes(be32(bytes, 0)) &&
    walkRows(bytes.subarray(0, DETECTING_BYTES)).likelyRows >= CONVINCING_ROWS,
  read(bytes) {
    const { rows, zeroRows, end } = walkRows(bytes);
    const log = new DiagnosticLog();
    const isCutOff = end + 2 * PAGE.rowBytes > bytes.length;
    if (zeroRows > 0 || (!isCutOff && rows < PAGE.height && !fillsPage(bytes))) {
      log.loss(
        "malformed",
        zeroRows > 0 ? PAGE.headerBytes : end,
        "the packed rows of the MacPaint document are damaged",
      );
    }
    const description = new ByteWriter()
      .u32(DESCRIPTION.end)
      .fourCC("PNTG")
      .zeros(DESCRIPTION.end - 8);
    description.patchU16(DESCRIPTION.width, PAGE.width).patchU16(DESCRIPTION.height, PAGE.height);
    description.patchU16(DESCRIPTION.depth, 1);
    const data = bytes.subarray(PAGE.headerBytes);
    const records = [
      { offset: 0, length: PAGE.headerBytes, name: "Header", depth: 0, fields: { version: be32(bytes, 0) } },
      { offset: PAGE.headerBytes, length: data.length, name: "Rows", depth: 0, fields: { rows } },
    ];
    const { diagnostics } = log;
    return contentsOf({ format: "macpaint", bytes, description: description.toBytes(), data, records, diagnostics });
  },
};
