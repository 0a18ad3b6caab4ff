import { Budget, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { unpackGzip } from "./archive/gzip.js";
import { unpackZip } from "./archive/zip.js";
import { unpackMessage } from "./be/archives.js";
import { unpackBeResources } from "./be/resources.js";
import { unpackSpool } from "./be/spool.js";
import { identify } from "./identify.js";
import { unpackAppleSingle } from "./mac/apple-single.js";
import { unpackBinHex } from "./mac/binhex.js";
import { unpackMacBinary } from "./mac/macbinary.js";
import { unpackResourceFork } from "./mac/resource-pictures.js";
import { unpackCompoundFile, unpackWorksheet } from "./office/documents.js";
import { unpackClipping, unpackEarlyPowerPoint, unpackEarlyWord } from "./office/flat-files.js";
import { unpackRtf } from "./office/rtf.js";
import { findPictures, numbered } from "./scan.js";
import type { Container, ContainerFormat, Job, Member, UnpackOptions } from "./types.js";

type Unpacker = (bytes: Uint8Array, job: Job) => Member[];

/** A string describes a format that is only recognised. */
const UNPACKERS: Readonly<Record<ContainerFormat, Unpacker | string>> = {
  "resource-fork": unpackResourceFork,
  macbinary: unpackMacBinary,
  applesingle: unpackAppleSingle,
  appledouble: unpackAppleSingle,
  binhex: unpackBinHex,
  clipping: unpackClipping,
  gzip: unpackGzip,
  zip: unpackZip,
  rtf: unpackRtf,
  ole: unpackCompoundFile,
  word: unpackEarlyWord,
  excel: unpackWorksheet,
  powerpoint: unpackEarlyPowerPoint,
  bmessage: unpackMessage,
  "be-resources": unpackBeResources,
  "be-spool": unpackSpool,
  stuffit: "a StuffIt archive",
  "compact-pro": "a Compact Pro archive",
  "disk-image": "a disk image",
  tar: "a tar archive",
};

/**
 * Opens one level of a container. Damage is reported beside the members that survive it.
 * Throws `DecodeError` only if the bytes are no container.
 */
export function unpack(bytes: Uint8Array, options: UnpackOptions = {}): Container {
  const format = identify(bytes);
  if (!format) throw new DecodeError("unrecognised", 0, "this is no container that paleopix knows");
  const unpacker = UNPACKERS[format];
  return run(bytes, options, (job) => {
    if (typeof unpacker !== "string") return unpacker(bytes, job);
    throw new DecodeError("unsupported", 0, `this is ${unpacker}; unpack it first, then convert the files inside`);
  });
}

/** Searches any bytes for PICTs, in linear time. A bare one counts only if its opcodes walk to the end. */
export function scan(bytes: Uint8Array, options: UnpackOptions & Required<Pick<UnpackOptions, "measure">>): Container {
  return run(bytes, options, (job) => numbered(findPictures(bytes, job, "remark")));
}

function run(bytes: Uint8Array, options: UnpackOptions, find: (job: Job) => Member[]): Container {
  const [budget, log] = [Budget.from(options), new DiagnosticLog()];
  const members: Member[] = [];
  log.attempt(() => {
    // Members that share bytes multiply the input just as decompression does, so they are charged likewise.
    let unshared = bytes.length;
    for (const member of find({ budget, log, measure: options.measure })) {
      for (const part of [member.bytes, member.resourceFork]) {
        if (part?.buffer !== bytes.buffer) continue;
        if (part.length > unshared) budget.spendBytes(part.length - unshared, member.offset);
        unshared = Math.max(0, unshared - part.length);
      }
      members.push(member);
    }
  });
  return { members, diagnostics: log.diagnostics };
}
