import { Budget, DecodeError, type Diagnostic } from "@paleopix/bytes";
import {
  exportPictures,
  fileNameLabels,
  OUTPUT_FORMATS,
  type Picture,
  repair as repairDocument,
  splitFileName,
} from "@paleopix/convert";
import type { Look } from "@paleopix/scene";
import { lossesOf, problemOf } from "../problems.js";
import type { Download, Input, OutputOptions, RequestOf } from "../protocol.js";
import { count, numeral } from "../words.js";
import { backgroundOf } from "./draw.js";
import { blobOf, bytesOf, dataOf, fontsOf, pictureOf, walkOf } from "./opened.js";

export interface Written {
  readonly data: Blob;
  readonly width: number;
  readonly height: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** A path without what Windows forbids in names, or what could lead out of the folder that a zip is unpacked in. */
export const safePath = (path: string): string =>
  path.replace(/[\p{Cc}\p{Cf}\\:*?"<>|]|(?<=^|\/)\.+(?=\/|$)/gu, "_").replace(/^\/+/, "");

const baseNameOf = ({ path }: Input): string => path.slice(path.lastIndexOf("/") + 1);

/** The file's own name, made safe and split. */
export const nameOf = (input: Input): { stem: string; extension: string } => splitFileName(safePath(baseNameOf(input)));

export const extensionOf = ({ to }: OutputOptions): string => OUTPUT_FORMATS[to].extensions[0];

export async function write(
  input: Input,
  pictures: readonly Picture[],
  options: OutputOptions & { readonly look?: Look },
): Promise<Written> {
  const { to, look, scale, width, height, dpi, fit, trim, quality, pdfa } = options;
  const chosen = { to, look, scale, width, height, dpi, fit, trim, quality, pdfa };
  const sourceName = baseNameOf(input);
  const made = await exportPictures(pictures, { ...chosen, background: backgroundOf(options), sourceName });
  const parts: Blob[] = [];
  for await (const chunk of made.chunks) parts.push(blobOf(chunk));
  const data = new Blob(parts, { type: OUTPUT_FORMATS[to].mediaType });
  return { data, width: made.width, height: made.height, diagnostics: made.diagnostics };
}

/** Every picture that can be opened, and what is wrong with the others and with the file. */
async function pagesOf(input: Input): Promise<{ pictures: Picture[]; problems: Diagnostic[] }> {
  const walk = await walkOf(input);
  const pictures: Picture[] = [];
  const problems: Diagnostic[] = [];
  for (let index = 0; ; index++) {
    const found = await walk.at(index);
    if (!found) break;
    try {
      if (!found.alternative) pictures.push(await found.open());
    } catch (error) {
      problems.push(problemOf(error));
    }
  }
  const { diagnostics, problem = problems.at(0) } = walk.listing;
  if (pictures.length === 0 && problem) throw DecodeError.from(problem);
  return { pictures, problems: [...diagnostics, ...problems] };
}

export async function save(request: RequestOf<"save">): Promise<Download> {
  const { input, allPages, label } = request;
  const { pictures, problems } = allPages
    ? await pagesOf(input)
    : { pictures: [await pictureOf(request)], problems: [] };
  const { data, diagnostics } = await write(input, pictures, request);
  const stem = [nameOf(input).stem, ...fileNameLabels(label ? [label] : [])].join("-");
  return { name: `${stem}.${extensionOf(request)}`, data, losses: lossesOf([...problems, ...diagnostics]) };
}

export async function repair({ input }: { input: Input }): Promise<Download> {
  const file = dataOf(input);
  new Budget().check("maxInputBytes", file.size, 0, `a document of ${file.size} bytes`);
  const options = { fonts: await fontsOf(input), script: input.script };
  const { bytes, format, pictures, diagnostics } = await repairDocument(await bytesOf(file), options);
  if (!bytes) {
    const cause = diagnostics.find(({ severity }) => severity === "loss");
    throw cause ? DecodeError.from(cause) : new DecodeError("unsupported", 0, "the document shows no PICT to replace");
  }
  const { stem, extension } = nameOf(input);
  const replaced = pictures.filter(({ status }) => status !== "failed").length;
  // Old Mac documents have no extension, and today's programs need one.
  const ending = extension || (format === "odf" ? "" : `.${format}`);
  const contents = `${numeral(replaced)} of ${count(pictures.length, "picture")} replaced`;
  return { name: `${stem}-repaired${ending}`, data: blobOf(bytes), contents, losses: lossesOf(diagnostics) };
}
