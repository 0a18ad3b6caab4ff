import { toLatin1 } from "@paleopix/bytes";
import { element, find } from "./dom.js";
import type { Arrival } from "./inputs.js";
import { fileName } from "./words.js";

// Each is a script of its own, as the page is not allowed to fetch anything.
const FILES = import.meta.glob<string>(["../../../examples/sample.*", "../../../examples/pictures.dsk"], {
  query: "?url&inline",
  import: "default",
});

const TITLES: Readonly<Record<string, string>> = {
  pict: "PICT",
  gx: "QuickDraw GX",
  bpicture: "BPicture",
  met: "OS/2 metafile",
  bmp: "Bitmap",
  ico: "Icon",
  fnt: "Font",
  rsrc: "Resource fork",
  dsk: "Disk image",
};

async function load(path: string): Promise<Arrival> {
  const dataUrl = await FILES[path]();
  const bytes = toLatin1(atob(dataUrl.slice(dataUrl.indexOf(",") + 1)));
  return { path: fileName(path), data: new Blob([bytes]) };
}

export function offerExamples(receive: (arrivals: readonly Arrival[]) => void, fail: (error: unknown) => void): void {
  const offer = (title: string, paths: readonly string[]): HTMLElement =>
    element("button", { onclick: () => Promise.all(paths.map(load)).then(receive, fail) }, title);
  const paths = Object.keys(FILES);
  const singles = Object.entries(TITLES).flatMap(([extension, title]) =>
    paths.filter((path) => path.endsWith(`.${extension}`)).map((path) => offer(title, [path])),
  );
  find("#examples").append(
    element("p", {}, "No old files at hand? ", offer("Open all our examples", paths)),
    ...singles,
  );
}
