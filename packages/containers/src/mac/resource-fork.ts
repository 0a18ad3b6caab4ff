import {
  asBytes,
  ByteReader,
  type BytesLike,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  hasSignature,
  printable,
} from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";
import { decodeMacName } from "../text.js";
import { FORK_HEADER_BYTES, MAP_HEADER_BYTES, readForkHeader } from "./signatures.js";

/** One resource of a classic Mac file. */
export interface Resource {
  /** Four characters, such as "PICT" or "snd ". */
  readonly type: string;
  readonly id: number;
  /** Untrusted text. */
  readonly name?: string;
  /** A view into the fork. */
  readonly data: Uint8Array;
  /** Where `data` starts in the fork. */
  readonly offset: number;
  /** Whether `data` is still packed for one of System 7's decompressors, or as "SALN". */
  readonly compressed: boolean;
  /** The Resource Manager's flags, such as 0x20 for purgeable. Absent if none is set. */
  readonly attributes?: number;
}

/** What `readResourceFork` found. */
export interface ResourceFork {
  /** In the map's order. */
  readonly resources: readonly Resource[];
  readonly diagnostics: readonly Diagnostic[];
}

const LIST_OFFSETS = 24;
export const REFERENCE_BYTES = 12;
/** Each resource's data follows its length. */
export const LENGTH_BYTES = 4;
const TWO_EMPTY_REFERENCES = "\0".repeat(2 * REFERENCE_BYTES);
export const NO_NAME = 0xffff;
const COMPRESSED_SIGNATURE = "\xa8\x9f\x65\x72";
/** The programs that use this packing undo it themselves, so no attribute marks it. */
const SALN_SIGNATURE = "SALN\x0e";
const MAX_RESOURCES = 0x10000;
const ZEROED_MAP = "part of the resource map is zeros, so resources are missing";

export const isPackedForSystem7 = (data: Uint8Array): boolean => hasSignature(data, COMPRESSED_SIGNATURE);

interface Areas {
  readonly fork: Uint8Array;
  readonly dataOffset: number;
  readonly nameList: number;
}

/** Lists the resources of a raw fork. Damage is reported and the rest is kept; it never throws. */
export function readResourceFork(input: BytesLike): ResourceFork {
  const bytes = asBytes(input);
  const log = new DiagnosticLog();
  const resources: Resource[] = [];
  if (bytes.length > 0) log.attempt(() => readMap(bytes, resources, log));
  return { resources, diagnostics: log.diagnostics };
}

function readMap(fork: Uint8Array, resources: Resource[], log: DiagnosticLog): void {
  const { dataOffset, mapOffset, mapLength } = readForkHeader(fork);
  if (fork.length < Math.max(FORK_HEADER_BYTES, mapOffset + MAP_HEADER_BYTES)) {
    throw new DecodeError("truncated", fork.length, "the resource fork is cut off before the map of its resources");
  }
  if (mapOffset + mapLength > fork.length)
    log.loss("truncated", fork.length, "the resource fork is cut off within its map");

  const types = new ByteReader(fork).seek(mapOffset + LIST_OFFSETS);
  const typeList = mapOffset + types.u16();
  if (typeList === mapOffset) throw new DecodeError("malformed", mapOffset, ZEROED_MAP);
  const areas = { fork, dataOffset, nameList: mapOffset + types.u16() };
  // Types can be made to share one list of references, which would multiply it.
  let room = Math.min(MAX_RESOURCES, fork.length / REFERENCE_BYTES);
  for (let typeCount = (types.seek(typeList).u16() + 1) & 0xffff; typeCount > 0; typeCount--) {
    const type = types.fourCC();
    const count = (types.u16() + 1) & 0xffff;
    const listOffset = types.u16();
    // A list of references cannot start where the list of types does.
    if (listOffset === 0 && count > 0) throw new DecodeError("malformed", types.offset, ZEROED_MAP);
    room -= count;
    if (room < 0)
      throw new DecodeError("malformed", types.offset, "the resource map lists more resources than it can hold");
    log.attempt(() => {
      const references = new ByteReader(fork).seek(typeList + listOffset);
      for (let index = 0; index < count; index++) {
        if (isZeroed(fork, references.position)) {
          log.loss("malformed", references.offset, ZEROED_MAP);
          references.skip(REFERENCE_BYTES);
          continue;
        }
        const resource = readResource(type, references, areas, log);
        if (resource) resources.push(resource);
      }
    });
  }
}

/** A sound reference can be all zeros: id 0, with the first name and the first data. Two in a row cannot. */
function isZeroed(fork: Uint8Array, at: number): boolean {
  return hasSignature(fork, TWO_EMPTY_REFERENCES, at) || hasSignature(fork, TWO_EMPTY_REFERENCES, at - REFERENCE_BYTES);
}

function readResource(type: string, references: ByteReader, areas: Areas, log: DiagnosticLog): Resource | undefined {
  const { fork, dataOffset, nameList } = areas;
  const id = references.i16();
  const nameOffset = references.u16();
  const attributes = references.u8();
  const offset = dataOffset + references.u24() + LENGTH_BYTES;
  references.skip(4);

  const length = be32(fork, offset - LENGTH_BYTES);
  if (offset + length > fork.length) {
    log.loss(
      "truncated",
      Math.min(offset, fork.length),
      `resource '${printable(type)}' ${id} runs past the end of the fork`,
    );
    if (offset >= fork.length) return undefined;
  }
  const data = fork.subarray(offset, offset + length);
  const isForSystem7 = (attributes & 1) !== 0 && isPackedForSystem7(data);
  const compressed = isForSystem7 || hasSignature(data, SALN_SIGNATURE);
  const nameAt = nameList + nameOffset;
  const hasName = nameOffset !== NO_NAME && fork[nameAt] > 0;
  const name = hasName ? { name: decodeMacName(fork.subarray(nameAt + 1, nameAt + 1 + fork[nameAt])) } : {};
  return { type, id, ...name, data, offset, compressed, ...(attributes !== 0 && { attributes }) };
}
