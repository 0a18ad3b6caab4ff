import {
  Budget,
  type ByteSource,
  DecodeError,
  DiagnosticLog,
  type Forks,
  hasSignature,
  type LimitOptions,
  type Listing,
  sliceSource,
} from "@paleopix/bytes";
import { listCompactPro } from "./compact-pro.js";
import type { Archive } from "./fork.js";
import { listStuffIt } from "./stuffit.js";
import { listStuffIt5 } from "./stuffit-5.js";

const START_BYTES = 128;
const STUFFIT_5 = "StuffIt (c)1997-";
const STUFFIT_5_VERSION_AT = 82;
/** How far into a Windows program its archive is looked for. */
const MAX_EXTRACTOR_BYTES = 2 ** 20;

/**
 * Lists a StuffIt or Compact Pro archive, self-extracting or not, and gives `undefined` for any other file. A fork is
 * unpacked when it is read, and its `diagnostics` then say whether its checksum held.
 */
export async function listArchive({ data }: Forks, options?: LimitOptions): Promise<Listing | undefined> {
  const source = sliceSource(data, 0);
  const archive: Archive = { source, budget: Budget.from(options), log: new DiagnosticLog(), entries: [] };
  const start = await source.read(0, START_BYTES);
  const listing = (format: string): Listing => ({
    format,
    entries: archive.entries,
    diagnostics: archive.log.diagnostics,
  });
  if (hasSignature(start, "StuffIt!") || hasSignature(start, "StuffIt?")) {
    archive.log.loss("unsupported", 0, "this is a StuffIt X archive, which is not supported; unpack it first");
    return listing("stuffit-x");
  }
  const isClassic = hasSignature(start, "rLau", 10);
  const signatureAt = isClassic ? 0 : await findStuffIt5(source, start);
  if (signatureAt < 0) return (await listCompactPro(archive, start)) ? listing("compact-pro") : undefined;
  try {
    await (isClassic ? listStuffIt(archive, start) : listStuffIt5(archive, signatureAt));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    archive.log.add(error.diagnostic);
  }
  return listing("stuffit");
}

async function findStuffIt5(source: ByteSource, start: Uint8Array): Promise<number> {
  if (hasSignature(start, STUFFIT_5)) return 0;
  if (!hasSignature(start, "MZ")) return -1;
  const program = await source.read(0, MAX_EXTRACTOR_BYTES);
  const initial = STUFFIT_5.charCodeAt(0);
  for (let at = program.indexOf(initial); at >= 0; at = program.indexOf(initial, at + 1)) {
    // The extractor holds the signature too, but with no version after it.
    if (hasSignature(program, STUFFIT_5, at) && program[at + STUFFIT_5_VERSION_AT] === 5) return at;
  }
  return -1;
}
