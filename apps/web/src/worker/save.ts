import { exportPictures, type ExportOptions, fileNameLabels, OUTPUT_FORMATS, type Picture } from "@paleopix/convert";
import { lossesOf } from "../problems.js";
import type { Download, RequestOf } from "../protocol.js";
import { backgroundOf } from "./draw.js";
import { fileOf } from "./opened.js";

/** A path without what Windows forbids in names, or what could lead out of the folder that a zip is unpacked in. */
export const safePath = (path: string): string =>
  path.replace(/[\p{Cc}\p{Cf}\\:*?"<>|]|(?<=^|\/)\.+(?=\/|$)/gu, "_").replace(/^\/+/, "");

/** The end of "Figure 1.2" is no extension. */
export const stemOf = (path: string): string => safePath(path).replace(/(?<=[^/])\.(?=\d*[a-z])[a-z\d]{1,12}$/i, "");

export async function write(pictures: readonly Picture[], options: ExportOptions): Promise<Omit<Download, "name">> {
  const { chunks, diagnostics } = await exportPictures(pictures, options);
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  const data = new Blob(parts, { type: OUTPUT_FORMATS[options.to ?? "png"].mediaType });
  return { data, losses: lossesOf(diagnostics) };
}

export async function save(request: RequestOf<"save">): Promise<Download> {
  const { input, index, to, look, allPages } = request;
  const { pictures, diagnostics } = await fileOf(input);
  const chosen = allPages ? pictures.filter(({ alternative }) => !alternative) : [pictures[index]];
  const { data, losses } = await write(chosen, { to, look, background: backgroundOf(request) });
  const label = allPages || pictures.length === 1 ? [] : fileNameLabels([pictures[index].id]);
  const name = `${[stemOf(input.path).split("/").at(-1), ...label].join("-")}.${to}`;
  return { name, data, losses: [...lossesOf(diagnostics), ...losses] };
}
