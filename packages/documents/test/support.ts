import { Budget, DecodeError, type Diagnostic, DiagnosticLog } from "@paleopix/bytes";
import { be32, bytes, zeros } from "@paleopix/testing";
import { unzipSync } from "fflate";
import { measure } from "../../containers/test/support.js";
import { readCompoundFile } from "../src/binary/compound-file.js";
import { openDocument, type OpenedDocument } from "../src/index.js";
import type { Files } from "./builders.js";

const detect = (data: Uint8Array): boolean => [0, 512].some((start) => data[start + 11] === 0x11);

export const open = (file: Uint8Array): OpenedDocument => openDocument(file, { detect, measure });

/** Only the start of a PNG, `width` by 7 pixels. Nothing here looks further. */
export const png = (width: number, padding = 0): Uint8Array =>
  bytes("\x89PNG\r\n\x1a\n", be32(13), "IHDR", be32(width, 7), zeros(padding));

export const SVG = bytes("<svg/>");

/** A copy in which the pictures are the PNGs of width 1, 2 and so on. */
export function replaceAll(file: Uint8Array, padding = 0): Uint8Array {
  const document = open(file);
  const images = document.pictures.map((one, index) => [one, { png: png(index + 1, padding), svg: SVG }] as const);
  return document.rewrite(new Map(images));
}

export function refusalOf(file: Uint8Array): Diagnostic | undefined {
  try {
    replaceAll(file);
    return undefined;
  } catch (error) {
    if (error instanceof DecodeError) return error.diagnostic;
    throw error;
  }
}

export function streamsOf(file: Uint8Array): Files {
  const { streams } = readCompoundFile(file, { budget: new Budget(), log: new DiagnosticLog() });
  return Object.fromEntries(streams.map((stream) => [stream.name, stream.bytes]));
}

/** Read by another library. */
export const unzipped = (file: Uint8Array): Files => unzipSync(file);

/** Each part as text. */
export function partsOf(file: Uint8Array): Record<string, string> {
  return Object.fromEntries(Object.entries(unzipped(file)).map(([path, data]) => [path, Buffer.from(data).toString()]));
}
