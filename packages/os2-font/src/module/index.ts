import {
  type Budget,
  ByteReader,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  hasSignature,
  type LimitOptions,
  parseDespiteLineEnds,
} from "@paleopix/bytes";
import { isFontFile, METRICS, RECORD_HEAD_BYTES } from "../layout.js";
import { readName } from "../play/typeface.js";
import type { FontMetrics } from "../records.js";
import { listLxResources } from "./lx.js";
import { listNeResources } from "./ne.js";

/** A font, bitmap or pointer (or icon) resource is a complete file of its kind. */
export interface Os2Resource {
  readonly type: "pointer" | "bitmap" | "font directory" | "font";
  readonly id: number;
  readonly data: Uint8Array;
}

/** What a .FON, .DLL or .EXE file holds of fonts and pictures. */
export interface Os2Module {
  readonly format: "NE" | "LX";
  readonly resources: readonly Os2Resource[];
  /** What the font directory says of each font. */
  readonly directory: readonly { readonly id: number; readonly face: string; readonly metrics: FontMetrics }[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A line of a module's resource table. Its data is unpacked only if it is wanted. */
export interface ResourceEntry {
  readonly type: number;
  readonly id: number;
  readonly load: () => Uint8Array;
}

const TYPES: Readonly<Record<number, Os2Resource["type"] | undefined>> = {
  1: "pointer",
  2: "bitmap",
  6: "font directory",
  7: "font",
};
const HEADER_POINTER_AT = 0x3c;
const METRICS_BYTES = 168;

/** Where the NE or LX header starts. */
export function findModuleHeader(bytes: Uint8Array): number | undefined {
  if (hasSignature(bytes, "LX\0\0")) return 0;
  if (!hasSignature(bytes, "MZ") || bytes.length < HEADER_POINTER_AT + 4) return undefined;
  const header = new ByteReader(bytes, { littleEndian: true }).seek(HEADER_POINTER_AT).u32();
  return hasSignature(bytes, "NE", header) || hasSignature(bytes, "LX", header) ? header : undefined;
}

/** Unpacks the fonts and pictures of a .FON, .DLL or .EXE file. Throws `DecodeError` if its tables cannot be read. */
export function readModule(bytes: Uint8Array, options: LimitOptions = {}): Os2Module {
  return parseDespiteLineEnds(bytes, { limits: options.limits, parse: readResources, addsUp });
}

/** Bytes that were added or lost would move a font's signature from the start of its resource. */
function addsUp({ resources }: Os2Module): boolean {
  return resources.length > 0 && resources.every(({ type, data }) => type !== "font" || isFontFile(data));
}

function readResources(bytes: Uint8Array, budget: Budget): Os2Module {
  const header = findModuleHeader(bytes);
  if (header === undefined) throw new DecodeError("unrecognised", 0, "this is not an NE or LX module");
  const log = new DiagnosticLog();
  const format = hasSignature(bytes, "NE", header) ? "NE" : "LX";
  const at = (position: number): ByteReader => new ByteReader(bytes, { littleEndian: true }).seek(position);
  const entries = (format === "NE" ? listNeResources : listLxResources)(at, header, budget, log);
  const resources = entries.flatMap(({ type: number, id, load }) => {
    const type = TYPES[number];
    const data = type && log.attempt(load);
    return data ? [{ type, id, data }] : [];
  });
  const directory = resources.find(({ type }) => type === "font directory");
  // One cut strikes every resource after it.
  const merged = new DiagnosticLog();
  for (const diagnostic of log.diagnostics) {
    merged.add(
      diagnostic.code === "truncated"
        ? { ...diagnostic, message: "the module is cut off or damaged, so some of its resources are not whole" }
        : diagnostic,
    );
  }
  return {
    format,
    resources,
    directory: directory ? readDirectory(directory.data) : [],
    diagnostics: merged.diagnostics,
  };
}

/** The fonts speak for themselves, so a directory that does not add up is merely left out. */
function readDirectory(data: Uint8Array): Os2Module["directory"] {
  const reader = new ByteReader(data, { littleEndian: true });
  if (reader.remaining < 6) return [];
  const count = reader.skip(2).u16();
  const size = reader.u16();
  // Some resource compilers count the id in the stated size.
  const entryBytes = count * (size + 2) <= reader.remaining && size !== METRICS_BYTES + 14 ? size + 2 : size;
  if (entryBytes < METRICS_BYTES + 2 || count * entryBytes > reader.remaining) return [];
  return Array.from({ length: count }, () => {
    const entry = reader.take(entryBytes);
    const id = entry.u16();
    const metrics = METRICS.read(entry.skip(RECORD_HEAD_BYTES));
    return { id, face: readName(metrics.faceName), metrics };
  });
}
