// QuickTime's image file: atoms for the description, the data and a colour profile.
import { ByteWriter, DecodeError, DiagnosticLog, fromLatin1, type ListedRecord } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";
import { contentsOf, DESCRIPTION } from "./loose-image.js";
import type { Reader } from "./reader.js";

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
