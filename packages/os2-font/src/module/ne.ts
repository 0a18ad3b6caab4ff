import { type Budget, type ByteReader, concatBytes, DecodeError } from "@paleopix/bytes";
import { unpackIterated } from "./exepack.js";
import type { ResourceEntry } from "./index.js";

const HEADER = {
  segmentCount: 0x1c,
  segmentTable: 0x22,
  resourceTable: 0x24,
  alignmentShift: 0x32,
  resourceCount: 0x34,
  system: 0x36,
};
const WINDOWS_SYSTEMS = [2, 4];
const SEGMENT_ENTRY_BYTES = 8;
const MAX_SEGMENT_BYTES = 0x10000;
const ITERATED = 0x08;

/** In a 16-bit module the resources are the last segments, one for each line of the resource table. */
export function listNeResources(at: (position: number) => ByteReader, header: number, budget: Budget): ResourceEntry[] {
  if (WINDOWS_SYSTEMS.includes(at(header + HEADER.system).u8())) {
    throw new DecodeError("unrecognised", 0, "this is a Windows program or font file, not an OS/2 one");
  }
  const word = (name: keyof typeof HEADER): number => at(header + HEADER[name]).u16();
  const loadSegment = (index: number): Uint8Array => {
    const entry = at(header + word("segmentTable") + index * SEGMENT_ENTRY_BYTES);
    const sector = entry.u16();
    const length = entry.u16() || MAX_SEGMENT_BYTES;
    const flags = entry.u16();
    budget.spendBytes(flags & ITERATED ? MAX_SEGMENT_BYTES : length, entry.offset);
    const source = at(sector * 2 ** word("alignmentShift"));
    const stored = source.take(Math.min(length, source.remaining));
    if (!(flags & ITERATED)) return stored.rest();
    const segment = new Uint8Array(MAX_SEGMENT_BYTES);
    return segment.subarray(0, unpackIterated(stored, segment));
  };

  const table = at(header + word("resourceTable"));
  const resources: { type: number; id: number; segments: number[] }[] = [];
  for (let segment = word("segmentCount") - word("resourceCount"); segment < word("segmentCount"); segment++) {
    const type = table.u16();
    const id = table.u16();
    const last = resources.at(-1);
    // A resource of over 64 KB takes several lines.
    if (last?.type === type && last.id === id) last.segments.push(segment);
    else resources.push({ type, id, segments: [segment] });
  }
  return resources.map(({ type, id, segments }) => ({
    type,
    id,
    load: () => (segments.length === 1 ? loadSegment(segments[0]) : concatBytes(segments.map(loadSegment))),
  }));
}
