import { type Diagnostic, DiagnosticLog, printable, toHex } from "@paleopix/bytes";
import type { FontRequest, Scene } from "@paleopix/scene";
import { textNodesOf } from "@paleopix/scene/text";
import type { SizedFont } from "./sized-font.js";

const REMEDY = { remedy: "fonts" } as const;
const JOINING_LETTER = /[\u0622-\u064a\u066e-\u06d3]{2}/;

export function reviewText(scene: Scene, resolve: (request: FontRequest) => SizedFont): readonly Diagnostic[] {
  const log = new DiagnosticLog();
  const reported = new Set<SizedFont>();
  for (const { text, font: request, offset = 0 } of textNodesOf(scene)) {
    const font = resolve(request);
    const { substitute, candidates } = font.selection;
    const name = (): string => (request.family === "" ? "the default font" : `the font "${printable(request.family)}"`);
    if (substitute?.pictorial && text.trim() !== "") {
      log.loss("font-substituted", offset, `${name()} holds pictures or symbols, which are shown as letters`, REMEDY);
    } else if (substitute && !reported.has(font)) {
      reported.add(font);
      log.remark("font-substituted", offset, `${name()} is replaced by ${candidates[0].face.family}`);
    }
    if (!substitute && font.blanks.size > 0) {
      log.remark("font-substituted", offset, `${name()} has letters with no ink, which are drawn in a substitute`);
    }
    for (const character of text) {
      const codePoint = character.codePointAt(0)!;
      if (font.glyph(codePoint)) continue;
      log.loss("unsupported", offset, `no font has U+${toHex(codePoint, 4)}, which ${name()} should draw`, REMEDY);
    }
    if (JOINING_LETTER.test(text)) log.loss("approximated", offset, "Arabic letters are drawn without being joined");
  }
  return log.diagnostics;
}
