import type { OutputFormat } from "@paleopix/convert";
import { Cancelled, Decoder } from "./decoder.js";
import { element, find } from "./dom.js";
import { problemOf, sentenceOf } from "./problems.js";
import type { Download, Input, RequestOf } from "./protocol.js";
import { showToast } from "./toast.js";
import { count, numeral } from "./words.js";

/** Long enough for the browser to have started saving. */
const URL_LIFE_MS = 60_000;

const decoder = new Decoder();

export const cancelDownloads = (): void => decoder.stop();

const showWork = (message: string): void => showToast(message, { cancel: cancelDownloads });

async function deliver(making: Promise<Download>, explain: (losses: readonly string[]) => string): Promise<void> {
  try {
    const { name, data, losses } = await making;
    const href = URL.createObjectURL(data);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
    if (losses.length === 0) showToast(`Downloaded ${name}.`, "news");
    else showToast(`Downloaded ${name}, but it is incomplete. ${explain(losses)}`, "problem");
  } catch (error) {
    if (error instanceof Cancelled) showToast("The download was cancelled.", "news");
    else showToast(`Nothing was downloaded. ${sentenceOf(problemOf(error))}`, "problem");
  }
  if (!decoder.busy) decoder.stop();
}

export function downloadPicture(request: RequestOf<"save">): void {
  showWork(`Making the ${request.to.toUpperCase()}…`);
  void deliver(decoder.ask("save", request), ([first, ...others]) =>
    others.length === 0 ? first : `${first} And ${count(others.length, "more problem")}.`,
  );
}

/** Asks for a format, then downloads every picture in it. */
export function offerZip(inputs: readonly Input[]): void {
  const form = find<HTMLFormElement>("#zip-dialog form");
  form.onsubmit = ({ submitter }) => {
    if ((submitter as HTMLButtonElement).value !== "zip") return;
    const chosen = new FormData(form);
    const request = {
      inputs,
      to: chosen.get("to") as OutputFormat,
      transparent: chosen.has("transparent") || undefined,
    };
    const showDone = (done: number): void =>
      showWork(`Converting file ${numeral(done + 1)} of ${numeral(inputs.length)}…`);
    showDone(0);
    void deliver(
      decoder.ask("zip", request, showDone),
      (losses) => `The file problems.txt in it lists ${count(losses.length, "problem")}.`,
    );
  };
  find<HTMLDialogElement>("#zip-dialog").showModal();
}
