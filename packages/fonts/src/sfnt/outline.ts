import { PathBuilder } from "@paleopix/scene";
import type { Path, Point } from "@paleopix/scene/geometry";
import type * as Fontkit from "fontkit";
import { hasFewComponents } from "./composites.js";
import type { Tables } from "./tables.js";

/** A glyph on an em of 1. For a damaged one it gives `undefined`, or throws. */
export function readOutline(
  font: Fontkit.Font,
  tables: Tables,
  id: number,
): { advance: number; outline: Path } | undefined {
  if (!hasFewComponents(tables, id)) return undefined;
  const glyph = font.getGlyph(id);
  const advance = glyph.advanceWidth / font.unitsPerEm;
  const { commands } = glyph.path;
  if (!Number.isFinite(advance) || !commands.every(({ args }) => args.every(Number.isFinite))) return undefined;
  return { advance, outline: toPath(commands, font.unitsPerEm) };
}

function toPath(commands: readonly Fontkit.PathCommand[], unitsPerEm: number): Path {
  const path = new PathBuilder();
  for (const { command, args } of commands) {
    const point = (index: number): Point => ({ x: args[2 * index] / unitsPerEm, y: -args[2 * index + 1] / unitsPerEm });
    if (command === "moveTo") path.moveTo(point(0));
    else if (command === "lineTo") path.lineTo(point(0));
    else if (command === "quadraticCurveTo") path.quadraticTo(point(0), point(1));
    else if (command === "bezierCurveTo") path.cubicTo(point(0), point(1), point(2));
    else path.close();
  }
  return path.build();
}
