// Turns flags into the library's options.
import { availableParallelism } from "node:os";
import { extname } from "node:path";
import {
  type ConvertOptions,
  type Limits,
  OUTPUT_FORMATS,
  type OutputFormat,
  type Script,
  SCRIPTS,
} from "@paleopix/convert";
import { type Color, parseColor } from "@paleopix/scene";
import { type Flags, UsageError } from "./arguments.js";
import { readFontFiles } from "./files/read.js";

/** The library's options as the flags give them. */
export type Options = Omit<ConvertOptions, "pick"> & { readonly pick?: readonly string[] };

const NAMED_COLORS = new Map(
  Object.entries({
    transparent: "0000",
    none: "0000",
    white: "fff",
    black: "000",
    gray: "808080",
    grey: "808080",
    silver: "c0c0c0",
    red: "f00",
    green: "008000",
    lime: "0f0",
    blue: "00f",
    yellow: "ff0",
    cyan: "0ff",
    magenta: "f0f",
    orange: "ffa500",
    purple: "800080",
    navy: "000080",
  }),
);

type TextFlag = { [Name in keyof Flags]-?: Flags[Name] extends string | undefined ? Name : never }[keyof Flags];

function numberFlag(flags: Flags, name: TextFlag, kind: "number" | "whole number"): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  const value = Number(text);
  const valid = value > 0 && (kind === "number" ? Number.isFinite(value) : Number.isInteger(value));
  if (!valid) throw new UsageError(`--${name} takes a positive ${kind}, not "${text}"`);
  return value;
}

function choiceFlag<Choice extends string | number>(
  flags: Flags,
  name: TextFlag,
  choices: readonly Choice[],
): Choice | undefined {
  const text = flags[name];
  const choice = choices.find((candidate) => String(candidate) === text);
  if (text !== undefined && choice === undefined)
    throw new UsageError(`--${name} takes ${choices.join(", ")}; not "${text}"`);
  return choice;
}

function limitsOf(flags: Flags): Partial<Limits> {
  return {
    maxInputBytes: numberFlag(flags, "max-input-bytes", "whole number"),
    maxPixels: numberFlag(flags, "max-pixels", "whole number"),
    maxUnpackedBytes: numberFlag(flags, "max-unpacked-bytes", "whole number"),
    maxDepth: numberFlag(flags, "max-depth", "whole number"),
    maxPictures: numberFlag(flags, "max-pictures", "whole number"),
    maxWork: numberFlag(flags, "max-work", "whole number"),
  };
}

function backgroundOf({ background }: Flags): Color | undefined {
  if (background === undefined) return undefined;
  const color = parseColor(NAMED_COLORS.get(background.toLowerCase()) ?? background);
  if (!color)
    throw new UsageError(`--background takes "transparent", a name such as "white", or #rrggbb; not "${background}"`);
  return color;
}

function hotspotOf({ hotspot, output }: Flags): ConvertOptions["hotspot"] {
  if (hotspot === undefined) return output?.toLowerCase().endsWith(".ptr") ? { x: 0, y: 0 } : undefined;
  const match = /^(\d+),(\d+)$/.exec(hotspot);
  if (!match) throw new UsageError(`--hotspot takes X,Y in pixels from the top left, not "${hotspot}"`);
  return { x: Number(match[1]), y: Number(match[2]) };
}

const FORMAT_NAMES = Object.keys(OUTPUT_FORMATS) as OutputFormat[];

/** The output format that a file name's extension stands for. */
export function formatOfName(path: string): OutputFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return FORMAT_NAMES.find((format) => OUTPUT_FORMATS[format].extensions.includes(extension));
}

/** `--to` takes a format's name, or jpg or tif. */
function targetOf(flags: Flags): OutputFormat | undefined {
  if (flags.to === "jpg") return "jpeg";
  if (flags.to === "tif") return "tiff";
  return choiceFlag(flags, "to", FORMAT_NAMES);
}

function fitOf({ fit }: Flags): ConvertOptions["fit"] {
  if (fit === undefined) return undefined;
  const match = /^([1-9]\d{0,8})x([1-9]\d{0,8})$/i.exec(fit);
  if (!match) throw new UsageError(`--fit takes WIDTHxHEIGHT in pixels, such as 800x600; not "${fit}"`);
  return { width: Number(match[1]), height: Number(match[2]) };
}

export function threadCountOf(flags: Flags): number {
  return numberFlag(flags, "jobs", "whole number") ?? availableParallelism();
}

/** The options for opening a file and choosing its pictures. */
export function readingOptions(flags: Flags): Options {
  const { all, pick } = flags;
  if (flags.scan && flags["no-scan"]) throw new UsageError("give only one of --scan and --no-scan");
  const scan = flags["no-scan"] ? false : flags.scan;
  const script = choiceFlag(flags, "script", Object.keys(SCRIPTS) as Script[]);
  return { all, pick, scan, script, limits: limitsOf(flags), fonts: readFontFiles(flags.fonts ?? []) };
}

export function repairOptions(flags: Flags): Options {
  return { ...readingOptions(flags), dpi: numberFlag(flags, "dpi", "number") };
}

/** All of `convert`'s options. `outputFile` is `-o` when that names a file. */
export function convertOptions(flags: Flags, outputFile?: string): Options & { to: OutputFormat } {
  const to = targetOf(flags) ?? formatOfName(outputFile ?? "") ?? (flags.pdfa ? "pdf" : undefined);
  if (to === undefined && outputFile !== undefined && /^\.[a-z]{3,4}$/i.test(extname(outputFile))) {
    throw new UsageError(`cannot write ${extname(outputFile)} files; name one of ${FORMAT_NAMES.join(", ")} with --to`);
  }
  const size = {
    scale: numberFlag(flags, "scale", "number"),
    width: numberFlag(flags, "width", "whole number"),
    height: numberFlag(flags, "height", "whole number"),
    dpi: numberFlag(flags, "dpi", "number"),
    fit: fitOf(flags),
  };
  if (Object.values(size).filter(Boolean).length > 1)
    throw new UsageError("give only one of --scale, --width, --height, --fit and --dpi");
  const quality = numberFlag(flags, "quality", "whole number");
  if (quality !== undefined && quality > 100) throw new UsageError(`--quality takes 1 to 100, not ${quality}`);
  if (quality !== undefined && to !== "jpeg" && to !== "webp") throw new UsageError("--quality is for jpeg and webp");
  if (flags.pdfa && to !== "pdf") throw new UsageError(`--pdfa is for pdf, not ${to}`);
  if (flags.title !== undefined && to !== "pdf") throw new UsageError("--title is for pdf");
  const os2Version = choiceFlag(flags, "os2-version", [1, 2] as const);
  if (flags.compress && os2Version === 1)
    throw new UsageError("--compress needs OS/2 2.x headers; leave out --os2-version 1");
  return {
    ...readingOptions(flags),
    ...size,
    to: to ?? "png",
    modernImages: OUTPUT_FORMATS[to ?? "png"].legacy,
    look: choiceFlag(flags, "look", ["exact", "smooth"] as const),
    background: backgroundOf(flags),
    trim: flags.trim,
    quality,
    pdfa: flags.pdfa,
    title: flags.title,
    pictVersion: choiceFlag(flags, "pict-version", [1, 2] as const),
    printFile: outputFile?.toLowerCase().endsWith(".pdd"),
    os2Version,
    compress: flags.compress,
    hotspot: hotspotOf(flags),
  };
}
