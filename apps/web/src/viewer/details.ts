import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import type { Details } from "@paleopix/convert";
import { element, find, showPairs } from "../dom.js";
import type { Entry } from "../library.js";
import { sentenceOf } from "../problems.js";
import type { Described, PictureSummary } from "../protocol.js";
import { count, formatName, labelOf, sizeText } from "../words.js";

type Fact = readonly [label: string, value: string | undefined | false];

const rounded = (value: number): number => Number(value.toFixed(2));

function resolutionText({ x, y }: { x: number; y: number }): string {
  return `${rounded(x) === rounded(y) ? rounded(x) : `${rounded(x)} × ${rounded(y)}`} dpi`;
}

function factsIn(details: Details = {}): Fact[] {
  return Object.entries(details).map(([key, value]) => {
    if (typeof value === "boolean") return [labelOf(key), value ? "yes" : "no"];
    return [labelOf(key), value?.toString().replace(/(?<=\d) x (?=\d)/, " × ")];
  });
}

export function showFacts({ input, listing }: Entry, picture: PictureSummary & Partial<Described>): void {
  const { format, name, resolution, depth, fonts, details } = picture;
  const facts: Fact[] = [
    ["Format", formatName(format)],
    ["Name", name],
    ["Size", sizeText(picture)],
    ["Resolution", resolution && resolutionText(resolution)],
    ["Depth", depth !== undefined && `${count(depth, "bit")} a pixel`],
    ["Fonts", fonts && (fonts.join(", ") || "none")],
    ...factsIn(details),
    ["Found in", listing!.format !== format && formatName(listing!.format)],
    ...factsIn(listing!.details),
    ["File", input.path],
    ["File size", count((input.data?.size ?? 0) + (input.resourceFork?.size ?? 0), "byte")],
  ];
  showPairs(
    find("#facts"),
    facts.flatMap(([label, value]) => (value ? [[label, printable(value)] as const] : [])),
  );
}

/** A container's problems may or may not touch the picture in view, so they are told apart from its own. */
export function problemsOfFile({ listing, items }: Entry): Diagnostic[] {
  const prefix = items.length > 1 ? "in the file as a whole: " : "";
  return listing!.diagnostics.map((problem) => ({ ...problem, message: prefix + problem.message }));
}

/** Gives the verdict on a picture. There is none until it has been drawn. */
export function showProblems(found?: readonly Diagnostic[]): void {
  const log = new DiagnosticLog();
  log.addAll(found ?? []);
  const [losses, remarks] = ["loss", "remark"].map((kind) =>
    log.diagnostics.filter(({ severity }) => severity === kind),
  );
  const section = (className: string, heading: string, listed: readonly Diagnostic[]): HTMLElement =>
    element(
      "section",
      { className },
      element("h2", {}, heading),
      element("ul", {}, ...listed.map((diagnostic) => element("li", {}, sentenceOf(diagnostic)))),
    );
  const sections = [
    losses.length > 0
      ? section("losses", "Parts may be missing or wrong", losses)
      : section("whole", "Nothing is missing", []),
    ...(remarks.length > 0 ? [section("remarks", "Worth knowing", remarks)] : []),
  ];
  find("#problems").replaceChildren(...(found ? sections : []));
  find("#incomplete").hidden = losses.length === 0;
}
