import { ByteWriter, toLatin1 } from "@paleopix/bytes";
import { be16 } from "@paleopix/bytes/numbers";
import type { Scene } from "@paleopix/scene";
import { isRgbProfile } from "@paleopix/scene/image";

const Marker = { start: 0xffd8, jfif: 0xffe0, profile: 0xffe2, lastApplication: 0xffef } as const;
const JFIF_VERSION = 0x0101;
const DOTS_PER_INCH = 1;
const PROFILE_LABEL = toLatin1("ICC_PROFILE\0");
const PROFILE_PIECE_BYTES = 65_519;
const MAX_PROFILE_PIECES = 255;

/** A JPEG from Canvas, which knows no resolution or profile, with the picture's in place of its own. */
export function withJpegFacts(jpeg: Uint8Array, resolution: Scene["resolution"], profile?: Uint8Array): Uint8Array {
  const writer = new ByteWriter().u16(Marker.start);
  const segment = (marker: number, body: ByteWriter): unknown =>
    writer
      .u16(marker)
      .u16(2 + body.length)
      .bytes(body.toBytes());
  const density = (perInch: number): number => Math.max(1, Math.min(0xffff, Math.round(perInch)));

  const jfif = new ByteWriter().bytes(toLatin1("JFIF\0")).u16(JFIF_VERSION).u8(DOTS_PER_INCH);
  segment(Marker.jfif, jfif.u16(density(resolution.x)).u16(density(resolution.y)).u16(0));
  for (const [index, piece, count] of piecesOf(profile)) {
    segment(
      Marker.profile,
      new ByteWriter()
        .bytes(PROFILE_LABEL)
        .u8(index + 1)
        .u8(count)
        .bytes(piece),
    );
  }

  let at = 2;
  while (be16(jpeg, at) >= Marker.jfif && be16(jpeg, at) <= Marker.lastApplication) at += 2 + be16(jpeg, at + 2);
  return writer.bytes(jpeg.subarray(at)).toBytes();
}

function piecesOf(profile: Uint8Array | undefined): [index: number, piece: Uint8Array, count: number][] {
  if (!isRgbProfile(profile)) return [];
  const count = Math.ceil(profile.length / PROFILE_PIECE_BYTES);
  if (count > MAX_PROFILE_PIECES) return [];
  return Array.from({ length: count }, (_, index) => {
    const start = index * PROFILE_PIECE_BYTES;
    return [index, profile.subarray(start, start + PROFILE_PIECE_BYTES), count];
  });
}
