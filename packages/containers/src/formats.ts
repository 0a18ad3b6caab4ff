// Every container, as a line in a table.
import { DecodeError } from "@paleopix/bytes";
import { FINDERS } from "@paleopix/documents/find";
import { unpackGzip } from "./archive/gzip.js";
import { listTar } from "./archive/tar.js";
import { listZip } from "./archive/zip.js";
import { unpackMessage } from "./be/archives.js";
import { unpackBeResources } from "./be/resources.js";
import { unpackSpool } from "./be/spool.js";
import { listAppleSingle } from "./mac/apple-single.js";
import { unpackBinHex } from "./mac/binhex.js";
import { unpackClipping } from "./mac/clipping.js";
import { listMacBinary } from "./mac/macbinary.js";
import { unpackResourceFork } from "./mac/resource-pictures.js";
import { unpackAttributeDump, unpackAttributeVolume } from "./os2/attributes.js";
import { unpackHelp } from "./os2/help.js";
import { unpackCompiledResources } from "./os2/resources.js";
import type { FileLister } from "./stored.js";
import type { ContainerFormat, Job, Member } from "./types.js";

export type Unpacker = (bytes: Uint8Array, job: Job) => Member[];

/** How a container is read: `list` locates its members and reads none, and `unpack` needs all its bytes at once. */
export type Reader = { readonly list: FileLister } | { readonly unpack: Unpacker };

/** A format that other packages read, or none does. */
function sealed(what: string): Reader {
  return {
    list() {
      throw new DecodeError("unsupported", 0, `this is ${what}; unpack it first, then convert the files inside`);
    },
  };
}

export const READERS: Readonly<Record<ContainerFormat, Reader>> = {
  "resource-fork": { unpack: unpackResourceFork },
  macbinary: { list: listMacBinary },
  applesingle: { list: listAppleSingle },
  appledouble: { list: listAppleSingle },
  binhex: { unpack: unpackBinHex },
  clipping: { unpack: unpackClipping },
  gzip: { unpack: unpackGzip },
  zip: { list: listZip },
  tar: { list: listTar },
  rtf: { unpack: FINDERS.rtf },
  ole: { unpack: FINDERS.ole },
  word: { unpack: FINDERS.word },
  excel: { unpack: FINDERS.excel },
  powerpoint: { unpack: FINDERS.powerpoint },
  bmessage: { unpack: unpackMessage },
  "be-resources": { unpack: unpackBeResources },
  "be-spool": { unpack: unpackSpool },
  "os2-resources": { unpack: unpackCompiledResources },
  "os2-help": { unpack: unpackHelp },
  "os2-attributes": { unpack: unpackAttributeDump },
  "os2-volume-attributes": { unpack: unpackAttributeVolume },
  stuffit: sealed("a StuffIt archive"),
  "compact-pro": sealed("a Compact Pro archive"),
  "disk-image": sealed("a disk image"),
};
