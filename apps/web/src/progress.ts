import { find } from "./dom.js";
import { isSkipped, type Library } from "./library.js";
import { count, dotted, fileName, numeral } from "./words.js";

/** Shows how far the opening has come, and what has been found. */
export function showProgress({ entries, waiting, running, items }: Library): void {
  find("#opening").hidden = waiting.length === 0;
  find("#opening-cancel").hidden = !running;
  find("#opening-resume").hidden = running;
  if (waiting.length > 0) {
    const [{ input, items: inside }] = waiting;
    const done = entries.length - waiting.length;
    const drawn = inside.filter(({ status }) => status).length;
    find<HTMLProgressElement>("#opening-bar").value = (done + drawn / (inside.length || 1)) / entries.length;
    find("#opening-text").textContent = running
      ? dotted(
          `Opening file ${numeral(done + 1)} of ${numeral(entries.length)}`,
          fileName(input.path),
          inside.length > 1 && `${numeral(drawn)} of ${count(inside.length, "picture")}`,
        )
      : `Cancelled with ${count(waiting.length, "file")} to go`;
  }

  const skipped = entries.filter(isSkipped).length;
  const failed = entries.filter(({ problem }) => problem).length - skipped;
  const incomplete = items.filter(({ status }) => status === "partial" || status === "failed").length;
  const summary = find("#summary");
  summary.ariaBusy = String(running);
  summary.textContent = dotted(
    `${count(items.length, "picture")} in ${count(entries.length, "file")}`,
    incomplete > 0 && `${numeral(incomplete)} incomplete`,
    failed > 0 && `${count(failed, "file")} could not be opened`,
  );
  find("#skipped").hidden = skipped === 0;
  find("#skipped summary").textContent = `${count(skipped, "file")} with no picture`;
  find<HTMLButtonElement>("#download-all").disabled = items.length === 0;
}
