import { HighBitReader } from "../bits.js";
import { addNode, type CodeTree, PrefixCode } from "../prefix-code.js";
import type { Decoded } from "./method.js";

/** Twice what 256 leaves need, since an encoder may add leaves that it never uses. */
const MAX_TREE_SLOTS = 1024;

/** StuffIt's method 3: a tree, then a code for each byte. */
export function unpackHuffman(input: Uint8Array, output: Uint8Array): Decoded {
  const bits = new HighBitReader(input);
  const isLoneLeaf = bits.read(1) === 1;
  if (isLoneLeaf) {
    output.fill(bits.read(8));
    return { length: bits.overrun > 0 ? 0 : output.length };
  }
  const code = readTree(bits);
  let length = 0;
  while (code && length < output.length) {
    const byte = code.read(bits);
    if (bits.overrun > 0) break;
    output[length++] = byte;
  }
  return { length };
}

/** Reads the two subtrees of the root. */
function readTree(bits: HighBitReader): PrefixCode | undefined {
  const tree: CodeTree = [0, 0];
  const emptySlots = [1, 0];
  while (emptySlots.length > 0) {
    if (tree.length > MAX_TREE_SLOTS) return undefined;
    const slot = emptySlots.pop()!;
    if (bits.read(1) === 1) {
      tree[slot] = ~bits.read(8);
    } else {
      const node = addNode(tree, slot);
      emptySlots.push(node + 1, node);
    }
  }
  return new PrefixCode(tree, "high");
}
