import { concatBytes, DecodeError, type Diagnostic, hasLoss, printable } from "@paleopix/bytes";
import type { Scene } from "@paleopix/scene";
import { exportPictures } from "./export.js";
import { fileNameLabels } from "./names.js";
import { open } from "./open.js";
import { openScenes } from "./open-scenes.js";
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
  readonly bytes: Uint8Array;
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

/** Converts a file in memory. Bad input never throws: it gives a status and diagnostics. */
export function convert(bytes: Uint8Array, options: ConvertOptions = {}): Promise<Conversion> {
  const modernImages = OUTPUT_FORMATS[options.to ?? "png"]?.legacy;
  return convertOpened(open(bytes, { modernImages, ...options }), options);
}

/** Writes a scene of your own in any format. Several scenes become pages where the format has them. */
export function convertScene(
  scenes: Scene | readonly Scene[],
  options: ExportOptions & Pick<OpenOptions, "fonts"> = {},
): Promise<Conversion> {
  return convertOpened(Promise.resolve(openScenes([scenes].flat(), options)), options);
}

async function convertOpened(
  opening: Promise<OpenedFile>,
  options: SelectOptions & ExportOptions,
): Promise<Conversion> {
  const outputs: Output[] = [];
  const diagnostics: Diagnostic[] = [];
  const record = (error: unknown): void => {
    if (!(error instanceof DecodeError)) throw error;
    diagnostics.push(error.diagnostic);
  };
  let file: OpenedFile | undefined;
  try {
    file = await opening;
    diagnostics.push(...file.diagnostics);
    for (const { pictures, label } of planOutputs(file, options)) {
      await exportWhole(pictures, options, diagnostics).then((output) => outputs.push({ label, ...output }), record);
    }
  } catch (error) {
    record(error);
  }
  return { format: file?.format, status: statusOf(outputs.length, diagnostics), outputs, diagnostics };
}

async function exportWhole(
  pictures: readonly Picture[],
  options: ExportOptions,
  problems: Diagnostic[],
): Promise<Output> {
  const { width, height, chunks, diagnostics } = await exportPictures(pictures, options);
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  problems.push(...diagnostics);
  return { bytes: concatBytes(parts), width, height };
}

/** The status of an input that gave `outputCount` outputs. */
export function statusOf(outputCount: number, diagnostics: readonly Diagnostic[]): Status {
  if (outputCount === 0) return "failed";
  return hasLoss(diagnostics) ? "partial" : "ok";
}

const IDS_LISTED = 12;

/** Chooses a file's pictures and shares them out among output files. Throws `DecodeError` if `pick` matches none. */
export function planOutputs(
  file: OpenedFile,
  options: SelectOptions & { readonly to?: OutputFormat } = {},
): PlannedOutput[] {
  const { all = false, pick, to = "png" } = options;
  const pictures = file.pictures.filter(({ id, alternative }) =>
    pick === undefined ? all || !alternative : id === pick,
  );
  if (pictures.length === 0) {
    const ids = file.pictures.slice(0, IDS_LISTED).map(({ id }) => id);
    if (file.pictures.length > IDS_LISTED) ids.push("...");
    throw new DecodeError(
      "unrecognised",
      0,
      printable(`no picture has the id "${pick}"; the ids are ${ids.join(", ")}`),
    );
  }
  if (pictures.length === 1 || OUTPUT_FORMATS[to].paged) return [{ pictures }];
  return fileNameLabels(pictures.map(({ id }) => id)).map((label, index) => ({ pictures: [pictures[index]], label }));
}
