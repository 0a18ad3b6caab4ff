import { Budget, DecodeError, type Diagnostic, DiagnosticLog, type LimitOptions, printable } from "@paleopix/bytes";
import type { Image, Scene } from "@paleopix/scene";

/** The pixels of a JPEG, PNG, TIFF or GIF file. */
export interface DecodedFile {
  /** Absent if nothing could be decoded; a diagnostic then says why. */
  readonly image?: Image;
  /** In dots an inch, where the file states it. */
  readonly resolution?: Scene["resolution"];
  /** How a JPEG asks to be turned, as Exif numbers it from 1 to 8. QuickTime takes no notice of it. */
  readonly orientation?: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** Decodes a whole JPEG, PNG, TIFF or GIF file. Bad input never throws. */
export type FileDecoder = (bytes: Uint8Array, options?: LimitOptions) => DecodedFile;

/** Wraps one library. It checks what the library will not, before calling it. */
export type Adapter = (bytes: Uint8Array, budget: Budget, log: DiagnosticLog) => Omit<DecodedFile, "diagnostics">;

const LIBRARIES: Readonly<Record<string, { name: string; load(): Promise<{ decode: Adapter }> } | undefined>> = {
  jpeg: { name: "JPEG", load: () => import("./jpeg.js") },
  "png ": { name: "PNG", load: () => import("./png.js") },
  tiff: { name: "TIFF", load: () => import("./tiff.js") },
  "gif ": { name: "GIF", load: () => import("./gif.js") },
};

/** Loads the library for "jpeg", "png ", "tiff" or "gif ". Other codecs need none, and give `undefined`. */
export async function loadFileDecoder(codec: string): Promise<FileDecoder | undefined> {
  if (!Object.hasOwn(LIBRARIES, codec)) return undefined;
  const library = LIBRARIES[codec]!;
  const { decode } = await library.load();
  return (bytes, options) => {
    const log = new DiagnosticLog();
    try {
      return { ...decode(bytes, Budget.from(options), log), diagnostics: log.diagnostics };
    } catch (error) {
      // The libraries throw whatever they like at damaged data.
      const reason = printable(error instanceof Error ? error.message : String(error));
      // Where a library merely stumbles, its words mean nothing to a user.
      const aside = error instanceof TypeError || error instanceof RangeError ? "" : ` (${reason})`;
      if (error instanceof DecodeError) log.add(error.diagnostic);
      else log.loss("malformed", 0, `the ${library.name} image is damaged and cannot be decoded${aside}`);
      return { diagnostics: log.diagnostics };
    }
  };
}
