// Disks and archives that ask for far more than they hold.
import { deflateSync } from "node:zlib";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import * as mac from "@paleopix/testing/mac";
import type { Bomb } from "./bombs.js";

const MEGABYTE = 2 ** 20;
const SECTORS = MEGABYTE / 512;
const unpacking = (name: string, build: Bomb["build"]): Bomb => ({ name, limit: "maxUnpackedBytes", build });

/** A megabyte that starts as a PICT does, so that it is not passed over. */
const START = mac.record(MEGABYTE, { 512: [be16(0, 0, 0, 9, 9), 0x11, 1, 1, be16(10, 0, 0, 9, 9)] });

/** A fork that has `START`, and claims a thousand times as much. */
const claiming = (method: number, packed: Uint8Array): mac.ArchivedFile[] => [
  { path: "bomb", method, packed, statedLength: 1000 * MEGABYTE },
];

/** The start of a volume, whose 64 files each cover 30 MB of the chunks after it. */
function sprawlingVolume(): Uint8Array {
  const volume = mac.hfsPlus(Array.from({ length: 64 }, (_, at) => ({ path: `file ${at}`, data: bytes(1) })));
  const text = Buffer.from(volume.buffer, volume.byteOffset, volume.length);
  let at = text.indexOf("TEXTttxt");
  for (let file = 0; at >= 0; file++) {
    volume.set(be32(0, 30 * MEGABYTE, 0, 0, SECTORS * (1 + 30 * file), 30 * SECTORS), at + 40);
    at = text.indexOf("TEXTttxt", at + 1);
  }
  return volume;
}

function chunks(stored: number, kind: number, packed: Uint8Array): mac.PackedChunk[] {
  const start = sprawlingVolume();
  const volume = { kind: stored, sectors: start.length / 512, packed: start };
  return [volume, ...Array<mac.PackedChunk>(1 + 64 * 30).fill({ kind, sectors: SECTORS, packed })];
}

function ndifInStuffIt(kind: number, packed: Uint8Array): Uint8Array {
  return mac.stuffIt([{ path: "image", ...mac.ndifOfChunks(chunks(2, kind, packed)) }]);
}

/** Forty resources that each claim the most that one can have. */
const resources = (resource: Uint8Array): Uint8Array => mac.forkOfType("PICT", Array<Uint8Array>(40).fill(resource));
const RESOURCE_BYTES = 2 ** 24 - 1;
/** Repeats a zero word 65,536 times. */
const ZERO_WORDS = bytes(0xfe, 3, 0, 0xbf, 0xff);

export const DISK_BOMBS: readonly Bomb[] = [
  ...[1, 2, 3, 13, 15].map((method) =>
    unpacking(`StuffIt method ${method}: a picture of 1 GB`, () =>
      (method === 15 ? mac.stuffIt5 : mac.stuffIt)(claiming(method, mac.STUFFIT_PACKERS[method](START))),
    ),
  ),
  unpacking("Compact Pro runs: a picture of 1 GB", () => mac.compactPro(claiming(0, mac.packCompactRuns(START)))),
  unpacking("Compact Pro LZH: a picture of 1 GB", () => mac.compactPro(claiming(1, mac.packCompactLzh(START)))),
  unpacking("UDIF: 2 GB of zlib chunks", () => mac.udifOfChunks(chunks(1, 0x80000005, deflateSync(zeros(MEGABYTE))))),
  unpacking("UDIF: 2 GB of blank chunks", () => mac.udifOfChunks(chunks(1, 0, bytes()))),
  unpacking("NDIF: 2 GB of blank chunks", () => ndifInStuffIt(0, bytes())),
  ...[0, 1, 2, 3].map((id) =>
    unpacking(`dcmp ${id}: 40 resources of 16 MB`, () =>
      resources(mac.compressedResource(id, RESOURCE_BYTES, Array<Uint8Array>(128).fill(ZERO_WORDS))),
    ),
  ),
  unpacking("SALN: 40 resources of 16 MB", () => resources(mac.salnResource(RESOURCE_BYTES, zeros(9)))),
  {
    name: "ISO 9660: discs nested 70 deep",
    limit: "maxDepth",
    build: () =>
      Array.from({ length: 70 }).reduce<Uint8Array>((data) => mac.iso9660([{ path: "DISC", data }]), bytes(1)),
  },
];
