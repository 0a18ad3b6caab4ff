import { printable } from "@paleopix/bytes";
import {
  type ConvertOptions,
  describePicture,
  type Details,
  type PictureDescription,
  planOutputs,
  statusOf,
} from "@paleopix/convert";
import type { Arguments } from "../arguments.js";
import { type Input, listInputs } from "../files/inputs.js";
import { openPath } from "../files/read.js";
import { readingOptions } from "../options.js";
import { describeDiagnostic, failureReport, isFailure, type Report } from "../report.js";
import { jsonLine, print, say } from "../terminal.js";

/** A line of `info --json`. The size, resolution and depth at the top are those of the first main picture. */
interface Info
  extends
    Omit<Report, "outputs">,
    Partial<Pick<PictureDescription, "width" | "height" | "resolution" | "depth" | "fonts">> {
  readonly details: Details;
  readonly pictures: readonly PictureDescription[];
}

export async function runInfo(args: Arguments): Promise<number> {
  const options = readingOptions(args.flags);
  let exitStatus = 0;
  for (const input of await listInputs(args)) {
    const info = input.settled
      ? unopened(input.settled)
      : await inspect(input, options).catch((error) => unopened(failureReport(input, error)));
    if (isFailure(info.status, args.flags.strict)) exitStatus = 1;
    if (args.flags.json) print(jsonLine(info));
    else if (info.format === null)
      say(`${printable(info.input)}: ${info.status}: ${describeDiagnostic(info.diagnostics[0])}`);
    else print(infoLines(info).map(printable).join("\n"));
  }
  return exitStatus;
}

function unopened({ outputs: _, ...report }: Report): Info {
  return { ...report, details: {}, pictures: [] };
}

async function inspect({ path }: Input, options: ConvertOptions): Promise<Info> {
  const file = await openPath(path, options);
  const pictures: PictureDescription[] = [];
  for (const output of planOutputs(file, { all: true, pick: options.pick }))
    pictures.push(await describePicture(output.pictures[0]));
  const { width, height, resolution, depth } = pictures.find(({ alternative }) => !alternative) ?? pictures[0];
  const diagnostics = [file, ...pictures].flatMap((part) => part.diagnostics);
  const status = statusOf(pictures.filter((picture) => picture.resolution).length, diagnostics);
  const fonts = [...new Set(pictures.flatMap((picture) => picture.fonts))];
  return {
    input: path,
    format: file.format,
    status,
    width,
    height,
    resolution,
    depth,
    fonts,
    details: file.details,
    pictures,
    diagnostics,
  };
}

function infoLines({ input, format, details, pictures, diagnostics }: Info): string[] {
  const [first] = pictures;
  const isPlain = pictures.length === 1 && first.format === format && first.name === undefined;
  const heading = isPlain
    ? facts(first)
    : [format, `${pictures.length} ${pictures.length === 1 ? "picture" : "pictures"}`];
  const listed = isPlain
    ? []
    : pictures.map(
        (picture) => `  ${picture.id}${picture.name ? ` "${picture.name}"` : ""}: ${facts(picture).join(", ")}`,
      );
  const problems = diagnostics.map((found) => `  ${found.severity}: ${describeDiagnostic(found)}`);
  return [
    `${input}: ${heading.join(", ")}`,
    ...detailFacts(details).map((fact) => `  ${fact}`),
    ...listed,
    ...problems,
  ];
}

function facts({
  format,
  width,
  height,
  resolution,
  depth,
  fonts,
  details,
  alternative,
}: PictureDescription): string[] {
  const dots = resolution && [...new Set([resolution.x, resolution.y].map((value) => Number(value.toFixed(2))))];
  return [
    format,
    width !== undefined && `${width} x ${height}`,
    dots && `${dots.join(" x ")} dpi`,
    depth !== undefined && `${depth}-bit`,
    ...detailFacts(details),
    fonts.length > 0 && `fonts: ${fonts.join("; ")}`,
    alternative && "an alternative",
  ].filter((fact) => typeof fact === "string");
}

function detailFacts(details: Details): string[] {
  const spaced = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.entries(details).flatMap(([name, value]) => (value === undefined ? [] : [`${spaced(name)}: ${value}`]));
}
