// Searches that keep whatever survives in a damaged document, and that know the formats from before Office 97 too.
import type { DocumentFamily } from "../identify.js";
import { findInCompoundFile } from "./compound.js";
import { findWorkbookPictures } from "./excel.js";
import { findInEarlyPowerPoint, findInEarlyWord } from "./flat-files.js";
import { findInRtf } from "./rtf.js";
import { numbered } from "./scan.js";
import type { FoundPicture, Job } from "./types.js";

export { findPictures, isEmptyPict, numbered, pictVersionAt } from "./scan.js";
export type { FoundPicture, Job, Measure } from "./types.js";

/** How to find the pictures in each kind of document. Problems that belong to no one picture go in the job's log. */
export const FINDERS: Readonly<Record<DocumentFamily, (bytes: Uint8Array, job: Job) => FoundPicture[]>> = {
  ole: findInCompoundFile,
  rtf: findInRtf,
  word: findInEarlyWord,
  excel: (bytes, job) => numbered(findWorkbookPictures(bytes, job).map(({ picture }) => picture)),
  powerpoint: findInEarlyPowerPoint,
};
