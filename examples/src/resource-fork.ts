import { ByteWriter } from "@paleopix/bytes";

const DATA_START = 256;
const MAP_HEAD_BYTES = 28;
/** The count of types, and the entry of the only one. */
const TYPE_LIST_BYTES = 10;
const REFERENCE_BYTES = 12;
const FIRST_ID = 128;

/** A Mac resource fork that holds named PICTs, which have no 512-byte header there. */
export function resourceFork(pictures: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const data = new ByteWriter();
  const references = new ByteWriter();
  const names = new ByteWriter();
  const encoder = new TextEncoder();
  const entries = Object.entries(pictures);
  entries.forEach(([name, bytes], index) => {
    references
      .u16(FIRST_ID + index)
      .u16(names.length)
      .u32(data.length)
      .u32(0);
    names.u8(name.length).bytes(encoder.encode(name));
    data.u32(bytes.length).bytes(bytes);
  });
  const namesStart = MAP_HEAD_BYTES + TYPE_LIST_BYTES + entries.length * REFERENCE_BYTES;
  const header = new ByteWriter()
    .u32(DATA_START)
    .u32(DATA_START + data.length)
    .u32(data.length)
    .u32(namesStart + names.length)
    .toBytes();
  const fork = new ByteWriter()
    .bytes(header)
    .bytes(new Uint8Array(DATA_START - header.length))
    .bytes(data.toBytes());
  fork.bytes(header).bytes(new Uint8Array(8)).u16(MAP_HEAD_BYTES).u16(namesStart);
  fork
    .u16(0)
    .bytes(encoder.encode("PICT"))
    .u16(entries.length - 1)
    .u16(TYPE_LIST_BYTES);
  return fork.bytes(references.toBytes()).bytes(names.toBytes()).toBytes();
}
