import { printable } from "@paleopix/bytes";
import { describePassedOver, type Details, type PictureDescription } from "@paleopix/convert";
import type { Arguments } from "../arguments.js";
import { runBatch } from "../batch/run.js";
import { listInputs } from "../files/inputs.js";
import { readingOptions, threadCountOf } from "../options.js";
import { describeDiagnostic, withAdvice } from "../problems.js";
import { type JsonLine, toJsonLine } from "../reporting/json.js";
import { Reporter, reportSettings } from "../reporting/reporter.js";
import { picturesOf, type Report } from "../results.js";
import { jsonLine, print, say } from "../terminal.js";

/** A line of `info --json`. The size, resolution and depth at the top are those of the first main picture. */
interface Info
  extends
    Omit<JsonLine, "outputs">,
    Partial<Pick<PictureDescription, "width" | "height" | "resolution" | "depth" | "fonts">> {
  readonly details: Details;
  readonly pictures: readonly (PictureDescription & { readonly status: string })[];
}

export async function runInfo(args: Arguments): Promise<number> {
  const { flags } = args;
  const settings = {
    task: "info",
    options: { ...readingOptions(flags), all: true },
    ...reportSettings(flags),
  } as const;
  const inputs = await listInputs(args);
  const reporter = new Reporter(inputs, flags, "read", (report) => show(toInfo(report), flags.json));
  return runBatch(
    inputs.map((input) => ({ input })),
    settings,
    threadCountOf(flags),
    reporter,
  );
}

function show(info: Info, json = false): void {
  if (json) print(jsonLine(info));
  else if (info.pictures.length > 0) print(infoLines(info).map(printable).join("\n"));
  else say(`${printable(info.input)}: ${info.status}: ${describeDiagnostic(info.diagnostics[0])}`);
}

function toInfo(report: Report): Info {
  const { outputs: _, ...line } = toJsonLine(report);
  const details = report.details ?? {};
  const pictures = picturesOf(report).map(({ id, name, format = "unknown", status, diagnostics, description }) => ({
    ...(description ?? { id, name, format, alternative: false, fonts: [], details: {} }),
    status,
    diagnostics: diagnostics.map(withAdvice),
  }));
  if (pictures.length === 0) return { ...line, details, pictures };
  const { width, height, resolution, depth }: PictureDescription =
    pictures.find(({ alternative }) => !alternative) ?? pictures[0];
  const fonts = [...new Set(pictures.flatMap((picture) => picture.fonts))];
  return { ...line, width, height, resolution, depth, fonts, details, pictures };
}

function infoLines({ input, format, details, pictures, diagnostics, passedOver = [] }: Info): string[] {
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
    ...passedOver.map((group) => `  passed over: ${group.count} x ${describePassedOver(group)}`),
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
