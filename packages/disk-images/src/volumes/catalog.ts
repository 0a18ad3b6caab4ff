// What HFS and HFS Plus have in common: two trees, forks that overflow, and files that name their folder by id.
import { visitLeaves } from "./b-tree.js";
import {
  type Disk,
  ENTRY_WORK,
  type Extent,
  type Fork,
  MAX_FOLDER_DEPTH,
  type Volume,
  type VolumeFile,
} from "./volume.js";

const ROOT_ID = 2;
const CATALOG_ID = 4;
const DATA_FORK = 0;
const RESOURCE_FORK = 0xff;
const PRIVATE_FOLDER = "\0\0\0\0HFS+ Private Data";

interface Named {
  readonly id: number;
  readonly parent: number;
  readonly name: string;
}

interface FileRecord extends Named {
  readonly kind: "file";
  /** As it is read, its forks have only the extents that the record itself holds. */
  readonly file: Omit<VolumeFile, "path" | "offset">;
  /** For a hard link, the name under which a private folder has its contents. */
  readonly linkTo?: string;
}

export type CatalogRecord = ({ readonly kind: "folder" } & Named) | FileRecord | { readonly kind: "other" };

export interface OverflowRecord {
  readonly id: number;
  readonly fork: number;
  /** The first block of the fork that these extents hold. */
  readonly firstBlock: number;
  readonly extents: readonly Extent[];
}

/** One volume's trees, and how their records are laid out. A record that makes no sense gives `undefined`. */
export interface CatalogLayout {
  readonly blockSize: number;
  readonly extentsFile: Fork;
  readonly catalogFile: Fork;
  readOverflowRecord(record: Uint8Array): OverflowRecord | undefined;
  readCatalogRecord(record: Uint8Array): CatalogRecord | undefined;
}

export async function readCatalog(disk: Disk, layout: CatalogLayout): Promise<Volume> {
  const complete = await readOverflow(disk, layout);
  const fork = complete(layout.catalogFile, CATALOG_ID, DATA_FORK);
  const folders = new Map<number, Named>();
  const records = new Map<string, FileRecord>();
  const isComplete = await visitLeaves(disk, { name: "catalog", fork }, (bytes) => {
    const record = layout.readCatalogRecord(bytes);
    if (record?.kind === "folder" && !folders.has(record.id)) folders.set(record.id, record);
    if (record?.kind === "file") {
      // The stray nodes of a damaged catalog come last, and may hold older records of the same files.
      const key = `${record.id} ${record.parent} ${record.name}`;
      if (!records.has(key)) records.set(key, record);
    }
    return record !== undefined;
  });
  const offset = fork.extents.at(0)?.start ?? 0;
  const stored = [...records.values()].map((record): FileRecord => {
    disk.budget.spendWork(ENTRY_WORK, offset);
    const data = complete(record.file.data, record.id, DATA_FORK);
    const resource = complete(record.file.resource, record.id, RESOURCE_FORK);
    return { ...record, file: { ...record.file, data, resource } };
  });
  const files = followLinks(stored, folders).map(({ parent, name, file }) => {
    const { path, isRooted } = pathOf(parent, folders);
    if (!isRooted) disk.log.remark("quirk", offset, "some folders are missing, so their files are listed higher up");
    const firstExtent = file.data.extents.at(0) ?? file.resource.extents.at(0);
    return { ...file, path: [...path, name], offset: firstExtent?.start ?? offset };
  });
  return { name: folders.get(ROOT_ID)?.name ?? "", files, isComplete };
}

/** Reads the extents file, and returns a function that gives a fork the rest of its extents. */
async function readOverflow(
  disk: Disk,
  layout: CatalogLayout,
): Promise<(fork: Fork, id: number, kind: number) => Fork> {
  const overflow = new Map<string, readonly Extent[]>();
  const tree = { name: "extents file", fork: layout.extentsFile };
  await visitLeaves(disk, tree, (bytes) => {
    const record = layout.readOverflowRecord(bytes);
    const key = record && `${record.id} ${record.fork} ${record.firstBlock}`;
    if (key && !overflow.has(key)) overflow.set(key, record.extents);
    return record !== undefined;
  });
  return ({ length, extents: first }, id, kind) => {
    const extents: Extent[] = [];
    let held = 0;
    let more: readonly Extent[] | undefined = first;
    while (more && held < length) {
      extents.push(...more);
      for (const extent of more) held += extent.length;
      const key = `${id} ${kind} ${held / layout.blockSize}`;
      more = overflow.get(key);
      // Each record serves once, which also ends any loop.
      overflow.delete(key);
    }
    return { length, extents };
  };
}

/** Gives each hard link its contents, which are then not listed a second time in the private folder. */
function followLinks(records: readonly FileRecord[], folders: ReadonlyMap<number, Named>): FileRecord[] {
  const hidden = records.filter(({ parent }) => folders.get(parent)?.name === PRIVATE_FOLDER);
  const byName = new Map<string | undefined, FileRecord>(hidden.map((record) => [record.name, record]));
  const linked = new Set(records.map(({ linkTo }) => byName.get(linkTo)));
  return records
    .filter((record) => !linked.has(record))
    .map((record) => ({ ...record, file: (byName.get(record.linkTo) ?? record).file }));
}

/** The names of the folders down to one, as far up as they can be traced. */
function pathOf(folderId: number, folders: ReadonlyMap<number, Named>): { path: string[]; isRooted: boolean } {
  const chain: Named[] = [];
  let id = folderId;
  while (id !== ROOT_ID && chain.length < MAX_FOLDER_DEPTH) {
    const folder = folders.get(id);
    if (!folder || chain.includes(folder)) break;
    chain.push(folder);
    id = folder.parent;
  }
  return { path: chain.map(({ name }) => name).reverse(), isRooted: id === ROOT_ID };
}
