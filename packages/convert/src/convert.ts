import {
  Budget,
  checkChoice,
  concatBytes,
  DecodeError,
  type Diagnostic,
  hasLoss,
  type OwnBytes,
} from "@paleopix/bytes";
import type { Scene } from "@paleopix/scene";
import { noSuchPicture, readCollection } from "./collection/index.js";
import type { Collection, FoundPicture } from "./collection/types.js";
import { exportPictures } from "./export.js";
import { fileNameLabels } from "./names.js";
import { checkInputSize } from "./open.js";
import { openScenes } from "./open-scenes.js";
import { checked, type Given, type Input, sourceOf } from "./options.js";
import { OUTPUT_FORMATS, type OutputFormat } from "./output-formats.js";
import type { ExportOptions, OpenedFile, OpenOptions, Picture } from "./types.js";

/** Which of a file's pictures to take. Default: all but the alternatives. */
export interface SelectOptions {
  /** Include alternatives, such as every size of an icon. */
  readonly all?: boolean;
  /** Only the picture with this id. */
  readonly pick?: string;
}

/** The pictures that go into one output file. */
export interface PlannedOutput {
  readonly pictures: readonly Picture[];
  /** For the file's name. Absent when there is only one output. */
  readonly label?: string;
}

/** The options of every step of a conversion. */
export type ConvertOptions = OpenOptions & SelectOptions & ExportOptions;

/** `partial` means that something is or may be missing or wrong. */
export type Status = "ok" | "partial" | "failed";

/** One output file, and the size of its first picture in pixels. */
export interface Output {
  /** For the file's name. Absent when there is only one output. */
  readonly label?: string;
  readonly bytes: OwnBytes;
  readonly width: number;
  readonly height: number;
}

/** What became of one input. */
export interface Conversion {
  /** Absent if the input could not be opened. */
  readonly format?: string;
  readonly status: Status;
  readonly outputs: readonly Output[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Converts a file in memory, one picture at a time. Bad input never throws: it gives a status and diagnostics. */
export async function convert(input: Input, given: Given<ConvertOptions> = {}): Promise<Conversion> {
  const options = checked<ConvertOptions>(given);
  const source = sourceOf(input);
  const modernImages = OUTPUT_FORMATS[options.to ?? "png"]?.legacy;
  const collection = readCollection(source, { modernImages, ...options });
  const converter = new Converter(options);
  let hasPictures = false;
  await converter.attempt(async () => {
    checkInputSize(source, new Budget(options.limits));
    for await (const found of collection) {
      hasPictures = true;
      if (options.all || options.pick !== undefined || !found.alternative) await converter.add(found);
    }
  });
  // When there is no picture, the error that was thrown has said why.
  return converter.finish(hasPictures ? collection : {});
}

/** Writes a scene of your own in any format. Several scenes become pages where the format has them. */
export async function convertScene(
  scenes: Scene | readonly Scene[],
  given: Given<ExportOptions & Pick<OpenOptions, "fonts">> = {},
): Promise<Conversion> {
  const options = checked<ConvertOptions>(given);
  const file = openScenes([scenes].flat(), options);
  const converter = new Converter(options);
  for (const picture of file.pictures) await converter.add({ id: picture.id, open: () => Promise.resolve(picture) });
  return converter.finish(file);
}

/** Writes each picture as it comes, unless they are to be the pages of one file. */
class Converter {
  readonly #ids: string[] = [];
  readonly #pages: Picture[] = [];
  /** By the picture's place in `#ids`. */
  readonly #outputs = new Map<number, Output>();
  readonly #diagnostics: Diagnostic[] = [];

  constructor(private readonly options: ExportOptions) {}

  async attempt(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.#diagnostics.push(error.diagnostic);
    }
  }

  add(found: Pick<FoundPicture, "id" | "open">): Promise<void> {
    const index = this.#ids.push(found.id) - 1;
    return this.attempt(async () => {
      const picture = await found.open();
      if (OUTPUT_FORMATS[this.options.to ?? "png"]?.paged) this.#pages.push(picture);
      else this.#outputs.set(index, await this.#write([picture]));
    });
  }

  async finish({
    format,
    diagnostics: ofFile = [],
  }: Partial<Pick<Collection, "format" | "diagnostics">>): Promise<Conversion> {
    const labels = this.#ids.length > 1 ? fileNameLabels(this.#ids) : [];
    const outputs: Output[] = [...this.#outputs].map(([index, output]) => ({ label: labels.at(index), ...output }));
    if (this.#pages.length > 0)
      await this.attempt(async () => {
        outputs.push(await this.#write(this.#pages));
      });
    // Each picture of a damaged entry repeats what is wrong with that entry.
    const told = new Set(ofFile.map(identityOf));
    const diagnostics = [...ofFile, ...this.#diagnostics.filter((found) => !told.has(identityOf(found)))];
    return { format, status: statusOf(outputs.length, diagnostics), outputs, diagnostics };
  }

  async #write(pictures: readonly Picture[]): Promise<Output> {
    const { width, height, chunks, diagnostics } = await exportPictures(pictures, this.options);
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks) parts.push(chunk);
    this.#diagnostics.push(...diagnostics);
    return { bytes: concatBytes(parts), width, height };
  }
}

const identityOf = ({ severity, code, offset, entry }: Diagnostic): string => [severity, code, offset, entry].join(" ");

/** The status of an input that gave `outputCount` outputs. */
export function statusOf(outputCount: number, diagnostics: readonly Diagnostic[]): Status {
  if (outputCount === 0) return "failed";
  return hasLoss(diagnostics) ? "partial" : "ok";
}

/** Chooses a file's pictures and shares them out among output files. Throws `DecodeError` if `pick` matches none. */
export function planOutputs(
  file: OpenedFile,
  options: SelectOptions & { readonly to?: OutputFormat } = {},
): PlannedOutput[] {
  const { all = false, pick, to = "png" } = options;
  checkChoice("to", to, Object.keys(OUTPUT_FORMATS));
  const pictures = file.pictures.filter(({ id, alternative }) =>
    pick === undefined ? all || !alternative : id === pick,
  );
  if (pictures.length === 0)
    throw noSuchPicture(
      pick,
      file.pictures.map(({ id }) => id),
    );
  if (pictures.length === 1 || OUTPUT_FORMATS[to].paged) return [{ pictures }];
  return fileNameLabels(pictures.map(({ id }) => id)).map((label, index) => ({ pictures: [pictures[index]], label }));
}
