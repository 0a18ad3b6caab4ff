import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { DiagnosticLog } from "@paleopix/bytes";
import { identify, unpack } from "@paleopix/containers";
import { measure } from "@paleopix/pict";
import { modernFormatOf } from "../../../../packages/convert/src/readers/modern-format.js";
import type { Format } from "../trial.js";
import { CODECS } from "./codecs.js";
import { builtDocuments, documentSeed } from "./documents.js";
import { builtContainers } from "./wrappers.js";

export interface Span {
  readonly offset: number;
  readonly length: number;
}

/** A sound file that inputs are made from. */
export interface Seed {
  readonly format: Format;
  readonly bytes: Uint8Array;
  /** Its records. At least one. */
  readonly spans: readonly Span[];
  readonly document?: unknown;
  /** Absent where it varies. */
  readonly littleEndian?: boolean;
}

/** A larger file is slow to run, and is mostly pixels. */
const MAX_SEED_BYTES = 66_000;
const MAX_IMAGE_BYTES = 2048;
const EDGE_BYTES = 128;
const DOCUMENTS = ["ole", "rtf", "zip"];
/** A corpus keeps these beside its files. */
const REFERENCE_OR_NOTE = /\.(ref|libreoffice)\.|\.(md|tsv|json|ts)$/;
const LITTLE_ENDIAN: Partial<Record<Format, boolean>> = {
  pict: false,
  gx: false,
  "os2-bitmap": true,
  "os2-font": true,
};

/** The small files of known formats in and under `folders`, in a fixed order, and a container of each kind. */
export function loadSeeds(folders: readonly string[]): Seed[] {
  const files = readSeedFiles(folders, MAX_SEED_BYTES).map(({ bytes }) => bytes);
  const documents = files.filter((bytes) => DOCUMENTS.includes(identify(bytes) ?? "")).map(documentSeed);
  const others = [...files, ...builtContainers()].flatMap((bytes) => seedOf(bytes) ?? []);
  return [...others, ...documents, ...builtDocuments()];
}

export function readSeedFiles(folders: readonly string[], maxBytes: number): { path: string; bytes: Uint8Array }[] {
  return folders
    .flatMap((folder) => filesUnder(folder))
    .filter((path) => !REFERENCE_OR_NOTE.test(path) && statSync(path).size <= maxBytes)
    .map((path) => ({ path, bytes: new Uint8Array(readFileSync(path)) }));
}

function filesUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== "node_modules");
  return entries
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : entry.isFile() ? [path] : [];
    })
    .sort();
}

export function formatOf(bytes: Uint8Array): Format | undefined {
  if (modernFormatOf(bytes)) return "image";
  if (identify(bytes)) return "containers";
  return [...CODECS].find(([, codec]) => codec.detect(bytes))?.[0];
}

export function seedOf(bytes: Uint8Array): Seed | undefined {
  const whole = { offset: 0, length: bytes.length };
  const edges = [whole, { ...whole, length: Math.min(bytes.length, EDGE_BYTES) }];
  const format = formatOf(bytes);
  if (!format) return undefined;
  if (format === "image") {
    return bytes.length <= MAX_IMAGE_BYTES ? { format, bytes, spans: edges, littleEndian: false } : undefined;
  }
  if (format === "containers") return { format, bytes, spans: [...edges, ...containerSpans(bytes)] };
  const codec = CODECS.get(format)!;
  const log = new DiagnosticLog();
  const document = log.attempt(() => codec.parse(bytes));
  const records = (document && log.attempt(() => codec.listRecords(document))) || [];
  const spans = [...edges, ...fewOfEachKind(records as (Span & { name: string })[])];
  return { format, bytes, spans, document, littleEndian: LITTLE_ENDIAN[format] };
}

/** Keeps four records of each name, so that a font's hundreds of characters do not crowd out its header. */
function fewOfEachKind(records: readonly (Span & { readonly name: string })[]): Span[] {
  const counts = new Map<string, number>();
  return records.filter(({ name, length }) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return length > 0 && counts.get(name)! <= 4;
  });
}

/** Each member and the bytes before it; the end, where directories lie; and all else that is not padding. */
function containerSpans(bytes: Uint8Array): Span[] {
  const spans = unpack(bytes, { measure }).members.flatMap(({ offset, bytes: { length } }) => [
    { offset, length: Math.max(1, length) },
    { offset: Math.max(0, offset - 32), length: 32 },
  ]);
  for (let offset = 0; offset < Math.min(bytes.length, 4096); offset += 64) {
    if (bytes.subarray(offset, offset + 64).some((byte) => byte !== 0 && byte !== 0xff))
      spans.push({ offset, length: 64 });
  }
  const end = { offset: Math.max(0, bytes.length - EDGE_BYTES), length: EDGE_BYTES };
  return [...spans, end, end];
}
