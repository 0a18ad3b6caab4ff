import { find, findButtons, handleKeys } from "./dom.js";
import { offerZip } from "./download-all.js";
import { cancelDownloads, cancelOneDownload } from "./downloads.js";
import { type Entry, gaveNothing, type Item, itemFor } from "./entries.js";
import { offerExamples } from "./examples.js";
import { cardsOf } from "./gallery/cards.js";
import { Gallery } from "./gallery/gallery.js";
import { type Arrival, inputsOf, listenForFiles } from "./inputs.js";
import { Library } from "./library.js";
import { clearNotices, tell } from "./notices.js";
import { showProgress } from "./progress.js";
import { Trail } from "./trail.js";
import { trustedUrl } from "./trusted-url.js";
import { Viewer } from "./viewer/viewer.js";
import { count } from "./words.js";

const REFRESH_INTERVAL_MS = 100;

const screen = document.body.dataset;
/** The gallery's item for the picture in the viewer. */
let viewed: Item | undefined;
/** The latest files, until they have decided what to show or the user has. */
let arrived: readonly Entry[] = [];
let refreshTimer: ReturnType<typeof setTimeout> | undefined;

const library = new Library(() => {
  refreshTimer ??= setTimeout(refresh, REFRESH_INTERVAL_MS);
});
const viewer = new Viewer({
  choose: view,
  setScript: (entry, script) => act(() => library.setScript(entry, script)),
});
const gallery = new Gallery(library.entries, {
  open: ({ entry, index }) => view(entry, index),
  search(entry) {
    arrived = library.entries.length === 1 ? [entry] : [];
    act(() => library.search(entry));
  },
});
const trail = new Trail((stop) => {
  const entry = library.entries.find(({ input }) => input.key === stop?.key);
  if (entry && stop) view(entry, stop.index);
  else closeViewer();
});

/** What the user does shows at once. What the worker does waits for the timer. */
function act(action: () => void): void {
  action();
  refresh();
}

function refresh(): void {
  clearTimeout(refreshTimer);
  refreshTimer = undefined;
  gallery.refresh();
  followArrivals();
  viewer.refresh();
  showProgress(library, viewed ? find("#stage") : gallery);
  showNeighbours();
}

/** A lone picture is shown, and other pictures or failures bring up the gallery. Fonts leave the viewer as it is. */
function followArrivals(): void {
  const [first] = arrived;
  const isLone = arrived.length === 1 && first.items.length === 1 && cardsOf(first).length === 1;
  const areDone = arrived.every(({ state }) => state === "done");
  if (isLone && areDone) return view(first, first.items[0].index);
  if (!isLone && arrived.some((entry) => entry.items.length > 0 || gaveNothing(entry))) closeViewer();
  if (!areDone) return;
  if (
    arrived.some(({ fonts }) => fonts?.some(({ isDamaged }) => !isDamaged)) &&
    library.entries.length > arrived.length
  ) {
    tell("The fonts were added. Text that asks for them is drawn in them.", "news");
  }
  arrived = [];
}

function receive(arrivals: readonly Arrival[]): void {
  if (arrivals.length === 0) return tell("There were no files in that.", "news");
  arrived = library.add(inputsOf(arrivals));
  if (!viewed) screen.screen = "gallery";
  act(() => gallery.showOnly());
  if (!viewed) find("#summary").focus();
}

function view(entry: Entry, index: number): void {
  const item = itemFor(entry, index);
  if (!item) return;
  const wasOpen = viewed !== undefined;
  viewed = item;
  arrived = [];
  screen.screen = "viewer";
  document.body.classList.toggle("several", library.items.length > 1);
  gallery.select(item);
  showNeighbours();
  viewer.show(entry, index);
  trail.record({ key: entry.input.key, index });
  if (!wasOpen) find("#stage").focus({ preventScroll: true });
}

function closeViewer(): void {
  trail.record();
  if (!viewed) return;
  viewed = undefined;
  viewer.close();
  screen.screen = "gallery";
  gallery.focus();
}

function showNeighbours(): void {
  const { items } = gallery;
  document.body.classList.toggle("several", library.items.length > 1);
  find("#previous").ariaDisabled = String(viewed === items[0]);
  find("#next").ariaDisabled = String(viewed === items.at(-1));
}

function step(by: number): void {
  const { items } = gallery;
  const neighbour = viewed && items[items.indexOf(viewed) + by];
  if (neighbour) view(neighbour.entry, neighbour.index);
}

/** One picture is quickly opened again, so nobody is asked about losing it. */
const hasBatch = (): boolean => library.entries.length > 1 || library.items.length > 1;

function clear(): void {
  find<HTMLDialogElement>("#clear-dialog").close();
  closeViewer();
  cancelDownloads();
  clearNotices();
  arrived = [];
  act(() => library.clear());
  screen.screen = "welcome";
  find("#welcome button").focus();
}

function askToClear(): void {
  if (!hasBatch()) return clear();
  const contents = `${count(library.items.length, "picture")} in ${count(library.entries.length, "file")}`;
  find("#clear-title").textContent = `Clear ${contents}?`;
  find<HTMLDialogElement>("#clear-dialog").showModal();
}

function escape(): void {
  if (!cancelOneDownload(!viewed)) closeViewer();
}

listenForFiles(receive);
offerExamples(receive, () => tell("The examples could not be loaded. Reload the page to try again.", "problem"));
find("#clear").onclick = askToClear;
find("#clear-go").onclick = clear;
find("#back").onclick = closeViewer;
find("#previous").onclick = () => step(-1);
find("#next").onclick = () => step(1);
find("#opening-cancel").onclick = () => act(() => library.cancel());
find("#opening-resume").onclick = () => act(() => library.resume());
find("#download-all").onclick = () => offerZip(library, gallery.items);
for (const button of findButtons("[data-close]")) button.onclick = () => button.closest("dialog")!.close();
addEventListener("beforeunload", (event) => {
  if (hasBatch()) event.preventDefault();
});
addEventListener("keydown", (event) => {
  const target = event.target as Element;
  if (target.closest("dialog, [type=search]")) return;
  const ofViewer = viewed && !target.closest("select") && { "[": () => step(-1), "]": () => step(1), ...viewer.keys };
  handleKeys(event, { Escape: escape, ...ofViewer });
});

if (import.meta.env.PROD && "serviceWorker" in navigator) {
  // Where the browser refuses, as in some private windows, the page still works online.
  navigator.serviceWorker.register(trustedUrl("service-worker.js")).catch(() => undefined);
}
