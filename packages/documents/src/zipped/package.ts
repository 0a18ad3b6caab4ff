// What the zip-based formats of Office and OpenDocument share: parts that refer to each other by path.
import { crc32, type Diagnostic, hasSignature, identifyForeign, printable } from "@paleopix/bytes";
import { inflate } from "@paleopix/bytes/inflate";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { applyEdits, type Edit } from "../edits.js";
import { notUnderstood } from "../refusals.js";
import type { DocumentJob, DocumentPicture, Replacement } from "../types.js";
import { summarise, type Use } from "../uses.js";
import { Xml } from "./xml.js";
import { type Part, partLike, unpackPart, writeZip, type Zip } from "./zip.js";

const GZIP = { signature: "\x1f\x8b\x08", flags: 3, end: 10 } as const;
const GZIP_FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16 } as const;

/** Working out where and how large a picture is shown looks at every element round it. */
export const STEPS_PER_SHOWING = 100;

type StoredPict = Pick<DocumentPicture, "bytes" | "diagnostics">;

/** What takes the place of the extension in the path of a PICT's part, and in each reference to it. */
export interface Endings {
  readonly png: string;
  readonly svg?: string;
}

export const withEnding = (path: string, ending: string): string => path.replace(/\.[^./]*$/, "") + ending;

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** A document's parts, each read at most once. */
export class Package {
  /** Office compares names without case. */
  readonly #byPath = new Map<string, Part>();
  readonly #xml = new Map<Part, Xml>();
  readonly #picts = new Map<Part, StoredPict | undefined>();

  constructor(
    readonly zip: Zip,
    readonly job: DocumentJob,
  ) {
    for (const part of zip.parts) {
      const key = part.path.toLowerCase();
      if (this.#byPath.has(key)) throw notUnderstood(part.offset, `two parts have the name ${printable(part.path)}`);
      this.#byPath.set(key, part);
    }
  }

  find(path: string): Part | undefined {
    return this.#byPath.get(path.toLowerCase());
  }

  /** The part that a reference from `folder` leads to. */
  resolve(folder: string, reference: string): Part | undefined {
    const steps: string[] = [];
    for (const step of (reference.startsWith("/") ? reference : folder + reference).split("/")) {
      if (step === "..") steps.pop();
      else if (step !== "" && step !== ".") steps.push(step);
    }
    const path = steps.join("/");
    return this.find(path) ?? this.find(decodePercents(path));
  }

  read(part: Part): Uint8Array {
    const { bytes, isWhole } = unpackPart(part, this.job.budget);
    if (!isWhole) throw notUnderstood(part.offset, `the part ${printable(part.path)} is damaged`);
    return bytes;
  }

  /** What those of these parts hold that are not damaged. */
  soundContents(parts: readonly Part[]): Uint8Array[] {
    const unpacked = [...new Set(parts)].map((part) => unpackPart(part, this.job.budget));
    return unpacked.filter(({ isWhole }) => isWhole).map(({ bytes }) => bytes);
  }

  xml(part: Part): Xml {
    const xml = this.#xml.get(part) ?? new Xml(part, this.read(part), this.job.budget);
    this.#xml.set(part, xml);
    return xml;
  }

  /** Content decides, but a part that is named as a PICT and is nothing else counts as a damaged one. */
  isPict(part: Part): boolean {
    if (!this.#picts.has(part)) this.#picts.set(part, this.#readPict(part));
    return this.#picts.get(part) !== undefined;
  }

  /** The pictures of these uses, which are in reading order and all of PICTs. */
  picturesOf(uses: readonly Use<Part>[], takesSvg: ReadonlySet<Part>): Map<DocumentPicture, Part> {
    const pictures = new Map<DocumentPicture, Part>();
    for (const [part, usage] of summarise(uses)) {
      const stored = this.#picts.get(part)!;
      pictures.set({ id: part.path, offset: part.offset, takesSvg: takesSvg.has(part), ...stored, ...usage }, part);
    }
    return pictures;
  }

  #readPict(part: Part): StoredPict | undefined {
    const stored = unpackPart(part, this.job.budget);
    const { bytes, isWhole } = hasSignature(stored.bytes, GZIP.signature) ? this.#gunzip(stored.bytes, part) : stored;
    const isNamedSo = /\.(pict|pct|pcz)$/i.test(part.path) && !identifyForeign(bytes);
    if (!isNamedSo && !this.job.detect(bytes)) return undefined;
    const damage: Diagnostic = {
      severity: "loss",
      code: "malformed",
      offset: part.offset,
      message: "it fails its CRC",
    };
    return { bytes, diagnostics: isWhole && stored.isWhole ? [] : [damage] };
  }

  #gunzip(packed: Uint8Array, { offset }: Part): { bytes: Uint8Array; isWhole: boolean } {
    const flags = packed[GZIP.flags];
    let at: number = GZIP.end;
    if (flags & GZIP_FLAG.extra) at += 2 + le16(packed, at);
    if (flags & GZIP_FLAG.name) at = packed.indexOf(0, at) + 1;
    if (flags & GZIP_FLAG.comment) at = packed.indexOf(0, at) + 1;
    if (flags & GZIP_FLAG.headerCrc) at += 2;
    const { bytes, consumed } = inflate(packed.subarray(at), le32(packed, packed.length - 4), this.job.budget, offset);
    return { bytes, isWhole: crc32(bytes) === le32(packed, at + consumed) };
  }
}

/** The changes that make a copy of a package. */
export class PackageCopy {
  readonly #replaced = new Map<Part, Part[]>();
  readonly #edits = new Map<Xml, Edit[]>();
  readonly #newPaths = new Set<string>();

  constructor(private readonly original: Package) {}

  /** Puts a picture's images in place of its part, under names that are free. */
  replace(part: Part, { png, svg }: Replacement): Endings {
    const endings = { png: this.#freeEnding(part, "png"), svg: svg && this.#freeEnding(part, "svg") };
    const images = [partLike(part, png, withEnding(part.path, endings.png))];
    if (svg && endings.svg) images.push(partLike(part, svg, withEnding(part.path, endings.svg)));
    this.#replaced.set(part, images);
    return endings;
  }

  /** Changes what a part holds, but not its name. */
  overwrite(part: Part, bytes: Uint8Array): void {
    this.#replaced.set(part, [partLike(part, bytes)]);
  }

  edit(xml: Xml, edit: Edit): void {
    const edits = this.#edits.get(xml) ?? [];
    edits.push(edit);
    this.#edits.set(xml, edits);
  }

  toBytes(): Uint8Array {
    for (const [{ part, bytes }, edits] of this.#edits) this.overwrite(part, applyEdits(bytes, edits));
    const { parts, comment } = this.original.zip;
    return writeZip({ parts: parts.flatMap((part) => this.#replaced.get(part) ?? part), comment });
  }

  #freeEnding(part: Part, extension: string): string {
    for (let count = 1; ; count++) {
      this.original.job.budget.spendWork(1, part.offset);
      const ending = count === 1 ? `.${extension}` : `-${count}.${extension}`;
      const path = withEnding(part.path, ending).toLowerCase();
      if (this.original.find(path) || this.#newPaths.has(path)) continue;
      this.#newPaths.add(path);
      return ending;
    }
  }
}

function decodePercents(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
