import { DecodeError, type Diagnostic, hasLoss, printable } from "@paleopix/bytes";
import { type FoundPicture, OutputNames, statusOf, thumbnailOf, uniqueNames } from "@paleopix/convert";
import { htmlReport, type PassedOver, type ReportRow } from "@paleopix/report";
import { lossesOf, plainMessage, problemOf } from "../problems.js";
import type { Download, Input, Listing, PictureRequest, ZipPart, ZipRequest } from "../protocol.js";
import { count, dotted, formatName, numeral, plainPath } from "../words.js";
import { bytesOf, foundOf, type Walk, walkOf } from "./opened.js";
import { extensionOf, nameOf, safePath, write, type Written } from "./save.js";
import { ZipWriter } from "./zip-writer.js";

const EXAMPLES_KEPT = 10;

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const plainId = (id: string): string => plainPath(id.split("/")).join("/");

/** The chosen pictures in their folders, a report on them, and problems.txt if anything is missing or incomplete. */
export async function zip(request: ZipRequest, onProgress: (done: number) => void): Promise<Download> {
  const batch = new Batch(request, onProgress);
  const stems = stemsOf(request.parts);
  for (const [index, part] of request.parts.entries()) await batch.addFile(part, stems[index]);
  return batch.finish();
}

/** The picture's file as it is stored, and the files embedded in it. */
export async function originals(request: PictureRequest): Promise<Download> {
  const { files, diagnostics } = await (await foundOf(request)).originals();
  if (files.length === 0) throw new DecodeError("unsupported", 0, "the picture holds no file of its own");
  const writer = new ZipWriter();
  const names = new OutputNames();
  for (const { id, extension, bytes } of files) writer.add(names.label(plainId(id)), extension, bytes);
  const name = `${nameOf(request.input).stem}-stored.zip`;
  return { name, data: writer.finish(), contents: count(files.length, "file"), losses: lossesOf(diagnostics) };
}

class Batch {
  readonly #writer = new ZipWriter();
  readonly #rows: ReportRow[] = [];
  readonly #losses: string[] = [];
  readonly #passedOver = new Map<string, Required<PassedOver>>();
  readonly #counts = { written: 0, failed: 0, alternatives: 0 };

  constructor(
    private readonly request: ZipRequest,
    private readonly onProgress: (done: number) => void,
  ) {}

  async addFile(part: ZipPart, stem: string): Promise<void> {
    const { input, indexes } = part;
    if (indexes?.length === 0 || !input.data) return this.#account(part, part.listing);
    const walk = await walkOf(input);
    const names = new OutputNames();
    const chosen = await this.#choose(walk, indexes);
    for (const index of chosen) {
      const found = await walk.at(index);
      if (!found) {
        this.#addRow(input, { status: "failed" }, [walk.listing.problem ?? problemOf("the file has changed")]);
        break;
      }
      const isAlone = chosen.length === 1 && !hasOwnName(found);
      const path = isAlone ? stem : `${stem}/${names.treePath({ ...found, id: plainId(found.id) })}`;
      await this.#addPicture(input, found, path);
      this.onProgress(this.#counts.written + this.#counts.failed);
    }
    this.#account(part, part.listing ?? walk.listing);
  }

  finish(): Download {
    const losses = this.#losses;
    const report = htmlReport({ rows: this.#rows, passedOver: [...this.#passedOver.values()] });
    this.#writer.add("report", "html", utf8([...report].join("")));
    if (losses.length > 0) this.#writer.add("problems", "txt", utf8(`${losses.join("\n")}\n`));
    const { written, failed, alternatives } = this.#counts;
    const remarks = [
      alternatives > 0 && `other sizes and previews: ${numeral(alternatives)}`,
      failed > 0 && `${numeral(failed)} more could not be converted`,
    ].filter(Boolean);
    const contents = count(written, "picture") + (remarks.length > 0 ? ` (${remarks.join("; ")})` : "");
    return { name: `paleopix-${this.request.options.to}.zip`, data: this.#writer.finish(), contents, losses };
  }

  async #choose(walk: Walk, indexes?: readonly number[]): Promise<readonly number[]> {
    if (indexes) return indexes;
    const all: number[] = [];
    for (let index = 0; ; index++) {
      const found = await walk.at(index);
      if (!found) return all;
      if (this.request.alternatives || !found.alternative) all.push(index);
    }
  }

  async #addPicture(input: Input, found: FoundPicture, path: string): Promise<void> {
    const { options } = this.request;
    const about = { id: plainId(found.id), name: found.name, format: found.format };
    const label = found.path.length > 0 ? dotted(about.id, found.name !== found.path.at(-1) && found.name) : undefined;
    let written: Written;
    let thumbnail: Uint8Array | undefined;
    try {
      const picture = await found.open();
      written = await write(input, [picture], options);
      thumbnail = await thumbnailOf(picture);
    } catch (error) {
      this.#counts.failed++;
      return this.#addRow(input, { ...about, status: "failed" }, [problemOf(error)], label);
    }
    const { data, width, height, diagnostics } = written;
    const output = this.#writer.add(path, extensionOf(options), await bytesOf(data));
    this.#counts.written++;
    if (found.alternative) this.#counts.alternatives++;
    const status = statusOf(1, diagnostics);
    this.#addRow(input, { ...about, status, output, link: output, width, height, thumbnail }, diagnostics, label);
  }

  /** What is to be said of the file itself. */
  #account({ input, isSkipped }: ZipPart, listing?: Listing): void {
    if (!listing) return;
    const { format, problem, diagnostics, passedOver, isPassedOver } = listing;
    if (isSkipped || (isPassedOver && input.path.includes("/") && !input.scan)) {
      this.#passOver({ kind: "file with no picture", count: 1, examples: [input.path] });
    } else if (problem) this.#addRow(input, { format, status: "failed" }, [problem]);
    else if (hasLoss(diagnostics)) this.#addRow(input, { format, status: "partial" }, diagnostics);
    for (const group of passedOver) this.#passOver({ ...group, kind: `inside containers: ${group.kind}` });
  }

  #passOver({ kind, count: more, examples = [] }: PassedOver): void {
    const known = this.#passedOver.get(kind) ?? { count: 0, examples: [] };
    const kept = [...known.examples, ...examples].slice(0, EXAMPLES_KEPT);
    this.#passedOver.set(kind, { kind, count: known.count + more, examples: kept });
  }

  #addRow(
    { path, data }: Input,
    row: Omit<ReportRow, "source" | "diagnostics">,
    problems: readonly Diagnostic[],
    label?: string,
  ): void {
    const diagnostics = problems.map((problem) => ({ ...problem, message: plainMessage(problem) }));
    this.#rows.push({
      ...row,
      format: row.format && formatName(row.format),
      source: path,
      size: data?.size,
      diagnostics,
    });
    const start = `${printable(dotted(path, label))}: ${row.status === "failed" ? "Left out. " : ""}`;
    for (const sentence of lossesOf(problems)) this.#losses.push(start + sentence);
  }
}

/** A lone picture that has only a number, or is a wrapper's data fork, needs no folder. */
const hasOwnName = ({ id, name, path }: FoundPicture): boolean =>
  path.length > 0 && id !== "datafork" && (name !== undefined || !/^\d+$/.test(id));

/** The paths without their extensions. Those that would clash keep them. */
function stemsOf(parts: readonly ZipPart[]): string[] {
  const stems = parts.map(({ input }) => safePath(input.path.replace(/[^/]*$/, "")) + nameOf(input).stem);
  const uses = new Map<string, number>();
  for (const [index, stem] of stems.entries()) {
    if (parts[index].indexes?.length !== 0) uses.set(stem.toLowerCase(), (uses.get(stem.toLowerCase()) ?? 0) + 1);
  }
  return uniqueNames(
    stems.map((stem, index) => {
      const { input, indexes } = parts[index];
      if (indexes?.length === 0) return "";
      return uses.get(stem.toLowerCase()) === 1 ? stem : stem + nameOf(input).extension;
    }),
  );
}
