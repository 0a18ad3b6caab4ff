// The value of an extended attribute: a type word, then data or a list of further values.
import { ByteReader, DiagnosticLog } from "@paleopix/bytes";
import type { Job, Member } from "../types.js";

const TYPE = { icon: 0xfff9, metafile: 0xfffa, bitmap: 0xfffb, mixedList: 0xffdf, list: 0xffde } as const;
const PICTURE_TYPES: readonly number[] = [TYPE.icon, TYPE.metafile, TYPE.bitmap];
/** The system's other types start with a length too. A program's own may be anything. */
const FIRST_SYSTEM_TYPE = 0xffde;
const MAX_NESTING = 16;

/** A picture from an attribute, which always has an id. */
export type AttributePicture = Member & { readonly id: string };

/**
 * The pictures in a value that starts at `offset`, named `id` and numbered if there are several. A value that does not
 * parse is a program's own, and is passed over. The lists of a resource have no code page.
 */
export function picturesInValue(
  value: Uint8Array,
  { id, offset, hasCodePages = true }: { id: string; offset: number; hasCodePages?: boolean },
  { budget }: Job,
): AttributePicture[] {
  budget.spendWork(value.length >> 4, offset);
  const reader = new ByteReader(value, { littleEndian: true, origin: offset });
  const pictures: Member[] = [];
  const readValue = (type: number, depth: number): boolean => {
    if (type < FIRST_SYSTEM_TYPE || depth > MAX_NESTING) return false;
    if (type !== TYPE.mixedList && type !== TYPE.list) {
      const length = reader.u16();
      if (PICTURE_TYPES.includes(type) && length > 0)
        pictures.push({ offset: reader.offset, bytes: reader.peek(length) });
      reader.skip(length);
      return true;
    }
    const count = reader.skip(hasCodePages ? 2 : 0).u16();
    const itemType = type === TYPE.list ? reader.u16() : undefined;
    for (let index = 0; index < count; index++) if (!readValue(itemType ?? reader.u16(), depth + 1)) return false;
    return true;
  };
  new DiagnosticLog().attempt(() => readValue(reader.u16(), 0));
  return pictures.map((picture, index) => ({
    ...picture,
    id: pictures.length > 1 ? `${id}-${index + 1}` : id,
    isPicture: true,
  }));
}
