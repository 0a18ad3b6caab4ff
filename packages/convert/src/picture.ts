import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import type { FontProvider, PlayResult } from "@paleopix/scene";
import { withinWork } from "@paleopix/scene/play";
import { playWithFonts } from "./fonts.js";
import { checkLook } from "./options.js";
import { limitsForPicture } from "./picture-limits.js";
import type { Source } from "./readers/reader.js";
import type { OpenOptions, Picture } from "./types.js";

interface Setting {
  readonly options: Pick<OpenOptions, "fonts" | "limits">;
  /** Where the picture's bytes start in the input. */
  readonly origin?: number;
  /** The size of the whole input, which a picture that was unpacked may exceed. */
  readonly inputSize?: number;
  /** What its containers found wrong with its bytes. */
  readonly damage?: readonly Diagnostic[];
  /** Searches its containers for font files. */
  readonly findFonts?: () => Promise<readonly Uint8Array[]>;
  /** Whether it is the only picture in the input. */
  readonly alone: boolean;
}

/** Gives a reader's source its public face. */
export function createPicture(source: Source, id: string, setting: Setting): Picture {
  const { options, origin = 0, inputSize = 0, alone, findFonts } = setting;
  const {
    name,
    format,
    width,
    height,
    depth,
    bytes,
    alternative = false,
    details = {},
    naturalLook = "smooth",
  } = source;
  const damage = (setting.damage ?? []).map((found) => ({ ...found, picture: id }));
  const prefix = alone ? "" : `picture ${printable(id)}: `;
  const locate = (found: Diagnostic): Diagnostic => ({
    ...found,
    offset: found.offset + origin,
    message: prefix + found.message,
    picture: id,
  });
  return {
    id,
    name,
    format,
    alternative,
    width,
    height,
    depth,
    details,
    naturalLook,
    bytes,
    diagnostics: [...damage, ...source.diagnostics.map(locate)],
    records: () => source.records(),
    async draw({ look = "smooth", alpha, flat } = {}) {
      checkLook(look);
      const storedSize = Math.min(bytes.length, inputSize);
      const limits = limitsForPicture(options.limits, storedSize);
      const fontFiles = [...(options.fonts ?? []), ...(source.fonts ?? [])];
      const play = async (fonts?: FontProvider): Promise<PlayResult> =>
        withinWork(await source.play({ look, alpha, flat, fonts, limits }), { limits });
      let drawing = await playWithFonts(play, fontFiles);
      // Searching a disk for fonts takes time, so it waits for a picture that has text.
      const nearby = (drawing.fonts && (await findFonts?.())) ?? [];
      if (nearby.length > 0) drawing = await playWithFonts(play, fontFiles, nearby);
      const log = new DiagnosticLog();
      log.addAll(damage);
      log.addAll([...source.diagnostics, ...drawing.diagnostics].map(locate));
      return { storedSize, ...drawing, diagnostics: log.diagnostics };
    },
  };
}
