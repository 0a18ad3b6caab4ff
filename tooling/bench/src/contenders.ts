import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Contender } from "./measure.js";

const CLI = fileURLToPath(new URL("../../../apps/cli/bin/paleopix.js", import.meta.url));

/** Shares the files among as many processes as there are cores. */
function shares(files: readonly string[], count: number = availableParallelism()): string[][] {
  const groups = Array.from({ length: count }, (_, group) => files.filter((_, index) => index % count === group));
  return groups.filter(({ length }) => length > 0);
}

export function paleopix(inputs: readonly string[], name = "paleopix"): Contender {
  return { name, commands: (folder) => [[process.execPath, CLI, "convert", ...inputs, "-o", `${folder}/`]] };
}

export function bareNode(): Contender {
  return { name: "node -e 0", commands: () => [[process.execPath, "-e", "0"]] };
}

export function imageMagick(files: readonly string[]): Contender {
  return {
    name: "ImageMagick",
    commands: (folder) => shares(files).map((share) => ["mogrify", "-path", folder, "-format", "png", ...share]),
  };
}

export function graphicsMagick(files: readonly string[]): Contender {
  const command = (folder: string): string[] => ["gm", "mogrify", "-output-directory", folder, "-format", "png"];
  // From the files' own folder, since it would repeat their path under the output folder.
  const inPlace = (share: string[], folder: string): string[] => [
    ...["env", `--chdir=${join(share[0], "..")}`, ...command(folder)],
    ...share.map((file) => file.slice(file.lastIndexOf("/") + 1)),
  ];
  return { name: "GraphicsMagick", commands: (folder) => shares(files).map((share) => inPlace(share, folder)) };
}

export function ffmpeg(file: string): Contender {
  return { name: "FFmpeg", commands: (folder) => [["ffmpeg", "-i", file, join(folder, "out.png")]] };
}

export function libreOffice(files: readonly string[], processes: number): Contender {
  return {
    name: processes === 1 ? "LibreOffice" : `LibreOffice, ${processes} at once`,
    commands: (folder) =>
      shares(files, processes).map((share, index) => [
        ...["soffice", `-env:UserInstallation=${pathToFileURL(join(folder, "..", `profile-${index}`)).href}`],
        ...["--headless", "--convert-to", "png", "--outdir", folder, ...share],
      ]),
  };
}
