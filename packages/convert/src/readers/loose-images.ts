// Files that hold one image of a QuickTime codec: QuickTime's own image files, and MacPaint documents.
import {
  ByteWriter,
  concatBytes,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  fromLatin1,
  type ListedRecord,
} from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import type { Scene } from "@paleopix/scene";
import { IDENTITY, POINTS_PER_INCH } from "@paleopix/scene/geometry";
import type { Contents, Reader, Source } from "./reader.js";

/** Where the fields of a QuickTime image description are. */
const DESCRIPTION = { codec: 4, width: 32, height: 34, resolution: 36, dataSize: 44, depth: 82, end: 86 } as const;

interface LooseImage {
  readonly format: string;
  readonly bytes: Uint8Array;
  readonly description: Uint8Array;
  readonly data: Uint8Array;
  readonly iccProfile?: Uint8Array;
  readonly records: readonly ListedRecord[];
  readonly diagnostics?: readonly Diagnostic[];
}

function contentsOf({ format, bytes, description, data, iccProfile, records, diagnostics = [] }: LooseImage): Contents {
  const stream = (): Uint8Array => concatBytes([description, data]);
  const dotsAt = (at: number): number => be32(description, at) / 2 ** 16 || POINTS_PER_INCH;
  const resolution = { x: dotsAt(DESCRIPTION.resolution), y: dotsAt(DESCRIPTION.resolution + 4) };
  const source: Source = {
    format,
    width: be16(description, DESCRIPTION.width),
    height: be16(description, DESCRIPTION.height),
    details:
      format === "qtif" ? { codec: fromLatin1(description.subarray(DESCRIPTION.codec, DESCRIPTION.codec + 4)) } : {},
    naturalLook: "exact",
    bytes,
    diagnostics,
    records: () => records,
    async play(options) {
      const input = stream();
      const decode = await (await import("./quicktime.js")).loadQuickTimeDecoder([input]);
      const decoded = decode(input, options);
      const log = new DiagnosticLog();
      // The decoder counts from the description, which the file does not keep next to the data.
      const shift = data.byteOffset - bytes.byteOffset - description.length;
      for (const found of decoded.diagnostics ?? []) log.add({ ...found, offset: Math.max(0, found.offset + shift) });
      const { image } = decoded;
      const scene: Scene | undefined = image
        ? {
            width: image.width,
            height: image.height,
            resolution,
            iccProfile,
            children: [{ kind: "image", image, transform: IDENTITY }],
          }
        : decoded.scene;
      if (!scene) throw DecodeError.from(log.diagnostics[log.diagnostics.length - 1]);
      return { scene, diagnostics: log.diagnostics };
    },
  };
  if (format !== "qtif") return { format, sources: [source] };
  const embedded: Contents["embedded"] = async () => {
    const { extractImage } = await import("./quicktime.js");
    const file = new DiagnosticLog().attempt(() => extractImage(stream()));
    return file ? [{ id: "quicktime-1", ...file }] : [];
  };
  return { format, sources: [source], embedded };
}

const ATOM_HEAD_BYTES = 8;
const FIRST_ATOMS = ["idsc", "idat", "iicc"];
const MAX_ATOMS = 1000;

export const quickTimeImageReader: Reader = {
  detect: (bytes) => be32(bytes, 0) >= ATOM_HEAD_BYTES && FIRST_ATOMS.includes(fromLatin1(bytes.subarray(4, 8))),
  read(bytes) {
    const records: ListedRecord[] = [];
    const log = new DiagnosticLog();
    for (let offset = 0; offset + ATOM_HEAD_BYTES <= bytes.length && records.length < MAX_ATOMS;) {
      // A length of zero means the rest of the file.
      const length = be32(bytes, offset) || bytes.length - offset;
      if (length < ATOM_HEAD_BYTES) break;
      const name = fromLatin1(bytes.subarray(offset + 4, offset + ATOM_HEAD_BYTES));
      if (offset + length > bytes.length && FIRST_ATOMS.includes(name)) {
        log.loss("truncated", bytes.length, `the QuickTime image file is cut off within its ${name} atom`);
      }
      records.push({ offset, length, name, depth: 0, fields: {} });
      offset += length;
    }
    const [description, data, iccProfile] = FIRST_ATOMS.map((type) => {
      const atom = records.find(({ name }) => name === type);
      return atom && bytes.subarray(atom.offset + ATOM_HEAD_BYTES, atom.offset + atom.length);
    });
    if (!description || !data || description.length < DESCRIPTION.end) {
      throw new DecodeError("truncated", bytes.length, "the QuickTime image file lacks its description or its data");
    }
    // The atoms' lengths are the ones to trust: writers leave those in the description stale.
    const mended = new ByteWriter()
      .bytes(description)
      .patchU32(0, description.length)
      .patchU32(DESCRIPTION.dataSize, 0);
    const { diagnostics } = log;
    return contentsOf({ format: "qtif", bytes, description: mended.toBytes(), data, iccProfile, records, diagnostics });
  },
};

const PAGE = { width: 576, height: 720, rowBytes: 72, headerBytes: 512 } as const;
const MACPAINT_VERSIONS = [0, 2, 3];
/** So many rows that each end with a packet are no chance. */
const CONVINCING_ROWS = 40;
/** Zeros, other filler and tables of small numbers walk like rows too, but as no packer would write them. */
const MAX_PACKED_ROW_BYTES = 96;
const FIRST_RUN_CONTROL = 129;

/** How far the PackBits packets after the header give whole rows. */
function walkRows(bytes: Uint8Array): { rows: number; end: number; zeroRows: number; likelyRows: number } {
  const walk = { rows: 0, end: PAGE.headerBytes as number, zeroRows: 0, likelyRows: 0 };
  let column = 0;
  let at = walk.end;
  while (walk.rows < PAGE.height && at < bytes.length && column < PAGE.rowBytes) {
    const control = bytes[at];
    const isRun = control >= FIRST_RUN_CONTROL;
    column += isRun ? 257 - control : control + 1;
    at += isRun ? 2 : control + 2;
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

/** A MacPaint document has no signature: only a version, patterns, and 720 packed rows of 72 bytes. */
export const macPaintReader: Reader = {
  detect: (bytes) => MACPAINT_VERSIONS.includes(be32(bytes, 0)) && walkRows(bytes).likelyRows >= CONVINCING_ROWS,
  read(bytes) {
    const { rows, zeroRows, end } = walkRows(bytes);
    const log = new DiagnosticLog();
    const isCutOff = end + 2 * PAGE.rowBytes > bytes.length;
    if (zeroRows > 0 || (rows < PAGE.height && !isCutOff)) {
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
