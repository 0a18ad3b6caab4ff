// Where a document shows each of its pictures, and which of them no page shows.
import { type Budget, type ByteSource, DiagnosticLog, readAll } from "@paleopix/bytes";
import type { ContainerEntry, ContainerListing } from "@paleopix/containers";
import type { Place } from "@paleopix/documents";
import { detect, measure } from "@paleopix/pict";
import { idOfPath } from "./place.js";

/** A zip file that has one of these is a document. */
const INDEXES = ["[Content_Types].xml", "META-INF/manifest.xml"];
const THUMBNAIL = /^thumbnail$|^docProps\/thumbnail\./;
/** A zip file need not otherwise be read whole. */
const MAX_ZIP_BYTES = 2 ** 28;

const idOf = ({ path }: ContainerEntry): string => idOfPath(path) ?? "";

function isDocument({ format, entries }: ContainerListing, { size }: ByteSource): boolean {
  if (format === "zip") return size <= MAX_ZIP_BYTES && entries.some((entry) => INDEXES.includes(idOf(entry)));
  return (format === "ole" || format === "rtf") && entries.some(({ isPreview }) => !isPreview);
}

/** The listing with each picture's slide, sheet and order. One that is damaged, or is no document, stays as it is. */
export async function withPlaces(
  listing: ContainerListing,
  source: ByteSource,
  limits: Budget,
): Promise<ContainerListing> {
  if (!isDocument(listing, source)) return listing;
  const { openDocument } = await import("@paleopix/documents");
  const bytes = await readAll(source);
  const pictures = new DiagnosticLog().attempt(() => openDocument(bytes, { limits, detect, measure }).pictures) ?? [];
  const places = new Map(pictures.map(({ id, place }) => [id, place]));
  const entries = listing.entries.map((entry) => {
    if (THUMBNAIL.test(idOf(entry))) return { ...entry, isPreview: true };
    const place = places.get(idOf(entry));
    return place ? { ...entry, details: { ...entry.details, ...place } } : entry;
  });
  return { ...listing, entries };
}

/** What `withPlaces` has put among an entry's details. */
export function placeOf({ details }: Pick<ContainerEntry, "details">): Place | undefined {
  const { slide, sheet, order }: Place = details ?? {};
  return order === undefined ? undefined : { slide, sheet, order };
}

/**
 * Tells of each entry whether the previews in it are only alternatives. A thumbnail or an object's cache is worth having
 * only if the document has nothing better.
 */
export function hidingPreviews({ format, entries }: ContainerListing): (entry: ContainerEntry) => boolean {
  // The caches of a zip-based document lie within its other parts.
  if (format === "zip") {
    const isIllustrated = entries.some(({ details }) => details?.order !== undefined);
    return () => isIllustrated;
  }
  if (format === "resource-fork") return () => false;
  const hasShown = entries.some(({ isPreview }) => !isPreview);
  const hasCaches = entries.some((entry) => !THUMBNAIL.test(idOf(entry)));
  return (entry) => Boolean(entry.isPreview) && (hasShown || (hasCaches && THUMBNAIL.test(idOf(entry))));
}
