// The two ways in which OS/2's linker packs pages.
import { type ByteReader, DecodeError } from "@paleopix/bytes";

function overflow(reader: ByteReader): DecodeError {
  return new DecodeError("malformed", reader.offset, "a packed page of the module is damaged");
}

/** EXEPACK: a count and a string, again and again. Returns the bytes written. */
export function unpackIterated(reader: ByteReader, page: Uint8Array): number {
  let end = 0;
  while (reader.remaining >= 4) {
    const count = reader.u16();
    if (count === 0) break;
    const pattern = reader.bytes(reader.u16());
    const length = count * pattern.length;
    if (end + length > page.length) throw overflow(reader);
    for (const stop = end + length; end < stop; end += pattern.length) page.set(pattern, end);
  }
  return end;
}

/** EXEPACK2: literals, fills and matches within the page, chosen by a token's low two bits. */
export function unpackCompressed(reader: ByteReader, page: Uint8Array): void {
  let end = 0;
  const emit = (literals: number, length: number, distance: number): void => {
    if (end + literals + length > page.length || (length > 0 && distance > end + literals)) throw overflow(reader);
    page.set(reader.bytes(literals), end);
    end += literals;
    for (const stop = end + length; end < stop; end++) page[end] = page[end - distance];
  };
  while (reader.remaining > 0 && end < page.length) {
    const [first] = reader.peek(1);
    if (first === 0) {
      const count = reader.skip(1).u8();
      if (count > 0) emit(1, count - 1, 1);
    } else if ((first & 3) === 0) emit(reader.u8() >> 2, 0, 0);
    else {
      const token = (first & 3) === 3 ? reader.u24() : reader.u16();
      if ((first & 3) === 1) emit((token >> 2) & 3, ((token >> 4) & 7) + 3, token >> 7);
      else if ((first & 3) === 2) emit(0, ((token >> 2) & 3) + 3, token >> 4);
      else emit((token >> 2) & 15, (token >> 6) & 63, token >> 12);
    }
  }
}
