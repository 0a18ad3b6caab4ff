import { DecodeError } from "@paleopix/bytes";
import { parse, toBdf } from "@paleopix/os2-font";
import type { Page, WriteContext } from "./writer.js";

export function* writeBdf(
  [{ picture }]: readonly Page[],
  { options: { limits }, log }: WriteContext,
): Iterable<Uint8Array> {
  if (picture.format !== "os2-font")
    throw new DecodeError(
      "unsupported",
      0,
      `only an OS/2 font can be written as BDF, and this is a ${picture.format} picture`,
    );
  const { bytes, diagnostics } = toBdf(parse(picture.bytes, { limits }), { limits });
  log.addAll(diagnostics);
  yield bytes;
}
