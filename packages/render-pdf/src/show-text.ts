import { compose, invert, type Matrix } from "@paleopix/scene/geometry";
import { formatMatrix, formatNumber } from "@paleopix/scene/target";
import type { Content } from "./content.js";
import type { FontCode } from "./fonts.js";

export const RenderMode = { fill: 0, stroke: 1, hidden: 3 } as const;

export interface PlacedCode extends FontCode {
  /** From an em of 1, with y running down, to the current space. */
  readonly fromEm: Matrix;
}

/** Glyphs on one baseline that differ only in width. Places are in ems of the first, and `stretch` is against it. */
interface Line {
  readonly fromEm: Matrix;
  readonly toEm: Matrix;
  readonly glyphs: (FontCode & { readonly x: number; readonly stretch: number })[];
}

const ROUNDING = 1e-6;

/** Adds one text object that puts each glyph in its place. */
export function showText(codes: readonly PlacedCode[], mode: number, content: Content): void {
  const lines = linesOf(codes).map((line) => lineOperators(line, content));
  if (lines.length > 0) content.add(`BT ${mode} Tr ${lines.join(" ")} ET`);
}

function linesOf(codes: readonly PlacedCode[]): Line[] {
  const lines: Line[] = [];
  for (const code of codes) {
    const { fromEm } = code;
    const toEm = invert(fromEm);
    if (!toEm) continue;
    const line = lines.at(-1);
    const [stretch, rise, slant, height, x, y] = compose(line?.toEm ?? toEm, fromEm);
    const continues = [rise, slant, height - 1, y].every((change) => Math.abs(change) < ROUNDING) && stretch > 0.1;
    if (line && continues) line.glyphs.push({ ...code, x, stretch });
    else lines.push({ fromEm, toEm, glyphs: [{ ...code, x: 0, stretch: 1 }] });
  }
  return lines;
}

function lineOperators({ fromEm, glyphs }: Line, content: Content): string {
  // Editors show the size given to Tf, so it carries the scale and the matrix only the rest.
  const size = Number(formatNumber(Math.hypot(fromEm[2], fromEm[3]), 3)) || 1;
  let operators = `${formatMatrix(compose(fromEm, [1 / size, 0, 0, -1 / size, 0, 0]))} Tm`;
  let pen = 0;
  let percent = 0;
  glyphs.forEach(({ font, code, width, x, stretch }, index) => {
    const wanted = Math.round(stretch * 100);
    const choice = index > 0 && font === glyphs[index - 1].font ? "" : ` ${content.name("Font", font)} ${size} Tf`;
    const scale = wanted === percent ? "" : ` ${formatNumber(wanted, 0)} Tz`;
    if (choice || scale) operators += `${index > 0 ? ">] TJ" : ""}${choice}${scale} [<`;
    percent = wanted;
    // Widths and adjustments are in thousandths of the stretched em.
    const unit = percent / 100 / 1000;
    const setBack = Math.round((pen - x) / unit);
    operators += setBack ? `>${formatNumber(setBack, 0)}<${code}` : code;
    pen += (width - setBack) * unit;
  });
  return `${operators}>] TJ`;
}
