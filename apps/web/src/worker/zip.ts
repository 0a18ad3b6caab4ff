import { DecodeError, printable } from "@paleopix/bytes";
import { planOutputs, uniqueNames } from "@paleopix/convert";
import { zipSync, type Zippable } from "fflate";
import { lossesOf, problemOf, sentenceOf } from "../problems.js";
import type { Download, Input, ZipRequest } from "../protocol.js";
import { backgroundOf } from "./draw.js";
import { fileOf } from "./opened.js";
import { safePath, stemOf, write } from "./save.js";

/** What a zip without the 64-bit extensions can hold, less room for its directory and the report. */
const MAX_ENTRIES = 65_000;
const MAX_BYTES = 2 ** 31;

/** Every picture of every input. Whatever is missing or incomplete is listed in problems.txt. */
export async function zip(request: ZipRequest, onProgress: (done: number) => void): Promise<Download> {
  const { inputs, to } = request;
  const options = { to, background: backgroundOf(request) };
  const outputs: { stem: string; data: Blob }[] = [];
  const losses: string[] = [];
  let size = 0;
  for (const [index, stem] of stemsOf(inputs).entries()) {
    onProgress(index);
    const report = (sentences: readonly string[]): void => {
      losses.push(...sentences.map((sentence) => `${printable(inputs[index].path)}: ${sentence}`));
    };
    const fail = (error: unknown): void => report([`Left out. ${sentenceOf(problemOf(error))}`]);
    const file = await fileOf(inputs[index]).catch(fail);
    if (!file) continue;
    report(lossesOf(file.diagnostics));
    for (const { pictures, label } of planOutputs(file, { to, all: true })) {
      const written = await write(pictures, options).catch(fail);
      if (!written) continue;
      report(written.losses);
      outputs.push({ stem: label === undefined ? stem : `${stem}-${label}`, data: written.data });
      if ((size += written.data.size) > MAX_BYTES || outputs.length > MAX_ENTRIES) {
        throw new DecodeError("limit-exceeded", 0, "there is too much for one zip; download fewer files at a time");
      }
    }
  }

  const entries: Zippable = {};
  for (const [index, stem] of uniqueNames(outputs.map(({ stem }) => stem)).entries()) {
    entries[`${stem}.${to}`] = new Uint8Array(await outputs[index].data.arrayBuffer());
  }
  if (losses.length > 0) entries["problems.txt"] = new TextEncoder().encode(`${losses.join("\n")}\n`);
  // PNG and PDF are compressed already.
  const archive = zipSync(entries, { level: to === "svg" ? 6 : 0 });
  return { name: `paleopix-${to}.zip`, data: new Blob([archive], { type: "application/zip" }), losses };
}

/** Names that would clash keep their extension. */
function stemsOf(inputs: readonly Input[]): string[] {
  const stems = inputs.map(({ path }) => stemOf(path));
  const uses = new Map<string, number>();
  for (const stem of stems) uses.set(stem.toLowerCase(), (uses.get(stem.toLowerCase()) ?? 0) + 1);
  return stems.map((stem, index) => (uses.get(stem.toLowerCase()) === 1 ? stem : safePath(inputs[index].path)));
}
