export class BitWriter {
  readonly bits: number[] = [];

  /** `order` is the end of each byte, and of each number, that comes first. */
  constructor(private readonly order: "high" | "low") {}

  number(value: number, count: number): void {
    for (let bit = 0; bit < count; bit++) this.bits.push((value >> (this.order === "low" ? bit : count - 1 - bit)) & 1);
  }

  code(bits: string): void {
    for (const bit of bits) this.bits.push(Number(bit));
  }

  finish(): Uint8Array {
    const packed = new Uint8Array(Math.ceil(this.bits.length / 8));
    this.bits.forEach((bit, at) => (packed[at >> 3] |= bit << (this.order === "low" ? at & 7 : 7 - (at & 7))));
    return packed;
  }
}

/** A symbol, or two subtrees. */
export type Tree = number | readonly [Tree, Tree];

/** A Huffman tree of all symbols below `count`. None is rarer than 1 in 512, which keeps the codes short. */
export function huffmanTree(symbols: Iterable<number>, count: number): Tree {
  const weights = new Array<number>(count).fill(0);
  for (const symbol of symbols) weights[symbol]++;
  const least = 1 + weights.reduce((sum, weight) => sum + weight) / 512;
  const nodes = weights.map((weight, symbol): { weight: number; tree: Tree } => ({
    weight: weight + least,
    tree: symbol,
  }));
  while (nodes.length > 1) {
    const [one, other] = nodes.sort((a, b) => a.weight - b.weight).splice(0, 2);
    nodes.push({ weight: one.weight + other.weight, tree: [one.tree, other.tree] });
  }
  return nodes[0].tree;
}

/** Each symbol's path down a tree. */
export function codesOf(tree: Tree, prefix = "", codes: string[] = []): string[] {
  if (typeof tree === "number") codes[tree] = prefix;
  else tree.forEach((branch, bit) => codesOf(branch, prefix + bit, codes));
  return codes;
}

/** A canonical Huffman code for these symbols. */
export function canonicalCodes(symbols: Iterable<number>, count: number): string[] {
  const codes = codesOf(huffmanTree(symbols, count));
  let next = 0;
  for (let length = 1; length < 24; length++) {
    codes.forEach((code, symbol) => {
      if (code.length === length) codes[symbol] = (next++).toString(2).padStart(length, "0");
    });
    next *= 2;
  }
  return codes;
}
