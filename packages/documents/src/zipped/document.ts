import { notADocument } from "../refusals.js";
import type { DocumentJob, Structure } from "../types.js";
import { MANIFEST, readOpenDocument } from "./open-document.js";
import { CONTENT_TYPES, readOfficeDocument } from "./office.js";
import { Package } from "./package.js";
import { readZip, refuseIfEncrypted } from "./zip.js";

export function readZippedDocument(bytes: Uint8Array, job: DocumentJob): Structure {
  const zip = readZip(bytes, job.budget);
  const index = zip.parts.find(({ path }) => path === CONTENT_TYPES || path === MANIFEST);
  if (!index) throw notADocument();
  refuseIfEncrypted(zip);
  const parts = new Package(zip, job);
  const read = index.path === MANIFEST ? readOpenDocument : readOfficeDocument;
  return read(parts, index);
}
