// The catalog and the extents file of HFS and HFS Plus. Listing needs only their leaves.
import { type Budget, type ByteSource, sliceSource } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { forkSource } from "./extents.js";
import { type Disk, ENTRY_WORK, type Fork } from "./volume.js";

const NODE = { next: 0, kind: 8, recordCount: 10, records: 14 };
const HEADER = { leafRecordCount: 20, firstLeaf: 24, nodeSize: 32, map: 248 };
const LEAF_KIND = 0xff;
const INDEX_KIND = 0;
const HEADER_KIND = 1;
const MIN_NODE_BYTES = 512;
const MAX_NODE_BYTES = 32768;
/** A record has at least a short key and its offset. */
const MIN_RECORD_BYTES = 8;

export interface Tree {
  /** For messages. */
  readonly name: string;
  readonly fork: Fork;
}

/** Takes a record, from its key on. Returns false if it makes no sense. */
export type RecordVisitor = (record: Uint8Array) => boolean;

/** Visits every record that can be reached, and says whether the tree was sound. Damage is reported. */
export async function visitLeaves(disk: Disk, tree: Tree, visit: RecordVisitor): Promise<boolean> {
  const file = sliceSource(forkSource(disk.source, tree.fork), 0);
  const start = await file.read(0, MIN_NODE_BYTES);
  const statedSize = be16(start, HEADER.nodeSize);
  const hasHeader = start[NODE.kind] === HEADER_KIND && statedSize >= MIN_NODE_BYTES && Math.log2(statedSize) % 1 === 0;
  const leaves = new Leaves(file, disk.budget, hasHeader ? statedSize : await guessNodeSize(file), visit);
  let cause = hasHeader ? await leaves.followChain(be32(start, HEADER.firstLeaf)) : "its header is gone";
  if (cause !== undefined || leaves.recordCount < be32(start, HEADER.leafRecordCount)) {
    const reached = leaves.recordCount;
    await leaves.visitStrays(hasHeader);
    // A count that is merely out of date, as after a crash, is no damage.
    if (leaves.recordCount > reached) cause ??= "its chain of nodes ends early";
  }
  if (leaves.hasBadRecords) cause ??= "some of its records make no sense";
  if (cause === undefined) return true;
  const offset = tree.fork.extents.at(0)?.start ?? 0;
  const code = file.size < tree.fork.length ? "truncated" : "malformed";
  disk.log.loss(code, offset, `the ${tree.name} is damaged, so files may be missing: ${cause}`);
  return false;
}

/** The size at which the second node has records, and ends with the offset of its first. */
async function guessNodeSize(file: ByteSource): Promise<number> {
  for (let size = MIN_NODE_BYTES; size <= MAX_NODE_BYTES; size *= 2) {
    const node = await file.read(size, size);
    const isNode = node[NODE.kind] === LEAF_KIND || node[NODE.kind] === INDEX_KIND;
    if (isNode && be16(node, NODE.recordCount) > 0 && be16(node, size - 2) === NODE.records) return size;
  }
  return MIN_NODE_BYTES;
}

class Leaves {
  recordCount = 0;
  hasBadRecords = false;
  readonly #visited = new Set<number>();

  constructor(
    private readonly file: ByteSource,
    private readonly budget: Budget,
    private readonly nodeSize: number,
    private readonly visit: RecordVisitor,
  ) {}

  /** Returns what broke the chain, if anything did. */
  async followChain(first: number): Promise<string | undefined> {
    let index = first;
    while (index !== 0) {
      if (this.#visited.has(index)) return "its chain of nodes loops";
      const node = await this.#read(index);
      if (node.length < this.nodeSize) return `node ${index} is out of reach`;
      if (node[NODE.kind] !== LEAF_KIND) return `node ${index} is not a leaf`;
      this.#visitLeaf(index, node);
      index = be32(node, NODE.next);
    }
    return undefined;
  }

  /** Visits the leaves that the chain missed. Freed nodes keep old records, so those known to be free are left out. */
  async visitStrays(hasHeader: boolean): Promise<void> {
    const inUse = hasHeader ? (await this.#read(0)).subarray(HEADER.map, -8) : new Uint8Array();
    for (let index = 1; (index + 1) * this.nodeSize <= this.file.size; index++) {
      const isFree = index >> 3 < inUse.length && (inUse[index >> 3] & (0x80 >> (index & 7))) === 0;
      if (isFree || this.#visited.has(index)) continue;
      const node = await this.#read(index);
      if (node[NODE.kind] === LEAF_KIND) this.#visitLeaf(index, node);
    }
  }

  #read(index: number): Promise<Uint8Array> {
    this.budget.spendWork(ENTRY_WORK + this.nodeSize / MIN_NODE_BYTES, this.file.origin ?? 0);
    return this.file.read(index * this.nodeSize, this.nodeSize);
  }

  #visitLeaf(index: number, node: Uint8Array): void {
    this.#visited.add(index);
    const count = be16(node, NODE.recordCount);
    if (count === 0 || count * MIN_RECORD_BYTES > node.length) {
      this.hasBadRecords ||= count > 0;
      return;
    }
    let previousStart = 0;
    for (let record = 0; record < count; record++) {
      const start = be16(node, node.length - 2 * (record + 1));
      const isInOrder = start >= NODE.records && start > previousStart && start < node.length;
      if (isInOrder && this.visit(node.subarray(start))) this.recordCount++;
      else this.hasBadRecords = true;
      if (isInOrder) previousStart = start;
    }
  }
}
