import { ByteReader, DecodeError } from "@paleopix/bytes";
import type { BitReader } from "./bits.js";
import { BLOCK_LENGTH, ZIGZAG } from "./frame.js";

const LONGEST_CODE = 16;
const LOOKUP_BITS = 10;
/** Added to a table's number to tell an AC table from a DC one. */
export const AC = 0x10;

export class HuffmanTable {
  /** For the codes that fit in `LOOKUP_BITS`: the length in the high byte, and the symbol in the low. */
  private readonly lookup = new Uint16Array(1 << LOOKUP_BITS);
  /** By length: the first code that is too large, and what to add to a code to find its symbol. */
  private readonly limits = new Int32Array(LONGEST_CODE + 1);
  private readonly shifts = new Int32Array(LONGEST_CODE + 1);
  readonly symbols: Uint8Array;

  /** Reads the number of codes of each length, and then their symbols. */
  constructor(reader: ByteReader) {
    const counts = reader.bytes(LONGEST_CODE);
    this.symbols = reader.bytes(counts.reduce((sum, count) => sum + count, 0));
    let code = 0;
    let index = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) {
      this.shifts[length] = index - code;
      this.limits[length] = code + counts[length - 1];
      if (this.limits[length] > 1 << length) {
        throw new DecodeError("malformed", reader.offset, "a Huffman table of the JPEG image is damaged");
      }
      const spare = LOOKUP_BITS - length;
      for (; code < this.limits[length]; code++, index++) {
        if (spare >= 0) this.lookup.fill((length << 8) | this.symbols[index], code << spare, (code + 1) << spare);
      }
      code <<= 1;
    }
  }

  read(bits: BitReader): number {
    const next = bits.peek16();
    const entry = this.lookup[next >> (LONGEST_CODE - LOOKUP_BITS)];
    if (entry === 0) return this.readLong(bits, next);
    bits.skip(entry >> 8);
    return entry & 0xff;
  }

  private readLong(bits: BitReader, next: number): number {
    for (let length = LOOKUP_BITS + 1; length <= LONGEST_CODE; length++) {
      const code = next >> (LONGEST_CODE - length);
      if (code >= this.limits[length]) continue;
      bits.skip(length);
      return this.symbols[code + this.shifts[length]];
    }
    bits.skip(1);
    bits.isInvalid = true;
    return 0;
  }
}

/**
 * The typical tables of T.81's annex K, which Motion JPEG frames assume: the counts, then the symbols. An AC table
 * goes on with all its other symbols in ascending order.
 */
const TYPICAL_TABLES = new Map([
  [0, "00010501010101010100000000000000 000102030405060708090a0b"],
  [1, "00030101010101010101010000000000 000102030405060708090a0b"],
  [AC, "0002010303020403050504040000017d 01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282"],
  [
    AC + 1,
    "00020102040403040705040400010277 000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f1",
  ],
]);
const LARGEST_TYPICAL_SIZE = 10;

function typicalTable(digits: string): HuffmanTable {
  const listed = digits.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
  const symbols = listed.slice(LONGEST_CODE);
  const others = Array.from({ length: 256 }, (_, symbol) => symbol).filter(
    (symbol) => symbol % 16 >= 1 && symbol % 16 <= LARGEST_TYPICAL_SIZE && !symbols.includes(symbol),
  );
  return new HuffmanTable(new ByteReader(Uint8Array.from([...listed, ...others])));
}

/** What the segments so far have defined for the scans to come. */
export class Tables {
  readonly quantizers = new Map<number, Uint16Array>();
  /** The parameters of arithmetic coding, by table. */
  readonly conditioning = new Map<number, number>();
  /** MCUs between restart markers; 0 for no markers. */
  restartInterval = 0;
  usesTypicalTables = false;
  readonly #huffman = new Map<number, HuffmanTable>();

  readQuantizers(reader: ByteReader): void {
    while (reader.remaining > 0) {
      const head = reader.u8();
      const table = new Uint16Array(BLOCK_LENGTH);
      for (const place of ZIGZAG) table[place] = head >> 4 ? reader.u16() : reader.u8();
      this.quantizers.set(head & 15, table);
    }
  }

  readHuffmanTables(reader: ByteReader): void {
    while (reader.remaining > LONGEST_CODE) this.#huffman.set(reader.u8(), new HuffmanTable(reader));
  }

  readConditioning(reader: ByteReader): void {
    while (reader.remaining > 0) this.conditioning.set(reader.u8(), reader.u8());
  }

  huffman(id: number, offset: number): HuffmanTable {
    const known = this.#huffman.get(id);
    if (known) return known;
    const digits = TYPICAL_TABLES.get(id);
    if (!digits) throw new DecodeError("malformed", offset, "the JPEG image lacks a Huffman table that it uses");
    const table = typicalTable(digits);
    this.#huffman.set(id, table);
    this.usesTypicalTables = true;
    return table;
  }
}
