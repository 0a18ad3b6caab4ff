import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import { withinWork } from "@paleopix/scene";
import { playWithFonts } from "./fonts.js";
import type { Source } from "./readers/reader.js";
import type { OpenOptions, Picture } from "./types.js";

interface Surroundings {
  readonly input: Uint8Array;
  readonly options: OpenOptions;
  /** Whether it is the only picture in the input. */
  readonly alone: boolean;
}

/** Gives a reader's source its public face. */
export function createPicture(source: Source, id: string, { input, options, alone }: Surroundings): Picture {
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
  // A picture that had to be unpacked has no place in the input, so its offsets stay its own.
  const origin = bytes.buffer === input.buffer ? bytes.byteOffset - input.byteOffset : 0;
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
    diagnostics: source.diagnostics.map(locate),
    records: () => source.records(),
    async draw({ look = "smooth", alpha } = {}) {
      const fontFiles = [...(options.fonts ?? []), ...(source.fonts ?? [])];
      const drawing = await playWithFonts(
        async (fonts) => withinWork(await source.play({ look, alpha, fonts, limits: options.limits }), options),
        fontFiles,
      );
      const log = new DiagnosticLog();
      log.addAll([...source.diagnostics, ...drawing.diagnostics].map(locate));
      return { ...drawing, diagnostics: log.diagnostics };
    },
  };
}
