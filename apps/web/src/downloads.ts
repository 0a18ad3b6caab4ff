// Each download has a worker and a notice of its own, so none waits for another or is cancelled with it.
import { Cancelled, Decoder } from "./decoder.js";
import { element } from "./dom.js";
import { Notice } from "./notices.js";
import { inBrief, problemOf, sentenceOf } from "./problems.js";
import type { Download, RequestOf } from "./protocol.js";
import { count, numeral } from "./words.js";

/** Long enough for the browser to have started saving. */
const URL_LIFE_MS = 60_000;

type Kind = "save" | "originals" | "repair" | "zip";

interface Job {
  readonly kind: Kind;
  readonly decoder: Decoder;
  readonly notice: Notice;
}

/** By what they were asked for, so that asking twice makes one file. */
const jobs = new Map<string, Job>();

export function cancelDownloads(): void {
  for (const { decoder } of jobs.values()) decoder.stop();
}

/** Cancels the download whose notice has the focus or, with `orZip`, the latest zip. Says whether there was one. */
export function cancelOneDownload(orZip: boolean): boolean {
  const all = [...jobs.values()];
  const job = all.find(({ notice }) => notice.hasFocus) ?? all.findLast(({ kind }) => orZip && kind === "zip");
  job?.decoder.stop();
  return job !== undefined;
}

function deliver({ name, data, losses, contents }: Download, { kind, notice }: Job): void {
  const href = URL.createObjectURL(data);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
  const what = contents ? `Downloaded ${name}, with ${contents}` : `Downloaded ${name}`;
  if (losses.length === 0) return notice.showOutcome(`${what}.`, contents ? "result" : "news");
  const outcome =
    kind === "zip"
      ? `${what}. The file problems.txt in it lists ${count(losses.length, "problem")}.`
      : `${what}, but it is incomplete. ${inBrief(losses)}`;
  notice.showOutcome(outcome, "problem");
}

/** `total` is the number of pictures in a zip, where that is known. */
export function download<Name extends Kind>(kind: Name, request: RequestOf<Name>, message: string, total = 0): void {
  const key = kind + JSON.stringify(request);
  if (jobs.has(key)) return;
  const job: Job = { kind, decoder: new Decoder(), notice: new Notice() };
  const { decoder, notice } = job;
  const cancel = (): void => decoder.stop();
  const showDone = (done: number): void =>
    notice.showWork(`${message} ${numeral(done)}${total > 0 ? ` of ${numeral(total)}` : ""} done`, cancel);
  jobs.set(key, job);
  notice.showWork(message, cancel);
  if (kind === "zip") notice.takeFocus();
  void decoder
    .ask(kind, request, showDone)
    .then((made) => deliver(made, job))
    .catch((error: unknown) => {
      if (error instanceof Cancelled) notice.showOutcome("The download was cancelled.", "news");
      else notice.showOutcome(`Nothing was downloaded. ${sentenceOf(problemOf(error))}`, "problem");
    })
    .finally(() => {
      jobs.delete(key);
      decoder.stop();
    });
}
