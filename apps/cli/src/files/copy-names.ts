// Names the repaired copies of documents, before any work starts.
import { basename, dirname, join } from "node:path";
import type { Input } from "./inputs.js";
import { NameBook } from "./name-book.js";
import type { NamedInput } from "./naming.js";
import { findPlace } from "./ownership.js";
import { realPath, spellOut } from "./paths.js";

/** A copy keeps its document's extension, whatever that is, so that the same program opens it. */
const EXTENSION = /(?<=.)\.[a-z][a-z\d]{1,3}$/i;

/** `NAME-repaired.EXT` for each input, under `folder` or else beside it. A name that is taken gets a number. */
export function nameCopies(inputs: readonly Input[], folder: string | undefined): NamedInput[] {
  const sources = new NameBook();
  for (const { path } of inputs) for (const name of [path, realPath(path)]) sources.add(name);
  const copies = new NameBook();

  return inputs.map((input) => {
    if (input.settled) return { input };
    const { path, mirrored } = input;
    const original = spellOut(folder === undefined ? path : join(folder, path === "-" ? "stdin" : mirrored));
    const extension = EXTENSION.exec(basename(original))?.[0] ?? "";
    const stem = join(dirname(original), `${basename(original, extension)}-repaired`);
    const guarded = folder === undefined || copies.realFolderOf(stem) === copies.realFolderOf(path);
    function* names(): Generator<string, never> {
      for (let number = 1; ; number++) {
        const name = number === 1 ? stem + extension : `${stem}-${number}${extension}`;
        // Among the user's files nothing is replaced, and an earlier copy may well be an input of this run.
        if (!copies.has(name) && (guarded || !sources.has(name))) yield name;
      }
    }
    const place = guarded ? findPlace(names(), input) : { path: names().next().value };
    for (const name of [place.path, ...(place.lookalikes ?? [])]) copies.add(name);
    return { input, destination: { ...place, prefix: `${stem}-`, extension, guarded } };
  });
}
