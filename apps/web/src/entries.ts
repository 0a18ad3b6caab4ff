// The user's files and their pictures, and what can be said of each.
import { hasLoss } from "@paleopix/bytes";
import type { FontFile, Input, Listing, PictureSummary } from "./protocol.js";

/** One file that the user gave. */
export interface Entry {
  input: Input;
  state: "waiting" | "cancelled" | "done";
  /** Those found so far. */
  readonly pictures: PictureSummary[];
  /** Its pictures without their alternatives. */
  readonly items: Item[];
  /** Absent until all its pictures have been found. */
  listing?: Listing;
  /** Absent until it has been searched for them. */
  fonts?: readonly FontFile[];
}

/** One picture in the gallery. */
export interface Item {
  readonly entry: Entry;
  /** Its place among the entry's pictures. */
  readonly index: number;
  readonly picture: PictureSummary;
  /** Absent until it has been drawn. */
  drawn?: Drawn;
  /** Its fonts or its script have changed since it was drawn. */
  isStale?: boolean;
}

export interface Drawn {
  readonly status: "ok" | "partial" | "failed";
  /** A sentence for each thing that is or may be missing. */
  readonly losses: readonly string[];
  readonly hasText?: boolean;
  readonly thumbnail?: { readonly url: string; readonly width: number; readonly height: number };
}

const DOCUMENTS = ["word", "excel", "powerpoint", "ole", "rtf"];
/** Where a document that is a zip file keeps its pictures. */
const DOCUMENT_PART = /^((word|ppt|xl)\/media|Pictures)\/[^/]+$/;

/** A font file is welcome as it is. In a folder, a file that claims to be no picture is not worth a complaint. */
export function isSkipped({ input, listing, fonts = [] }: Entry): boolean {
  if (listing?.problem?.code !== "unrecognised") return false;
  return fonts.length > 0 || (listing.isPassedOver && input.path.includes("/") && !input.scan);
}

/** Whether it gave neither a picture nor a font, and the user would want to be told. */
export const gaveNothing = (entry: Entry): boolean =>
  entry.fonts !== undefined && entry.listing?.problem !== undefined && !isSkipped(entry);

/** Whether it is an undamaged file of a known format, such as a disk, that has no picture in it. */
export const holdsNothing = ({ listing }: Entry): boolean =>
  listing?.isPassedOver === true && listing.problem?.format !== undefined;

export const hasFailed = (entry: Entry): boolean => gaveNothing(entry) && !holdsNothing(entry);

/** Whether it gave pictures, but has problems that are none of theirs. */
export const isDamaged = ({ listing }: Entry): boolean => listing !== undefined && hasLoss(listing.diagnostics);

export function isRepairable({ listing, pictures }: Entry): boolean {
  const container = listing?.format ?? "";
  const isPart = ({ id, place }: PictureSummary): boolean =>
    DOCUMENTS.includes(container) || (container === "zip" && place !== undefined && DOCUMENT_PART.test(id));
  return pictures.some((picture) => picture.format === "pict" && isPart(picture));
}

/** The gallery's item for a picture. An alternative has none, so the nearest one in the same file stands for it. */
export function itemFor({ items, pictures }: Entry, index: number): Item | undefined {
  if (!pictures[index].alternative) return items.find((item) => item.index === index);
  const fileOf = ({ path }: PictureSummary): string => path.slice(0, -1).join("/");
  const file = fileOf(pictures[index]);
  const siblings = items.filter(({ picture }) => fileOf(picture) === file);
  const candidates = siblings.length > 0 ? siblings : items;
  return candidates.findLast((item) => item.index < index) ?? candidates.at(0);
}
