import type { BitReader } from "./bits.js";

/** Which end of a byte is read first. */
export type BitOrder = "high" | "low";

/**
 * A binary tree, two slots to a node, with the root first. A slot holds the index of a child node's first slot, or
 * `~symbol` for a leaf, or 0 where no code goes.
 */
export type CodeTree = number[];

const TABLE_BITS = 10;
const MAX_CODE_BITS = 32;

/** Decodes a prefix code: short codes by one look-up, and longer ones by walking on down the tree. */
export class PrefixCode {
  readonly #tree: Int32Array;
  /** By the next `TABLE_BITS` of input: the slot's value shifted left by four, plus the bits that lead to it. */
  readonly #table = new Int32Array(1 << TABLE_BITS);

  constructor(tree: CodeTree, order: BitOrder) {
    this.#tree = Int32Array.from(tree);
    this.#tabulate(0, 0, 0, order);
  }

  /** The canonical code for these lengths, of which those below 1 mark absent symbols. None if they cannot all fit. */
  static fromLengths(lengths: readonly number[], order: BitOrder): PrefixCode | undefined {
    const tree: CodeTree = [0, 0];
    let symbolsLeft = lengths.filter((length) => length > 0).length;
    let slots = [0, 1];
    for (let length = 1; symbolsLeft > 0; length++) {
      if (length > MAX_CODE_BITS) return undefined;
      let used = 0;
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] !== length) continue;
        if (used === slots.length) return undefined;
        tree[slots[used++]] = ~symbol;
      }
      symbolsLeft -= used;
      const deeper: number[] = [];
      for (const slot of slots.slice(used, used + symbolsLeft)) {
        const node = addNode(tree, slot);
        deeper.push(node, node + 1);
      }
      slots = deeper;
    }
    return new PrefixCode(tree, order);
  }

  /** The code in which each symbol has the bits of its string, such as "0110". */
  static fromStrings(codes: readonly string[], order: BitOrder): PrefixCode {
    const tree: CodeTree = [0, 0];
    codes.forEach((code, symbol) => {
      let slot = Number(code[0]);
      for (const bit of code.slice(1)) slot = (tree[slot] || addNode(tree, slot)) + Number(bit);
      tree[slot] = ~symbol;
    });
    return new PrefixCode(tree, order);
  }

  /** The next symbol, or -1 if the bits are no code. */
  read(bits: BitReader): number {
    const entry = this.#table[bits.peek(TABLE_BITS)];
    bits.drop(entry & 15);
    let value = entry >> 4;
    while (value > 0) value = this.#tree[value + bits.read(1)];
    return ~value;
  }

  #tabulate(node: number, prefix: number, depth: number, order: BitOrder): void {
    const length = depth + 1;
    for (let bit = 0; bit < 2; bit++) {
      const value = this.#tree[node + bit];
      const code = prefix | (bit << (order === "low" ? depth : TABLE_BITS - length));
      if (value > 0 && length < TABLE_BITS) {
        this.#tabulate(value, code, length, order);
        continue;
      }
      const step = order === "low" ? 1 << length : 1;
      const count = 1 << (TABLE_BITS - length);
      for (let index = 0; index < count; index++) this.#table[code + index * step] = (value << 4) | length;
    }
  }
}

/** Hangs an empty node in a slot, and returns the node. */
export function addNode(tree: CodeTree, slot: number): number {
  tree[slot] = tree.length;
  tree.push(0, 0);
  return tree[slot];
}
