import { Budget, type ByteSource, DecodeError, type Diagnostic, readAll } from "@paleopix/bytes";
import type { Member } from "@paleopix/containers";
import { createPicture } from "../picture.js";
import { findReader, type ReaderEntry } from "../readers/index.js";
import type { Contents, ReadContext, Reader, Source } from "../readers/reader.js";
import type { Details, EmbeddedFile, OpenOptions, Picture } from "../types.js";
import { nearbyFonts } from "./nearby-fonts.js";
import { asPictFile } from "./pict-header.js";
import { joinIds, type Place, type Revisits } from "./place.js";
import type { Originals } from "./types.js";

const EXTENSIONS: Readonly<Record<string, string>> = {
  bmessage: "bmsg",
  "os2-metafile": "met",
  "os2-bitmap": "bmp",
  "os2-font": "fnt",
  macpaint: "pntg",
  jpeg: "jpg",
  tiff: "tif",
};

/** What the picture files of one input share. */
export interface Surroundings {
  readonly options: Omit<OpenOptions, "resourceFork">;
  readonly revisits: Revisits;
  readonly inputSize: number;
  /** Pays for all parsing, where the pictures are kept together. Otherwise each file has a budget of its own. */
  readonly sharedBudget?: Budget;
}

/** What is known of a picture without keeping it parsed. */
export type Outline = Pick<Source, "id" | "name" | "format" | "alternative">;

/** A file in a picture format. It is parsed when that is needed, and forgotten when its place is released. */
export class PictureFile {
  /** Where its picture ends, if another follows in the same bytes. */
  end: number | undefined;
  #contents: Promise<Contents> | undefined;

  constructor(
    readonly place: Place,
    readonly reader: ReaderEntry,
    private readonly surroundings: Surroundings,
    private readonly resourceFork?: ByteSource,
  ) {
    place.onRelease(() => {
      this.#contents = undefined;
    });
  }

  /** A format that holds one picture is not parsed for this. */
  async outline(): Promise<Pick<Contents, "format" | "details" | "diagnostics"> & { pictures: readonly Outline[] }> {
    const { sole } = this.reader;
    if (sole) return { format: sole, pictures: [{ format: sole }] };
    const { format, details, diagnostics, sources } = await this.#read();
    const pictures = sources.map(({ id, name, format, alternative }) => ({ id, name, format, alternative }));
    return { format, details, diagnostics, pictures };
  }

  /** The picture at `index` of the outline, under the id and name that the collection gives it. */
  async open(index: number, face: Pick<Picture, "id" | "name" | "alternative">): Promise<Picture> {
    const { place } = this;
    const { sources } = await this.#revisit(face.id);
    const source = sources[index];
    const { isPreview, details: more } = place.entry;
    const details: Details = { ...source.details, ...more, ...(isPreview && { preview: true }) };
    return createPicture(Object.assign({}, source, face, { details }), face.id, {
      options: this.surroundings.options,
      inputSize: this.surroundings.inputSize,
      origin: await this.#originOf(source.bytes),
      alone: place.id === undefined && sources.length === 1 && this.end === undefined,
      damage: place.suspicions,
      findFonts: () => nearbyFonts(place),
    });
  }

  /** The file under `id`, unless it is the input itself, and what it embeds. */
  async originals(id: string | undefined): Promise<Originals> {
    const { place } = this;
    const contents = await this.#revisit(id);
    const { format, sources } = contents;
    const isInput = id === undefined && place.parent === undefined;
    const isWorthSaving = !isInput && sources.length > 0 && format !== "be-spool";
    const ownId = isWorthSaving ? (id ?? "1") : id;
    const files: EmbeddedFile[] = ((await contents.embedded?.()) ?? []).map((file) => ({
      ...file,
      id: joinIds(ownId, file.id)!,
      path: [...place.path, file.id],
    }));
    if (isWorthSaving) {
      const bytes = await this.#bytes();
      const extension = EXTENSIONS[format] ?? format;
      files.unshift({ id: ownId!, path: place.path, extension, bytes: format === "pict" ? asPictFile(bytes) : bytes });
    }
    return { files: files.map((file) => ({ ...file, modified: place.facts.modified })), diagnostics: place.suspicions };
  }

  async #revisit(id: string | undefined): Promise<Contents> {
    this.surroundings.revisits.note(this.place);
    try {
      return await this.#read();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      // Damage to the stored bytes is the cause, and says more than what the parser made of them.
      const cause: Diagnostic = this.place.suspicions.at(-1) ?? this.place.restate(error.diagnostic);
      throw DecodeError.from({ ...cause, picture: id });
    }
  }

  async #bytes(): Promise<Uint8Array> {
    return (await readAll(this.place.source)).subarray(0, this.end);
  }

  #read(): Promise<Contents> {
    this.#contents ??= this.#parse();
    return this.#contents;
  }

  async #parse(): Promise<Contents> {
    const { options, sharedBudget } = this.surroundings;
    const budget = sharedBudget ?? new Budget(options.limits);
    budget.check("maxInputBytes", this.place.source.size, 0, `a file of ${this.place.source.size} bytes`);
    // A picture of one of the usual formats takes nothing from its resource fork.
    const fork = this.reader.sole || !this.resourceFork ? undefined : await readAll(this.resourceFork);
    const reader = await this.reader.load();
    return reader.read(await this.#bytes(), contextAt(this.place.chain.length - 1, budget, options, fork));
  }

  /** A picture that had to be unpacked has no place in the input, so its offsets stay its own. */
  async #originOf(bytes: Uint8Array): Promise<number> {
    const { origin } = this.place.source;
    if (origin === undefined) return 0;
    const whole = await readAll(this.place.source);
    return bytes.buffer === whole.buffer ? origin + bytes.byteOffset - whole.byteOffset : 0;
  }
}

/** For a member of a Be container that is more than its bytes. */
export function beMemberReader(readMember: () => Promise<Member>): ReaderEntry {
  const read: Reader["read"] = async (_, { budget }) =>
    (await import("./be-members.js")).readBeMember(await readMember(), budget);
  return { load: () => ({ detect: () => true, read }) };
}

function contextAt(depth: number, budget: Budget, options: OpenOptions, resourceFork?: Uint8Array): ReadContext {
  return {
    budget,
    options,
    resourceFork,
    async open(bytes, fork) {
      budget.check("maxDepth", depth + 1, 0, "the nesting of containers");
      const reader = await (await findReader(bytes))?.load();
      return reader?.read(bytes, contextAt(depth + 1, budget, options, fork));
    },
  };
}
