import * as bpicture from "@paleopix/bpicture";
import type { ListedRecord } from "@paleopix/bytes";
import * as gx from "@paleopix/gx-stream";
import * as bitmap from "@paleopix/os2-bitmap";
import * as font from "@paleopix/os2-font";
import * as metafile from "@paleopix/os2-metafile";
import * as pict from "@paleopix/pict";
import type { Format } from "../trial.js";

/** What every format package has. */
export interface Codec {
  detect(bytes: Uint8Array): boolean;
  parse(bytes: Uint8Array): unknown;
  serialize(document: unknown): Uint8Array;
  listRecords(document: unknown): readonly ListedRecord[];
}

/** In the order in which they are tried. */
export const CODECS: ReadonlyMap<Format, Codec> = new Map<Format, Codec>([
  ["bpicture", bpicture],
  ["os2-metafile", metafile],
  ["pict", pict],
  ["gx", gx],
  ["os2-bitmap", bitmap],
  ["os2-font", font],
]);
