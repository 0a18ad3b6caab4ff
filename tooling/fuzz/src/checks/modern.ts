import { ByteReader, hasSignature } from "@paleopix/bytes";
import { Flaw } from "../trial.js";

const START_OF_SCAN = 0xffda;

/** Throws unless the segments lead to a scan, and the file ends with its marker. */
export function checkJpeg(bytes: Uint8Array): void {
  const reader = new ByteReader(bytes).skip(2);
  for (;;) {
    const marker = reader.u16();
    if (marker === START_OF_SCAN) break;
    if (marker >> 8 !== 0xff) throw new Flaw("output", "JPEG has a broken segment");
    reader.skip(reader.u16() - 2);
  }
  if (!hasSignature(bytes, "\xff\xd9", bytes.length - 2)) throw new Flaw("output", "JPEG has no end");
}

export function checkWebp(bytes: Uint8Array): void {
  const length = new ByteReader(bytes, { littleEndian: true }).skip(4).u32();
  if (!hasSignature(bytes, "WEBP", 8) || length + 8 !== bytes.length) throw new Flaw("output", "WebP is broken");
}

const TiffTag = { stripOffsets: 273, stripByteCounts: 279 };

/** Throws unless the strips follow one another to the end of the file. */
export function checkTiff(bytes: Uint8Array): void {
  const lengths = tiffLongs(bytes, TiffTag.stripByteCounts);
  const offsets = tiffLongs(bytes, TiffTag.stripOffsets);
  const isWhole = offsets.every((offset, index) => offset + lengths[index] === (offsets[index + 1] ?? bytes.length));
  if (!isWhole) throw new Flaw("output", "TIFF's strips are misplaced");
}

function tiffLongs(bytes: Uint8Array, tag: number): number[] {
  const reader = new ByteReader(bytes).skip(10);
  while (reader.u16() !== tag) reader.skip(10);
  const count = reader.skip(2).u32();
  if (count > 1) reader.seek(reader.u32());
  return Array.from({ length: count }, () => reader.u32());
}
