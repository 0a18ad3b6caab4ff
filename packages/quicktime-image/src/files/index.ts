import {
  Budget,
  describeLineEndChange,
  type Diagnostic,
  DiagnosticLog,
  evidentLineEndChange,
  hasLoss,
  type LimitOptions,
} from "@paleopix/bytes";
import type { Image, Scene } from "@paleopix/scene";

/** The pixels of a JPEG, PNG, TIFF or GIF file. */
export interface DecodedFile {
  /** Absent if nothing could be decoded; a diagnostic then says why. */
  readonly image?: Image;
  /** In dots an inch, where the file states it. It applies before the image is turned. */
  readonly resolution?: Scene["resolution"];
  /** How the file asks to be turned, as Exif numbers it from 1 to 8. QuickTime takes no notice of it. */
  readonly orientation?: number;
  /** The file's ICC profile, if it describes RGB, as the pixels are. */
  readonly iccProfile?: Uint8Array;
  /** Whether the file has further frames or pages. Only the first is decoded, as QuickTime shows only that. */
  readonly hasMoreImages?: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** Decodes a whole JPEG, PNG, TIFF or GIF file. Bad input never throws. */
export type FileDecoder = (bytes: Uint8Array, options?: LimitOptions) => DecodedFile;

/** Decodes one format. Throws a `DecodeError` if the file yields no pixels. */
export type FormatDecoder = (bytes: Uint8Array, budget: Budget, log: DiagnosticLog) => Omit<DecodedFile, "diagnostics">;

const FORMATS = new Map<string, () => Promise<{ decode: FormatDecoder }>>([
  ["jpeg", () => import("./jpeg/decode.js")],
  ["png ", () => import("./png.js")],
  ["tiff", () => import("./tiff/decode.js")],
  ["gif ", () => import("./gif.js")],
]);

/** Loads the decoder for "jpeg", "png ", "tiff" or "gif ". Other codecs need none, and give `undefined`. */
export async function loadFileDecoder(codec: string): Promise<FileDecoder | undefined> {
  const format = await FORMATS.get(codec)?.();
  if (!format) return undefined;
  return (bytes, options) => {
    const log = new DiagnosticLog();
    const decoded = log.attempt(() => format.decode(bytes, Budget.from(options), log));
    // Changed line ends can leave data that still decodes.
    const change = hasLoss(log.diagnostics) ? undefined : evidentLineEndChange(bytes);
    if (change) log.loss("malformed", 0, `the image is damaged: ${describeLineEndChange(change)}`);
    return { ...decoded, diagnostics: log.diagnostics };
  };
}
