import { find, handleKeys } from "./dom.js";
import { cancelDownloads, offerZip } from "./downloads.js";
import { offerExamples } from "./examples.js";
import { Gallery } from "./gallery.js";
import { type Arrival, inputsOf, listenForFiles } from "./inputs.js";
import { type Entry, isSkipped, type Item, Library } from "./library.js";
import { showProgress } from "./progress.js";
import { hideToast, showToast } from "./toast.js";
import { Viewer } from "./viewer/viewer.js";

const PROGRESS_INTERVAL_MS = 50;

const screen = document.body.dataset;
/** The picture in the viewer. */
let viewed: Item | undefined;
/** A file that came alone, to be shown as soon as it proves to hold one picture. */
let lone: Entry | undefined;
let progressTimer: ReturnType<typeof setTimeout> | undefined;

const viewer = new Viewer();
const gallery = new Gallery({ open: view, search: (entry) => library.search(entry) });
const library = new Library({
  entryChanged(entry) {
    gallery.showEntry(entry);
    if (entry === lone && entry.items.length === 1) view(entry.items[0]);
  },
  itemChanged: (item) => gallery.showItem(item),
  progressed() {
    progressTimer ??= setTimeout(() => {
      progressTimer = undefined;
      showProgress(library);
      showNeighbours();
    }, PROGRESS_INTERVAL_MS);
  },
});

function receive(arrivals: readonly Arrival[]): void {
  if (arrivals.length === 0) return showToast("There were no files in that.", "news");
  closeViewer();
  screen.screen = "gallery";
  const added = library.add(inputsOf(arrivals));
  lone = added.length === 1 ? added[0] : undefined;
  showProgress(library);
}

function view(item: Item): void {
  const wasOpen = viewed !== undefined;
  [viewed, lone] = [item, undefined];
  screen.screen = "viewer";
  showNeighbours();
  gallery.select(item);
  viewer.show(item);
  if (wasOpen) return;
  // So that a phone's Back leads to the gallery, and not away from the page and its files.
  if (history.state !== "viewer") history.pushState("viewer", "");
  find("#stage").focus({ preventScroll: true });
}

function closeViewer(): void {
  if (!viewed) return;
  viewed = undefined;
  viewer.close();
  screen.screen = "gallery";
  gallery.focus();
}

function showNeighbours(): void {
  const { items } = library;
  document.body.classList.toggle("several", items.length > 1);
  find("#previous").ariaDisabled = String(viewed === items[0]);
  find("#next").ariaDisabled = String(viewed === items.at(-1));
}

function step(by: number): void {
  const { items } = library;
  const neighbour = viewed && items[items.indexOf(viewed) + by];
  if (neighbour) view(neighbour);
}

function clear(): void {
  closeViewer();
  cancelDownloads();
  hideToast();
  library.clear();
  gallery.clear();
  screen.screen = "welcome";
  find("#welcome button").focus();
}

/** The two buttons take each other's place, and so the focus. */
function pauseOrResume(action: () => void, other: string): void {
  action();
  showProgress(library);
  find(other).focus();
}

listenForFiles(receive);
offerExamples(receive, () => showToast("The examples could not be loaded. Reload the page to try again.", "problem"));
find("#clear").onclick = clear;
find("#back").onclick = closeViewer;
find("#previous").onclick = () => step(-1);
find("#next").onclick = () => step(1);
find("#opening-cancel").onclick = () => pauseOrResume(() => library.cancel(), "#opening-resume");
find("#opening-resume").onclick = () => pauseOrResume(() => library.resume(), "#opening-cancel");
find("#download-all").onclick = () =>
  offerZip(library.entries.filter((entry) => !isSkipped(entry)).map(({ input }) => input));
addEventListener("popstate", closeViewer);
addEventListener("keydown", (event) => {
  if (!viewed || (event.target as Element).closest("dialog, select")) return;
  handleKeys(event, { Escape: closeViewer, "[": () => step(-1), "]": () => step(1), ...viewer.keys });
});
