// A document's store has an entry for each picture. The picture's own record, a blip, is in the entry or elsewhere.
import { ByteWriter, concatBytes } from "@paleopix/bytes";
import { le32 } from "@paleopix/bytes/numbers";
import { copyOf, setLe32 } from "../edits.js";
import { notUnderstood } from "../refusals.js";
import { md4 } from "./md4.js";
import { type DrawingRecord, fill, RECORD_HEADER_BYTES, RECORD_LENGTH, type Records } from "./records.js";

export const DRAWING_GROUP = 0xf000;
export const STORE = 0xf001;
export const STORE_ENTRY = 0xf007;
const PNG_BLIP = 0xf01e;

/** From the start of an entry's header. */
const ENTRY = { types: 8, id: 10, blipLength: 28, blipOffset: 36, nameLength: 41, name: 44 } as const;
const PNG_TYPE = 6;
const ENTRY_VERSION = 2;
const PNG_BLIP_WORD = 0x6e00;
const ID_BYTES = 16;
const BLIP_TAG = 0xff;

/** The entries of a store, in order. Shapes name them by position. */
export function entriesOf(records: Records, store: DrawingRecord | undefined): DrawingRecord[] {
  const entries = records.childrenOf(store);
  if (store && !fill(entries, store.body, store.end)) {
    throw notUnderstood(records.offset, "the list of pictures is damaged");
  }
  return entries;
}

const isFilled = (bytes: Uint8Array, entry: DrawingRecord): boolean =>
  entry.type === STORE_ENTRY &&
  entry.end >= entry.start + ENTRY.name &&
  le32(bytes, entry.start + ENTRY.blipLength) > 0;

const endOfName = (bytes: Uint8Array, { start }: DrawingRecord): number =>
  start + ENTRY.name + bytes[start + ENTRY.nameLength];

/** The blip inside an entry, if it has one. */
export function embeddedBlip(records: Records, entry: DrawingRecord): DrawingRecord | undefined {
  return isFilled(records.bytes, entry) ? records.at(endOfName(records.bytes, entry), entry.end) : undefined;
}

/** Where an entry's blip is in another stream, if it is. */
export function blipOffset(bytes: Uint8Array, entry: DrawingRecord): number | undefined {
  const isElsewhere = isFilled(bytes, entry) && endOfName(bytes, entry) + RECORD_HEADER_BYTES > entry.end;
  return isElsewhere ? le32(bytes, entry.start + ENTRY.blipOffset) : undefined;
}

export function setBlipOffset(bytes: Uint8Array, entryStart: number, offset: number): void {
  setLe32(bytes, entryStart + ENTRY.blipOffset, offset);
}

export function pngBlip(png: Uint8Array): Uint8Array {
  const header = new ByteWriter({ littleEndian: true }).u16(PNG_BLIP_WORD).u16(PNG_BLIP);
  header.u32(ID_BYTES + 1 + png.length);
  return concatBytes([header.bytes(md4(png)).u8(BLIP_TAG).toBytes(), png]);
}

/** The PNG in a blip like those that `pngBlip` writes, or none. */
export function pngsIn(bytes: Uint8Array, blip: DrawingRecord | undefined): Uint8Array[] {
  return blip?.type === PNG_BLIP ? [bytes.subarray(blip.body + ID_BYTES + 1, blip.end)] : [];
}

/** Makes the entry at `entryStart` describe a PNG blip. */
export function describeBlip(bytes: Uint8Array, entryStart: number, blip: Uint8Array): void {
  bytes.set([(PNG_TYPE << 4) | ENTRY_VERSION, 0], entryStart);
  bytes.set([PNG_TYPE, PNG_TYPE], entryStart + ENTRY.types);
  bytes.set(blip.subarray(RECORD_HEADER_BYTES, RECORD_HEADER_BYTES + ID_BYTES), entryStart + ENTRY.id);
  setLe32(bytes, entryStart + ENTRY.blipLength, blip.length);
}

/** A copy of an entry, with this PNG blip inside it. */
export function entryHolding(bytes: Uint8Array, entry: DrawingRecord, blip: Uint8Array): Uint8Array {
  const head = copyOf(bytes.subarray(entry.start, endOfName(bytes, entry)));
  describeBlip(head, 0, blip);
  setLe32(head, RECORD_LENGTH, head.length + blip.length - RECORD_HEADER_BYTES);
  return concatBytes([head, blip]);
}
