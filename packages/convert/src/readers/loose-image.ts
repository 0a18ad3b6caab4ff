// A file that holds one image of a QuickTime codec.
import {
  concatBytes,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  fromLatin1,
  type ListedRecord,
} from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import type { Scene } from "@paleopix/scene";
import { IDENTITY, POINTS_PER_INCH } from "@paleopix/scene/geometry";
import type { Contents, Source } from "./reader.js";

/** Where the fields of a QuickTime image description are. */
export const DESCRIPTION = {
  codec: 4,
  width: 32,
  height: 34,
  resolution: 36,
  dataSize: 44,
  depth: 82,
  end: 86,
} as const;

interface LooseImage {
  readonly format: string;
  readonly bytes: Uint8Array;
  readonly description: Uint8Array;
  readonly data: Uint8Array;
  readonly iccProfile?: Uint8Array;
  readonly records: readonly ListedRecord[];
  readonly diagnostics?: readonly Diagnostic[];
}

export function contentsOf({
  format,
  bytes,
  description,
  data,
  iccProfile,
  records,
  diagnostics = [],
}: LooseImage): Contents {
  const stream = (): Uint8Array => concatBytes([description, data]);
  const dotsAt = (at: number): number => be32(description, at) / 2 ** 16 || POINTS_PER_INCH;
  const resolution = { x: dotsAt(DESCRIPTION.resolution), y: dotsAt(DESCRIPTION.resolution + 4) };
  const source: Source = {
    format,
    width: be16(description, DESCRIPTION.width),
    height: be16(description, DESCRIPTION.height),
    details:
      format === "qtif" ? { codec: fromLatin1(description.subarray(DESCRIPTION.codec, DESCRIPTION.codec + 4)) } : {},
    naturalLook: "exact",
    bytes,
    diagnostics,
    records: () => records,
    async play(options) {
      const input = stream();
      const decode = await (await import("./quicktime.js")).loadQuickTimeDecoder([input]);
      const decoded = decode(input, options);
      const log = new DiagnosticLog();
      // The decoder counts from the description, which the file does not keep next to the data.
      const shift = data.byteOffset - bytes.byteOffset - description.length;
      for (const found of decoded.diagnostics ?? []) log.add({ ...found, offset: Math.max(0, found.offset + shift) });
      const { image } = decoded;
      const scene: Scene | undefined = image
        ? {
            width: image.width,
            height: image.height,
            resolution,
            iccProfile,
            children: [{ kind: "image", image, transform: IDENTITY }],
          }
        : decoded.scene;
      if (!scene) throw DecodeError.from(log.diagnostics[log.diagnostics.length - 1]);
      return { scene, diagnostics: log.diagnostics };
    },
  };
  if (format !== "qtif") return { format, sources: [source] };
  const embedded: Contents["embedded"] = async () => {
    const { extractImage } = await import("./quicktime.js");
    const file = new DiagnosticLog().attempt(() => extractImage(stream()));
    return file ? [{ id: "quicktime-1", ...file }] : [];
  };
  return { format, sources: [source], embedded };
}
