// The readers of disks and archives, each with sound inputs to damage.
import { type Forks, type Lister, sourceOfBytes } from "@paleopix/bytes";
import { listDisk } from "@paleopix/disk-images";
import { listArchive } from "@paleopix/mac-archives";
import { expandResource } from "@paleopix/mac-archives/resources";
import { bytes } from "@paleopix/testing";
import * as build from "@paleopix/testing/mac";
import { CONTAINER_PARSERS } from "./container-parsers.js";

export interface Parser {
  readonly seeds: readonly Uint8Array[];
  readonly list: Lister;
  /** Puts a damaged seed into a sound file, where a checksum would otherwise stop it at the door. */
  readonly wrap?: (input: Uint8Array) => Forks;
}

const CONTENT = bytes(Array.from({ length: 20 }, (_, seed) => build.mixedBytes(30, seed)));
const FILES = [
  { path: "ONE", data: build.mixedBytes(4700).fill(0, 64), resource: bytes("fork") },
  { path: "A:TWO", data: bytes("two") },
];
const ARCHIVED = [
  { path: "One", data: bytes("one"), resource: bytes("fork") },
  { path: "A:B:Two", data: CONTENT.subarray(0, 99), method: 13 },
];

const disk = (...seeds: Uint8Array[]): Parser => ({ seeds, list: listDisk });
const archive = (...seeds: Uint8Array[]): Parser => ({ seeds, list: listArchive });

function method(write: typeof build.stuffIt, number: number, ...seeds: Uint8Array[]): Parser {
  const wrap = (packed: Uint8Array): Forks => ({
    data: sourceOfBytes(write([{ path: "a", method: number, data: CONTENT, packed }])),
  });
  return { seeds, list: listArchive, wrap };
}

const stuffItMethod = (number: number, ...more: Uint8Array[]): Parser =>
  method(build.stuffIt, number, build.STUFFIT_PACKERS[number](CONTENT), ...more);

function resource(...seeds: Uint8Array[]): Parser {
  const list: Lister = async ({ data }, options) => {
    const { diagnostics } = expandResource(await data.read(0, data.size), options);
    return { format: "dcmp", entries: [], diagnostics };
  };
  return { seeds, list };
}

const dcmp = (id: number, body: Uint8Array, ...parameters: number[]): Parser =>
  resource(...parameters.map((value) => build.compressedResource(id, 60, body, value)));

const EXTENDED = bytes(
  0xfe,
  0,
  7,
  2,
  16,
  10,
  0xfe,
  1,
  32,
  0,
  1,
  8,
  9,
  0xfe,
  4,
  5,
  1,
  0xff,
  0xfe,
  6,
  1,
  1,
  1,
  0xfe,
  2,
  9,
  99,
);
/** Two literals, then copies from two back. */
const DCMP3_BODY = bytes(0x23, 0x0b, 0x13, 0x1f, 0xf9, 0x00, 0x00);
/** Two literals, then copies of 20 from one back. */
const SALN_BODY = bytes(0x30, 0x98, 0xa0, 0x1f, 0xe0, 0x1f, 0xe0, 0x1f, 0xc0);
const NDIF = build.ndif(build.hfs(FILES));

export const PARSERS: Readonly<Record<string, Parser>> = {
  hfs: disk(build.hfs(FILES)),
  "hfs-plus": disk(build.hfsPlus(FILES), build.hfsWrapper(build.hfsPlus(FILES))),
  mfs: disk(build.mfs(FILES)),
  "iso-9660": disk(build.iso9660(FILES), build.rawCd(build.iso9660(FILES), 1)),
  "partition-map": disk(
    build.partitioned([
      ["Apple_HFS", build.hfs([])],
      ["Apple_MFS", build.mfs([FILES[1]])],
    ]),
  ),
  "disk-copy": disk(build.diskCopy(build.mfs([FILES[1]]))),
  ndif: {
    seeds: [bytes(NDIF.resource, NDIF.data)],
    list: listDisk,
    wrap: (input) => ({
      resourceFork: sourceOfBytes(input.subarray(0, NDIF.resource.length)),
      data: sourceOfBytes(input.subarray(NDIF.resource.length)),
    }),
  },
  udif: disk(build.udif(build.hfs([FILES[1]])), build.udif(build.hfs([FILES[1]]), "fork")),
  stuffit: archive(build.stuffIt(ARCHIVED)),
  "stuffit-5": archive(build.stuffIt5(ARCHIVED), bytes("MZ", build.stuffIt5(ARCHIVED))),
  "compact-pro": archive(build.compactPro(ARCHIVED)),
  "method-1": stuffItMethod(1),
  "method-2": stuffItMethod(2),
  "method-3": stuffItMethod(3),
  "method-13": stuffItMethod(13, ...[0x10, 0x30, 0x50].map((preset) => bytes(preset, CONTENT))),
  "method-15": stuffItMethod(15),
  "compact-runs": method(build.compactPro, 0, build.packCompactRuns(CONTENT)),
  "compact-lzh": method(build.compactPro, 1, build.packCompactLzh(CONTENT)),
  "dcmp-0": dcmp(0, bytes(0x12, "abcd", 0x23, 0x4c, EXTENDED), 0),
  "dcmp-1": dcmp(1, bytes(0x11, "ab", 0x20, 0xd6, EXTENDED), 0),
  "dcmp-2": dcmp(2, CONTENT.subarray(0, 99), 0, 2, 0x0f03),
  "dcmp-3": dcmp(3, DCMP3_BODY, 0),
  ...CONTAINER_PARSERS,
  saln: resource(build.salnResource(60, SALN_BODY)),
};
