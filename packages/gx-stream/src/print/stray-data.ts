// The bytes of a print file that are neither a format nor a page are QuickDraw drawing, if a tag points at them.
import { ByteReader, describeZeros, type DiagnosticLog, findZeroRun } from "@paleopix/bytes";
import { QUICKDRAW_TAG } from "../constants.js";
import { findHeader, walkRecords } from "../layout/frame.js";
import type { PrintBlock } from "../records.js";

/** Where a QuickDraw tag has the length of its data, and then the offset. */
const LOCATION_AT = 16;

/** Reports what no tag points at, if it holds a shape or the zeros of a bad sector. */
export function reportStrayData(blocks: readonly PrintBlock[], fileLength: number, log: DiagnosticLog): void {
  const claims = blocks
    .flatMap((block) => (block.kind === "stream" ? block.records : []))
    .flatMap((record) => {
      if (record.kind !== "tag" || record.type !== QUICKDRAW_TAG || record.data.length < LOCATION_AT + 8) return [];
      const reader = new ByteReader(record.data).skip(LOCATION_AT);
      return [{ length: reader.u32(), start: reader.u32() }];
    })
    .sort((one, other) => other.start - one.start);
  blocks.forEach((block, index) => {
    if (block.kind !== "data") return;
    const { data, offset = 0 } = block;
    // Zeros that reach into the next page have been reported with it.
    const next = blocks.at(index + 1);
    const isReported = next?.kind === "stream" && next.records.at(0)?.kind !== "header";
    const inspect = (start: number, end: number): void => {
      const part = data.subarray(start, Math.max(start, end));
      const stream = findWholeStream(part);
      if (stream !== undefined) {
        const problem = "a shape that is not a page is left out; it may be a form, which GX drew behind the page";
        log.loss("unsupported", offset + start + stream, problem);
      }
      const zeros = findZeroRun(part);
      if (!zeros || !next || (isReported && start + zeros.end === data.length)) return;
      const run = { start: offset + start + zeros.start, end: offset + start + zeros.end };
      log.loss("malformed", run.start, `${describeZeros(run, fileLength)}, so a page may have the wrong paper size`);
    };
    let at = 0;
    while (claims.length > 0 && claims[claims.length - 1].start < offset + data.length) {
      const { start, length } = claims.pop()!;
      if (start < offset) continue;
      inspect(at, start - offset);
      at = Math.max(at, start - offset + length);
    }
    inspect(at, data.length);
  });
}

function findWholeStream(bytes: Uint8Array): number | undefined {
  let start = findHeader(bytes, 0);
  while (start !== undefined) {
    const { end, isWhole } = walkRecords(bytes, start);
    if (isWhole) return start;
    start = findHeader(bytes, end);
  }
  return undefined;
}
