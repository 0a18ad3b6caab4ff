// What the gallery shows for a picture, and for a file that has something to say for itself.
import { printable } from "@paleopix/bytes";
import { element, find, once } from "../dom.js";
import { download } from "../downloads.js";
import { type Entry, gaveNothing, hasFailed, isDamaged, isRepairable, type Item } from "../entries.js";
import { inBrief, lossesOf, sentenceOf } from "../problems.js";
import { dotted, fileName, formatName, pictureLabel, plainPath, sizeText } from "../words.js";

export type Card = Item | Entry;

export interface CardActions {
  open(item: Item): void;
  search(entry: Entry): void;
}

export const isItem = (card: Card): card is Item => "entry" in card;

export const text = (className: string, content: string): HTMLElement => element("span", { className }, content);

export function cardsOf(entry: Entry): Card[] {
  const isUnopened = entry.state !== "done" && entry.items.length === 0;
  const hasCard = isUnopened || gaveNothing(entry) || isDamaged(entry) || isRepairable(entry);
  return hasCard ? [entry, ...entry.items] : entry.items;
}

/** Whether a picture goes by the name of its file. */
const isWholeFile = ({ entry, picture }: Item): boolean => entry.items.length === 1 && picture.path.length <= 1;

/** The folders that lead to it. A file that holds several pictures counts as a folder. */
export function foldersOf(card: Card): string[] {
  const { input, items } = isItem(card) ? card.entry : card;
  const path = input.path.split("/");
  if (isItem(card)) return isWholeFile(card) ? path.slice(0, -1) : [...path, ...card.picture.path.slice(0, -1)];
  return items.length === 0 || isWholeFile(items[0]) ? path.slice(0, -1) : path;
}

/** Its path and its name. */
export function fullNameOf(card: Card): string {
  if (!isItem(card)) return printable(card.input.path);
  const { path, name } = card.picture;
  return printable(dotted([card.entry.input.path, ...plainPath(path)].join("/"), name !== path.at(-1) && name));
}

/** The values that its look depends on. It is filled again only when one of them changes. */
export const stateOf = (card: Card): unknown[] =>
  isItem(card) ? [card.drawn, isWholeFile(card)] : [card.state, card.listing];

export function fillCard(cell: HTMLElement, card: Card, actions: CardActions): void {
  if (!isItem(card)) return cell.replaceChildren(fileCard(card, actions));
  // The button is kept, as it may have the focus.
  const button = cell.querySelector("button") ?? cell.appendChild(element("button", { className: "card" }));
  const { entry, picture, drawn } = card;
  const { thumbnail, status, losses = [] } = drawn ?? {};
  const file = fileName(entry.input.path);
  const holder = printable(picture.path.at(-2) ?? file);
  const image = thumbnail && element("img", { src: thumbnail.url, alt: "", draggable: false });
  const reason = losses.length > 0 && text("reason", inBrief(losses));
  button.title = [fullNameOf(card), ...losses.slice(0, 1)].join("\n");
  button.onclick = () => actions.open(card);
  button.replaceChildren(
    element("span", { className: "thumbnail" }, image, status === "partial" && text("badge", "Incomplete"), reason),
    text("name", isWholeFile(card) ? file : pictureLabel(picture)),
    text("note", dotted(sizeText(thumbnail ?? picture), isWholeFile(card) ? formatName(picture.format) : holder)),
  );
}

export function searchButton(entry: Entry, actions: CardActions): HTMLElement | false {
  const { input, listing } = entry;
  const canSearch = listing?.problem?.remedy === "scan" && !input.scan;
  return canSearch && element("button", { onclick: () => actions.search(entry) }, "Search inside");
}

function showProblems({ input }: Entry, sentences: readonly string[]): void {
  find("#file-title").textContent = fileName(input.path);
  find("#file-dialog ul").replaceChildren(...sentences.map((sentence) => element("li", {}, sentence)));
  find<HTMLDialogElement>("#file-dialog").showModal();
}

function verdictOn(entry: Entry): [className: string, note: string] {
  if (hasFailed(entry)) return ["failed", "Could not be opened"];
  if (gaveNothing(entry)) return ["empty", "No picture in it"];
  if (isDamaged(entry)) return ["damaged", "The file has problems"];
  return ["", isRepairable(entry) ? "Document with old pictures" : "Not opened yet"];
}

function fileCard(entry: Entry, actions: CardActions): HTMLElement {
  const { input, listing } = entry;
  const [className, note] = verdictOn(entry);
  const sentences = gaveNothing(entry) ? [sentenceOf(listing!.problem!)] : lossesOf(listing?.diagnostics ?? []);
  const repair = once(() => download("repair", { input: entry.input }, "Repairing the document…"));
  return element(
    "div",
    { className: `card file ${className}`, title: fullNameOf(entry) },
    element(
      "span",
      { className: "thumbnail" },
      sentences.length > 0 && text("reason", inBrief(sentences)),
      sentences.length > 0 && element("button", { onclick: () => showProblems(entry, sentences) }, "Read more"),
      searchButton(entry, actions),
      isRepairable(entry) && element("button", { className: "primary", onclick: repair }, "Download repaired document"),
    ),
    text("name", fileName(input.path)),
    text("note", note),
  );
}
