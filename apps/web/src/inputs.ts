// The ways in: dropping, pasting and choosing.
import { pairTwins } from "@paleopix/containers";
import { find, findButtons } from "./dom.js";
import type { Input } from "./protocol.js";

/** A file as it arrived, or a file or folder that could not be read. */
export interface Arrival {
  readonly path: string;
  readonly data?: Blob;
}

let lastKey = 0;

/** Puts files in the order of their names, each with the twin that holds its resource fork. */
export function inputsOf(arrivals: readonly Arrival[]): Input[] {
  // Files from different places can share a name. Only the first of them is paired.
  const firsts = new Map(arrivals.toReversed().map((arrival) => [arrival.path, arrival]));
  const twins = pairTwins([...firsts.keys()]).map(({ path, resourceFork }) => ({
    ...firsts.get(path)!,
    resourceFork: resourceFork === undefined ? undefined : firsts.get(resourceFork)?.data,
  }));
  const order = new Intl.Collator(undefined, { numeric: true });
  return [...twins, ...arrivals.filter((arrival) => firsts.get(arrival.path) !== arrival)]
    .sort((a, b) => order.compare(a.path, b.path))
    .map((arrival) => ({ ...arrival, key: ++lastKey }));
}

const arrivalOf = (data: File): Arrival => ({ path: data.webkitRelativePath || data.name, data });

async function walk(entry: FileSystemEntry): Promise<Arrival[]> {
  const path = entry.fullPath.slice(1);
  try {
    if (entry.isFile) {
      const data = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
      return [{ path, data }];
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const found: Arrival[][] = [];
    // A folder is listed in batches, until an empty one.
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
      if (batch.length === 0) return found.flat();
      found.push(...(await Promise.all(batch.map(walk))));
    }
  } catch {
    return [{ path }];
  }
}

async function arrivalsIn({ items }: DataTransfer): Promise<Arrival[]> {
  // The items can be read only during the event, so nothing is awaited before all are taken.
  const found = Array.from(items, async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) return walk(entry);
    return file ? [arrivalOf(file)] : [];
  });
  return (await Promise.all(found)).flat();
}

/** How an installed app is given the files that it was chosen to open. */
interface LaunchQueue {
  setConsumer(consume: (launch: { readonly files: readonly FileSystemFileHandle[] }) => void): void;
}

const arrivalFrom = (handle: FileSystemFileHandle): Promise<Arrival> =>
  handle.getFile().then(arrivalOf, () => ({ path: handle.name }));

export function listenForFiles(receive: (arrivals: readonly Arrival[]) => void): void {
  for (const button of findButtons("[data-choose]")) {
    const picker = find<HTMLInputElement>(`#${button.dataset.choose}`);
    button.onclick = () => picker.click();
    picker.onchange = () => {
      receive(Array.from(picker.files ?? [], arrivalOf));
      picker.value = "";
    };
  }

  (globalThis as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) void Promise.all(files.map(arrivalFrom)).then(receive);
  });

  const take = (event: Event, transfer: DataTransfer | null): void => {
    document.body.classList.remove("dragging");
    if (!transfer?.types.includes("Files")) return;
    event.preventDefault();
    void arrivalsIn(transfer).then(receive);
  };
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) document.body.classList.remove("dragging");
  });
}
