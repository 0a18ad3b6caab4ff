import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import { parse } from "@paleopix/pict";
import type { EmbeddedFile } from "../types.js";
import { PICT_HEADER_BYTES } from "./container.js";
import type { Contents, Source } from "./reader.js";

/** What a member gave. Only containers have `fonts`, even if none. */
export interface Found extends Contents {
  /** Resource forks that hold fonts. */
  readonly fonts?: readonly Uint8Array[];
}

/** Where a member is, and what it is called. */
export interface Place {
  /** Put before the ids of what the member holds. */
  readonly id?: string;
  readonly name?: string;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** Each picture carries the list, so an archive of nothing but fonts must not make it long. */
const MAX_FONT_FILES = 256;

const EXTENSIONS: Readonly<Record<string, string>> = {
  bmessage: "bmsg",
  "os2-metafile": "met",
  "os2-bitmap": "bmp",
  "os2-font": "fnt",
};

const joinIds = (outer?: string, inner?: string): string | undefined =>
  outer === undefined || inner === undefined ? (outer ?? inner) : `${outer}/${inner}`;

/** Collects what the members of one container give. */
export class Gathering {
  readonly log = new DiagnosticLog();
  readonly #container: Uint8Array;
  readonly #parts: (readonly [Place, Found])[] = [];

  constructor(container: Uint8Array) {
    this.#container = container;
  }

  add(place: Place, found: Found): void {
    this.#parts.push([place, found]);
    for (const diagnostic of found.diagnostics ?? []) this.report(place, diagnostic);
  }

  /** Restates a member's problem as the container's. */
  report({ id, offset, bytes }: Place, problem: Diagnostic): void {
    const isView = bytes.buffer === this.#container.buffer;
    this.log.add({
      ...problem,
      offset: isView ? bytes.byteOffset - this.#container.byteOffset + problem.offset : offset,
      message: id === undefined ? problem.message : `${printable(id)}: ${problem.message}`,
    });
  }

  /** `moreFonts` are the container's own. Every font found serves every picture, the nearest first. */
  finish(format: string, moreFonts: readonly Uint8Array[] = []): Found {
    const parts = this.#parts;
    const fonts = [...moreFonts, ...parts.flatMap(([, found]) => found.fonts ?? [])].slice(0, MAX_FONT_FILES);
    const adopt = ({ id, name }: Place, source: Source): Source => ({
      ...source,
      id: joinIds(id, source.id),
      name: source.name ?? (source.id === undefined ? name : undefined),
      fonts: source.fonts?.length ? [...new Set([...source.fonts, ...fonts])] : fonts,
    });
    return {
      format,
      fonts,
      sources: parts.flatMap(([place, found]) => found.sources.map((source) => adopt(place, source))),
      diagnostics: this.log.diagnostics,
      embedded: async () => (await Promise.all(parts.map(([place, found]) => originalsOf(place, found)))).flat(),
    };
  }
}

/** A picture file and what it embeds; for a container, only what it holds. */
async function originalsOf({ id, bytes }: Place, found: Found): Promise<EmbeddedFile[]> {
  const inside = (await found.embedded?.()) ?? [];
  const under = (prefix?: string): EmbeddedFile[] =>
    inside.map((file) => ({ ...file, id: joinIds(prefix, file.id) ?? file.id }));
  if (found.fonts || found.sources.length === 0 || found.format === "be-spool") return under(id);
  const { format } = found;
  const original = {
    id: id ?? "1",
    extension: EXTENSIONS[format] ?? format,
    bytes: format === "pict" ? asPictFile(bytes) : bytes,
  };
  return [original, ...under(original.id)];
}

function asPictFile(bytes: Uint8Array): Uint8Array {
  const start = parse(bytes).prefix?.length ?? 0;
  if (start >= PICT_HEADER_BYTES) return bytes;
  const file = new Uint8Array(PICT_HEADER_BYTES + bytes.length - start);
  file.set(bytes.subarray(start), PICT_HEADER_BYTES);
  return file;
}
