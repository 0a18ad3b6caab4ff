// The smallest volumes that can be listed: their trees have leaves but no index, and free space is not recorded.
import { be16, be32, type BytePart, bytes, le32 } from "../bytes.js";
import {
  finderInfo,
  joined,
  MAC_SECONDS,
  type MacFile,
  nameOf,
  NOTHING,
  padded,
  pascal,
  piecesOf,
  record,
} from "./sample.js";

const BLOCK = 512;
const ROOT_ID = 2;
const DATES = be32(MAC_SECONDS - 60, MAC_SECONDS);
const utf16 = (text: string): Uint8Array => be16(...Array.from(text, (character) => character.charCodeAt(0)));

/** A first block and a count. */
type Extent = readonly [number, number];

/** What HFS and HFS Plus lay out differently. */
interface Dialect {
  readonly extentsPerRecord: number;
  extents(extents: readonly Extent[]): Uint8Array;
  key(parent: number, name: string): Uint8Array;
  folder(id: number): Uint8Array;
  file(id: number, file: MacFile, data: StoredFork, resource: StoredFork): Uint8Array;
  overflowKey(fork: number, id: number, block: number): BytePart;
  header(name: string, blockCount: number, extents: StoredFork, catalog: StoredFork): Uint8Array;
}

interface StoredFork {
  readonly length: number;
  readonly extents: Uint8Array;
}

const HFS: Dialect = {
  extentsPerRecord: 3,
  extents: (extents) => record(12, { 0: be16(...extents.flat()) }),
  key: (parent, name) => padded(bytes(6 + name.length, 0, be32(parent), pascal(name)), 2),
  folder: (id) => record(70, { 0: 1, 6: be32(id) }),
  file: (id, file, data, resource) =>
    record(102, {
      0: 2,
      4: finderInfo(file),
      20: be32(id),
      26: be32(data.length),
      36: be32(resource.length),
      44: DATES,
      74: [data.extents, resource.extents],
    }),
  overflowKey: (fork, id, block) => [7, fork, be32(id), be16(block)],
  header: (name, blockCount, extents, catalog) =>
    record(BLOCK, {
      0: "BD",
      18: [be16(blockCount), be32(BLOCK)],
      36: pascal(name),
      130: [be32(extents.length), extents.extents, be32(catalog.length), catalog.extents],
    }),
};

const plusFork = ({ length, extents }: StoredFork): BytePart => [be32(0, length, 0, 0), extents];

const HFS_PLUS: Dialect = {
  extentsPerRecord: 8,
  extents: (extents) => record(64, { 0: be32(...extents.flat()) }),
  key: (parent, name) => bytes(be16(6 + 2 * name.length), be32(parent), be16(name.length), utf16(name)),
  folder: (id) => record(88, { 0: be16(1), 8: be32(id) }),
  file: (id, file, data, resource) =>
    record(248, { 0: be16(2), 8: [be32(id), DATES], 48: finderInfo(file), 88: [plusFork(data), plusFork(resource)] }),
  overflowKey: (fork, id, block) => [be16(10), fork, 0, be32(id, block)],
  header: (_, blockCount, extents, catalog) =>
    record(BLOCK, { 0: "H+\0\x04", 40: be32(BLOCK, blockCount), 192: [plusFork(extents), plusFork(catalog)] }),
};

/** A header node, and then a leaf for each record. */
function bTree(records: readonly Uint8Array[]): Uint8Array {
  const header = record(BLOCK, {
    8: 1,
    20: be32(records.length, Math.min(1, records.length)),
    32: be16(BLOCK),
    248: new Uint8Array(256).fill(0xff),
  });
  const leaves = records.map((content, index) =>
    record(BLOCK, {
      0: be32(index + 1 < records.length ? index + 2 : 0),
      8: [0xff, 1, be16(1)],
      14: content,
      510: be16(14),
    }),
  );
  return joined([header, ...leaves]);
}

/** The catalog comes last, with a node for the root and then one for each folder and file. Forks lie backwards. */
function treeVolume(dialect: Dialect, files: readonly MacFile[], name: string): Uint8Array {
  const blocks = [record(BLOCK, {}), record(BLOCK, {}), record(BLOCK, {})];
  const overflow: Uint8Array[] = [];
  const store = (id: number, fork: number, content: Uint8Array = NOTHING): StoredFork => {
    const pieces = piecesOf(padded(content, BLOCK), BLOCK);
    const extents = pieces.map((_, index): Extent => [blocks.length + pieces.length - 1 - index, 1]);
    blocks.push(...pieces.reverse());
    const recordAt = (index: number): Uint8Array =>
      dialect.extents(extents.slice(index, index + dialect.extentsPerRecord));
    for (let index = dialect.extentsPerRecord; index < extents.length; index += dialect.extentsPerRecord) {
      overflow.push(bytes(dialect.overflowKey(fork, id, index), recordAt(index)));
    }
    return { length: content.length, extents: recordAt(0) };
  };
  const storeTree = (records: readonly Uint8Array[]): StoredFork => {
    const nodes = piecesOf(bTree(records), BLOCK);
    const extents = dialect.extents([[blocks.length, nodes.length]]);
    blocks.push(...nodes);
    return { length: nodes.length * BLOCK, extents };
  };
  const catalog = [bytes(dialect.key(1, name), dialect.folder(ROOT_ID))];
  const nextId = (): number => 16 + catalog.length;
  for (const file of files) {
    let parent = ROOT_ID;
    for (const folder of file.path.split(":").slice(0, -1)) {
      const id = nextId();
      catalog.push(bytes(dialect.key(parent, folder), dialect.folder(id)));
      parent = id;
    }
    const id = nextId();
    const body = dialect.file(id, file, store(id, 0, file.data), store(id, 0xff, file.resource));
    catalog.push(bytes(dialect.key(parent, nameOf(file)), body));
  }
  const extentsFile = storeTree(overflow);
  const catalogFile = storeTree(catalog);
  blocks[2] = dialect.header(name, blocks.length, extentsFile, catalogFile);
  return joined(blocks);
}

export const hfs = (files: readonly MacFile[], name = "Disk"): Uint8Array => treeVolume(HFS, files, name);
export const hfsPlus = (files: readonly MacFile[], name = "Disk"): Uint8Array => treeVolume(HFS_PLUS, files, name);

/** An HFS volume that is only a wrapper round another. */
export function hfsWrapper(inner: Uint8Array): Uint8Array {
  const header = { 1024: "BD", 1042: [be16(3), be32(BLOCK), be32(0), be16(3)], 1148: ["H+", be16(1)] };
  return joined([record(4 * BLOCK, header), inner]);
}

/** The directory is in sector 3, and has room for a few files. */
export function mfs(files: readonly MacFile[]): Uint8Array {
  const blocks: Uint8Array[] = [];
  const next: number[] = [];
  const store = (content: Uint8Array = NOTHING): BytePart => {
    const first = content.length > 0 ? blocks.length + 2 : 0;
    for (const piece of piecesOf(padded(content, BLOCK), BLOCK)) next.push(blocks.push(piece) + 2);
    if (first > 0) next[next.length - 1] = 1;
    return [be16(first), be32(content.length, 0)];
  };
  const entries = files.map((file) => {
    const fixed = record(50, { 0: 0x80, 2: finderInfo(file), 22: [store(file.data), store(file.resource), DATES] });
    return padded(bytes(fixed, pascal(file.path)), 2);
  });
  const digits = next.map((block) => block.toString(16).padStart(3, "0")).join("");
  const start = record(4 * BLOCK, {
    1024: be16(0xd2d7),
    1036: [be16(files.length, 3, 1, blocks.length), be32(BLOCK, 0), be16(4)],
    1060: pascal("Disk"),
    1088: Buffer.from(`${digits}0`, "hex"),
    1536: entries,
  });
  return joined([start, ...blocks]);
}

/** The root is block 17, and has room for a few files. Each may be in one folder. */
export function iso9660(files: readonly MacFile[]): Uint8Array {
  const blocks: Uint8Array[] = [];
  const entry = (name: string, flags: number, block: number, length: number, items: BytePart = []): Uint8Array => {
    const fixed = record(32, { 2: le32(block), 10: le32(length), 18: [97, 7, 26, 20, 26, 56, 4], 25: flags });
    const built = bytes(padded(bytes(fixed, pascal(name)), 2), items);
    return built.fill(built.length, 0, 1);
  };
  const store = (name: string, flags: number, content: Uint8Array, items?: BytePart): Uint8Array => {
    const stored = entry(name, flags, 18 + blocks.length, content.length, items);
    blocks.push(...piecesOf(padded(content, 2048), 2048));
    return stored;
  };
  const root = entry("\0", 2, 17, 2048);
  const records = files.map((file) => {
    const items = ["AA", 14, 2, finderInfo(file), 0, 0];
    const name = `${nameOf(file)}.;1`;
    const both = bytes(
      file.resource ? store(name, 4, file.resource, items) : [],
      store(name, 0, file.data ?? NOTHING, items),
    );
    return file.path.includes(":") ? store(file.path.split(":")[0], 2, both) : both;
  });
  const start = record(18 * 2048, { 0x8000: "\x01CD001\x01", [0x8000 + 156]: root, 0x8800: [root, records] });
  return joined([start, ...blocks]);
}

/** An Apple partition map, and then each partition. */
export function partitioned(
  partitions: readonly (readonly [type: string, content: Uint8Array])[],
  block = BLOCK,
): Uint8Array {
  const contents = partitions.map(([, content]) => padded(content, block));
  let first = 1 + partitions.length;
  const entries = partitions.map(([type], index) => {
    const count = contents[index].length / block;
    first += count;
    return record(block, { 0: ["PM\0\0", be32(partitions.length, first - count, count)], 48: type });
  });
  return joined([record(block, { 0: ["ER", be16(block)] }), ...entries, ...contents]);
}
