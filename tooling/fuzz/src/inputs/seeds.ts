import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { DiagnosticLog, identifyForeign } from "@paleopix/bytes";
import { identify, unpack } from "@paleopix/containers";
import { measure } from "@paleopix/pict";
import type { Format } from "../trial.js";
import { CODECS } from "./codecs.js";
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
const LITTLE_ENDIAN: Partial<Record<Format, boolean>> = {
  pict: false,
  gx: false,
  "os2-bitmap": true,
  "os2-font": true,
};

/** The small files of known formats in and under `folders`, in a fixed order, and a container of each kind. */
export function loadSeeds(folders: readonly string[]): Seed[] {
  const files = folders
    .flatMap((folder) => filesUnder(folder))
    // A corpus keeps references beside its files.
    .filter((path) => !/\.(ref|libreoffice)\.|\.(md|tsv|json|ts)$/.test(path))
    .filter((path) => statSync(path).size <= MAX_SEED_BYTES)
    .map((path) => new Uint8Array(readFileSync(path)));
  return [...files, ...builtContainers()].flatMap((bytes) => seedOf(bytes) ?? []);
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

export function seedOf(bytes: Uint8Array): Seed | undefined {
  const whole = { offset: 0, length: bytes.length };
  const edges = [whole, { ...whole, length: Math.min(bytes.length, EDGE_BYTES) }];
  const foreign = identifyForeign(bytes);
  if (foreign === "PNG" || foreign === "JPEG") {
    return bytes.length <= MAX_IMAGE_BYTES ? { format: "image", bytes, spans: edges, littleEndian: false } : undefined;
  }
  if (identify(bytes)) return { format: "containers", bytes, spans: [...edges, ...containerSpans(bytes)] };
  const [format, codec] = [...CODECS].find(([, codec]) => codec.detect(bytes)) ?? [];
  if (!format || !codec) return undefined;
  const log = new DiagnosticLog();
  const document = log.attempt(() => codec.parse(bytes));
  const records = (document && log.attempt(() => codec.listRecords(document))) || [];
  const spans = [...edges, ...oneOfEachFew(records as (Span & { name: string })[])];
  return { format, bytes, spans, document, littleEndian: LITTLE_ENDIAN[format] };
}

/** So that a font's hundreds of characters do not crowd out its header. */
function oneOfEachFew(records: readonly (Span & { readonly name: string })[]): Span[] {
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
