import { find, setHidden } from "./dom.js";
import type { Library } from "./library.js";
import { count, dotted, fileName, numeral } from "./words.js";

/** Shows how far the opening has come. `heir` gets the focus if the bar has it when it goes. */
export function showProgress({ entries, current, items }: Library, heir: { focus(): void }): void {
  const cancelled = entries.filter(({ state }) => state === "cancelled").length;
  const done = entries.filter(({ state }) => state === "done").length;
  setHidden(find("#opening"), !current && cancelled === 0, heir);
  // The two buttons take each other's place, and so the focus.
  const shown = find(current ? "#opening-cancel" : "#opening-resume");
  shown.hidden = false;
  setHidden(find(current ? "#opening-resume" : "#opening-cancel"), true, shown);

  const bar = find<HTMLProgressElement>("#opening-bar");
  // Nothing tells how many pictures a file has left to give.
  if (current && entries.length - cancelled === 1) bar.removeAttribute("value");
  else bar.value = done / (entries.length || 1);
  find("#opening-text").textContent = current
    ? dotted(
        `Opening file ${numeral(done + 1)} of ${numeral(entries.length - cancelled)}`,
        fileName(current.input.path),
        current.items.length > 1 && `${count(current.items.length, "picture")} so far`,
      )
    : `Cancelled with ${count(cancelled, "file")} to go`;
  find("#summary").ariaBusy = String(current !== undefined);
  find<HTMLButtonElement>("#download-all").disabled = items.length === 0;
}
