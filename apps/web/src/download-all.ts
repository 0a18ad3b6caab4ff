import { type Answer, askForOptions } from "./download-dialog.js";
import { download } from "./downloads.js";
import { type Entry, holdsNothing, isSkipped, type Item, itemFor } from "./entries.js";
import type { Library } from "./library.js";
import type { ZipPart } from "./protocol.js";
import { count, numeral } from "./words.js";

/** Asks for a format, then downloads the gallery's pictures in it. `shown` are those that pass its filters. */
export function offerZip(library: Library, shown: readonly Item[]): void {
  const { entries, items } = library;
  const shownSet = new Set(shown);
  const others = entries.flatMap(({ pictures }) => pictures.filter(({ alternative }) => alternative)).length;

  function partOf(entry: Entry, { onlyShown, alternatives }: Answer): ZipPart[] {
    const { input, listing, pictures, state } = entry;
    const part = { input, listing, isSkipped: isSkipped(entry) || holdsNothing(entry) };
    if (state === "waiting" && !listing && !onlyShown) return [part];
    const chosen = alternatives ? [...pictures.keys()] : entry.items.map(({ index }) => index);
    const indexes = chosen.filter((index) => !onlyShown || shownSet.has(itemFor(entry, index)!));
    return indexes.length === 0 && (onlyShown || state === "cancelled") ? [] : [{ ...part, indexes }];
  }

  const partsOf = (answer: Answer): ZipPart[] => entries.flatMap((entry) => partOf(entry, answer));
  /** Not a number while any file is still being opened. */
  const totalOf = (parts: readonly ZipPart[]): number =>
    parts.reduce((sum, { indexes }) => sum + (indexes?.length ?? NaN), 0);

  function describe(answer: Answer): string {
    const total = totalOf(partsOf(answer));
    const cancelled = entries.filter(({ state }) => state === "cancelled").length;
    const pictures = Number.isNaN(total) ? "every picture, also those still being opened," : count(total, "picture");
    const left = cancelled > 0 ? ` It leaves out what you cancelled, in ${count(cancelled, "file")}.` : "";
    return `The zip will hold ${pictures} and a report, and keeps their folders.${left}`;
  }

  const selectors = {
    "only-shown": shown.length > 0 && shown.length < items.length && `Only the ${count(shown.length, "picture")} shown`,
    alternatives: others > 0 && `Also other sizes and previews (${numeral(others)})`,
  };
  const hasFonts = items.some(({ picture }) => picture.format === "os2-font");
  askForOptions({ title: "Download as one zip", action: "Download zip", hasFonts, selectors, describe }, (answer) => {
    const { options, alternatives } = answer;
    const parts = partsOf(answer);
    download("zip", { parts, options, alternatives }, "Making the zip…", totalOf(parts));
  });
}
