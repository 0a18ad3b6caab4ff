import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import { type Details, SCRIPTS } from "@paleopix/convert";
import { element, find, setText, showPairs } from "../dom.js";
import type { Entry } from "../entries.js";
import { inBrief, lossesOf, sentenceOf } from "../problems.js";
import type { Described, Input, PictureSummary } from "../protocol.js";
import { count, formatName, labelOf, plainPath, sizeText } from "../words.js";

type Fact = readonly [label: string, value: string | undefined | false];

for (const value of Object.keys(SCRIPTS)) {
  const title = value.replace("-", " ").replace(/\b[a-z]/g, (initial) => initial.toUpperCase());
  find("#script").append(element("option", { value }, title));
}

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
  const { format, name, path, resolution, depth, fonts = [] } = picture;
  const { fontsNamed, ...details } = picture.details ?? {};
  // Text that is drawn as glyphs names no font in the scene. The only text of a font's specimen is our own caption.
  const families = format === "os2-font" ? [] : [...fonts, ...(fontsNamed?.toString().split(", ") ?? [])];
  const facts: Fact[] = [
    ["Format", formatName(format)],
    ["Name", name],
    ["Size", sizeText(picture)],
    ["Resolution", resolution && resolutionText(resolution)],
    ["Depth", depth !== undefined && `${count(depth, "bit")} a pixel`],
    ["Fonts", [...new Set(families)].filter(Boolean).join(", ")],
    // Where both have a fact, such as the paper, the picture's own holds.
    ...factsIn({ ...listing?.details, ...details }),
    ["Found in", listing?.format !== undefined && listing.format !== format && formatName(listing.format)],
    ["Place", path.length > 1 && plainPath(path).join(" › ")],
    ["File", input.path],
    ["File size", count((input.data?.size ?? 0) + (input.resourceFork?.size ?? 0), "byte")],
  ];
  showPairs(
    find("#facts"),
    facts.flatMap(([label, value]) => (value ? [[label, printable(value)] as const] : [])),
  );
}

/** Only a PICT leaves its script unsaid. */
export function showTextControls({ script }: Input, picture?: Described): void {
  find("#text-controls").hidden = !picture?.hasText || picture.format === "os2-font";
  find("#script-field").hidden = picture?.format !== "pict";
  find<HTMLSelectElement>("#script").value = script ?? "";
}

/** A file's own problems do not mark its pictures, but whoever looks at one should know of them. */
export function showFileProblems({ listing }: Entry): void {
  const losses = lossesOf(listing?.diagnostics ?? []);
  find("#file-problems").hidden = losses.length === 0;
  setText(find("#file-problems p"), losses.length > 0 ? inBrief(losses) : "");
}

/** Gives the verdict on a picture. There is none until it has been drawn. */
export function showProblems(found?: readonly Diagnostic[]): void {
  const log = new DiagnosticLog();
  log.addAll(found ?? []);
  const losses = log.diagnostics.filter(({ severity }) => severity === "loss");
  const remarks = log.diagnostics.filter(({ severity }) => severity === "remark");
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
      : section("whole", "Nothing is missing from this picture", []),
    ...(remarks.length > 0 ? [section("remarks", "Worth knowing", remarks)] : []),
  ];
  find("#problems").replaceChildren(...(found ? sections : []));
  find("#originals").hidden = !losses.some(({ remedy }) => remedy === "extract");
  find("#incomplete").hidden = losses.length === 0;
}
