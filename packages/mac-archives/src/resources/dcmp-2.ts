import type { ByteReader } from "@paleopix/bytes";
import { damaged, type Output } from "./output.js";
import { DCMP2_WORDS } from "./tables.js";

const HAS_OWN_TABLE = 1;
const HAS_LITERALS = 2;

/** Words from a table, and perhaps literal ones. `parameters` are the header's last two bytes. */
export function expandDcmp2(input: ByteReader, output: Output, parameters: number): void {
  const tableLength = (parameters >> 8) + 1;
  const table = parameters & HAS_OWN_TABLE ? Array.from({ length: tableLength }, () => input.u16()) : DCMP2_WORDS;
  const wordCount = Math.floor(output.data.length / 2);
  let fromTable = 0xff;
  for (let word = 0; word < wordCount; word++) {
    if (parameters & HAS_LITERALS && word % 8 === 0) fromTable = input.u8();
    const value = fromTable & (0x80 >> (word % 8)) ? table.at(input.u8()) : input.u16();
    if (value === undefined) throw damaged(input.offset, "it names a word that its table lacks");
    output.number(value, 2);
  }
  if (!output.isFull) output.byte(input.u8());
}
