import { be16, be32, bytes } from "../bytes.js";
import { packCompactLzh, packCompactRuns, STUFFIT_PACKERS } from "./methods.js";
import {
  finderInfo,
  joined,
  MAC_SECONDS,
  type MacFile,
  nameOf,
  NOTHING,
  pascal,
  record,
  reflectedCrc,
} from "./sample.js";

export interface ArchivedFile extends MacFile {
  /** StuffIt's number. In Compact Pro, any but 0 asks for LZH. */
  readonly method?: number;
  readonly encrypted?: boolean;
  /** The packed data fork and the length to state for it, in place of the true ones. */
  readonly packed?: Uint8Array;
  readonly statedLength?: number;
}

const DATES = be32(MAC_SECONDS - 60, MAC_SECONDS);
const crc16 = (content: Uint8Array): Uint8Array => be16(reflectedCrc(content, 0xa001, 0));
const rawCrc32 = (content: Uint8Array): Uint8Array => be32(reflectedCrc(content, 0xedb88320, -1));
const foldersOf = ({ path }: MacFile): string[] => path.split(":").slice(0, -1);

type PackedForks = Record<"resource" | "data" | "packedResource" | "packedData", Uint8Array> & { dataLength: number };

function packForks(file: ArchivedFile, pack = STUFFIT_PACKERS[file.method ?? 0] ?? STUFFIT_PACKERS[0]): PackedForks {
  const { resource = NOTHING, data = NOTHING } = file;
  return {
    resource,
    data,
    dataLength: file.statedLength ?? data.length,
    packedResource: resource.length > 0 ? pack(resource) : NOTHING,
    packedData: file.packed ?? (data.length > 0 ? pack(data) : NOTHING),
  };
}

/** An archive of StuffIt 1.5 to 4. Each file has its folders opened and closed round it. */
export function stuffIt(files: readonly ArchivedFile[]): Uint8Array {
  const sealed = (header: Uint8Array): Uint8Array => bytes(header, crc16(header));
  const folderMark = (kind: number, name: string): Uint8Array =>
    sealed(record(110, { 0: [kind, kind], 2: pascal(name) }));
  const parts = files.flatMap((file) => {
    const { resource, data, dataLength, packedResource, packedData } = packForks(file);
    const method = (file.method ?? 0) | (file.encrypted ? 0x80 : 0);
    const header = record(110, {
      0: [method, method],
      2: pascal(nameOf(file)),
      66: finderInfo(file),
      76: DATES,
      84: be32(resource.length, dataLength, packedResource.length, packedData.length),
      100: [crc16(resource), crc16(data)],
    });
    const starts = foldersOf(file).map((name) => folderMark(0x20, name));
    const ends = foldersOf(file).map((name) => folderMark(0x21, name));
    return [...starts, sealed(header), packedResource, packedData, ...ends];
  });
  const body = joined(parts);
  return joined([record(22, { 0: ["SIT!", be16(files.length), be32(22 + body.length), "rLau", 1] }), body]);
}

/** An archive of StuffIt 5. Each file has folders of its own. */
export function stuffIt5(files: readonly ArchivedFile[]): Uint8Array {
  const parts: Uint8Array[] = [];
  let offset = 100;
  const add = (name: string, parent: number, flags: number, fields: Uint8Array, ...rest: Uint8Array[]): number => {
    const first = record(48 + name.length, {
      0: ["\xa5\xa5\xa5\xa5", 1, 0, be16(48 + name.length), 0, flags, DATES],
      26: [be32(parent), be16(name.length)],
      34: fields,
      48: name,
    });
    first.set(crc16(first), 32);
    const start = offset;
    parts.push(first, ...rest);
    offset += rest.reduce((sum, { length }) => sum + length, first.length);
    return start;
  };
  for (const file of files) {
    let parent = 0;
    for (const name of foldersOf(file)) parent = add(name, parent, 0x40, record(14, { 12: be16(1) }), record(36, {}));
    const { resource, data, dataLength, packedResource, packedData } = packForks(file);
    const fields = (length: number, packed: Uint8Array, content: Uint8Array): Uint8Array =>
      bytes(be32(length, packed.length), file.method === 15 ? be16(0) : crc16(content), 0, 0, file.method ?? 0, 0);
    const second = record(36, { 0: be16(resource.length > 0 ? 1 : 0), 4: finderInfo(file) });
    const resourceFields = resource.length > 0 ? fields(resource.length, packedResource, resource) : NOTHING;
    const flags = file.encrypted ? 0x20 : 0;
    add(
      nameOf(file),
      parent,
      flags,
      fields(dataLength, packedData, data),
      second,
      resourceFields,
      packedResource,
      packedData,
    );
  }
  const banner = "StuffIt (c)1997-1998 Aladdin Systems, Inc., http://www.aladdinsys.com/StuffIt/\r\n";
  const header = record(100, { 0: banner, 80: [0x1a, 0, 5, 0, be32(offset, 100), be16(files.length), be32(100)] });
  return joined([header, ...parts]);
}

export function compactPro(files: readonly ArchivedFile[]): Uint8Array {
  const forks: Uint8Array[] = [];
  let offset = 8;
  const entries = files.flatMap((file) => {
    const pack = file.method ? packCompactLzh : packCompactRuns;
    const { resource, data, dataLength, packedResource, packedData } = packForks(file, pack);
    const fields = record(45, {
      0: [1, be32(offset), finderInfo(file), DATES],
      23: [rawCrc32(joined([resource, data])), be16((file.method ? 6 : 0) | (file.encrypted ? 1 : 0))],
      29: be32(resource.length, dataLength, packedResource.length, packedData.length),
    });
    forks.push(packedResource, packedData);
    offset += packedResource.length + packedData.length;
    const folders = foldersOf(file).map((name, depth, all) =>
      bytes(0x80 | name.length, name, be16(all.length - depth)),
    );
    return [...folders, bytes(pascal(nameOf(file)), fields)];
  });
  const directory = bytes(be16(entries.length), 0, entries);
  return joined([bytes(1, 1, 0, 0, be32(offset)), ...forks, rawCrc32(directory), directory]);
}
