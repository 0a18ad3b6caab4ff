import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { convertIndexedToRgb, decode } from "fast-png";

const HEADER_BYTES = 512;
/** Room for different JPEG decoders and colour conversions. */
const MAX_MEAN_ERROR = 6;

/** A row of a corpus folder's manifest. */
export interface Entry {
  readonly path: string;
  readonly kind: string;
  readonly width: number;
  readonly height: number;
  readonly hasHeader: boolean;
  /** How far its reference can be trusted: "exact", "near" or "guide". */
  readonly reference: string;
  readonly pixelHash: string;
}

export function readManifest(folder: string): Entry[] {
  const lines = readFileSync(join(folder, "manifest.tsv"), "utf8").split("\n").filter(Boolean);
  const [columns, ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((cells) => {
    const cell = (name: string): string => cells[columns.indexOf(name)] ?? "";
    return {
      path: join(folder, cell("file")),
      kind: cell("kind"),
      width: Number(cell("width")),
      height: Number(cell("height")),
      hasHeader: !cell("features").split(",").includes("noHeader"),
      reference: cell("ref_kind"),
      pixelHash: cell("ref_rgb_sha256"),
    };
  });
}

/** Copies PICTs as `0.pct`, `1.pct` and so on, each with the header that other programs need. */
export function stage(entries: readonly Entry[], folder: string): string[] {
  mkdirSync(folder, { recursive: true });
  return entries.map(({ path, hasHeader }, index) => {
    const copy = join(folder, `${index}.pct`);
    writeFileSync(copy, Buffer.concat([Buffer.alloc(hasHeader ? 0 : HEADER_BYTES), readFileSync(path)]));
    return copy;
  });
}

/** Throws unless the PNGs of staged entries have the right size and, where there is a true reference, its pixels. */
export function checkOutputs(entries: readonly Entry[], folder: string): void {
  const outputAt = (index: number): string => join(folder, `${index}.png`);
  entries.forEach((entry, index) => {
    const first = entries.indexOf(entry);
    const fault = first === index ? faultOf(entry, outputAt(index)) : faultOfCopy(outputAt(first), outputAt(index));
    if (fault) throw new Error(`the output for ${entry.path} ${fault}`);
  });
}

/** What comes before the pixels names the input, and so differs. */
function faultOfCopy(first: string, copy: string): string | undefined {
  if (!existsSync(copy)) return "is missing";
  const [one, other] = [first, copy].map((path) => readFileSync(path)).map((png) => png.subarray(png.indexOf("IDAT")));
  return one.equals(other) ? undefined : "differs from that of its first copy";
}

function faultOf({ path, width, height, reference, pixelHash }: Entry, output: string): string | undefined {
  if (!existsSync(output)) return "is missing";
  const rgb = readRgb(output);
  if (rgb.length !== width * height * 3) return "has the wrong size";
  if (reference === "exact" && createHash("sha256").update(rgb).digest("hex") !== pixelHash) return "has wrong pixels";
  if (reference === "near" && existsSync(`${path}.ref.png`)) {
    const expected = readRgb(`${path}.ref.png`);
    const error = rgb.reduce((sum, value, at) => sum + Math.abs(value - expected[at]), 0) / rgb.length;
    if (expected.length === rgb.length && error > MAX_MEAN_ERROR) return "is far from its reference";
  }
  return undefined;
}

function readRgb(path: string): Uint8Array {
  const png = decode(readFileSync(path));
  const data = png.palette ? convertIndexedToRgb(png) : png.data;
  const count = png.width * png.height;
  const channels = data.length / count;
  const rgb = new Uint8Array(count * 3);
  for (let at = 0; at < rgb.length; at++) rgb[at] = data[Math.floor(at / 3) * channels + (channels < 3 ? 0 : at % 3)];
  return rgb;
}
