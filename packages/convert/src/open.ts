import { Budget, type ByteSource, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import { LazyCollection } from "./collection/index.js";
import type { FoundPicture } from "./collection/types.js";
import { checked, type Given, type Input, sourceOf } from "./options.js";
import type { EmbeddedFile, OpenedFile, OpenOptions, Picture } from "./types.js";

/**
 * Finds and parses all the pictures in a file, going by its content alone. Throws `DecodeError` if it yields none.
 * They are in memory together, and so share one budget; `readCollection` is for inputs that are too large for that.
 */
export async function open(input: Input, options: Given<OpenOptions> = {}): Promise<OpenedFile> {
  const { limits, resourceFork, scan, modernImages, fonts, script, signal } = checked<OpenOptions>(options);
  const source = sourceOf(input);
  const budget = new Budget(limits);
  checkInputSize(source, budget);
  const collection = new LazyCollection(
    source,
    { limits, resourceFork, scan, modernImages, fonts, script, signal },
    budget,
  );
  const opened: FoundPicture[] = [];
  const pictures: Picture[] = [];
  const ofPictures = new DiagnosticLog();
  for await (const found of collection) {
    try {
      const picture = await found.open();
      pictures.push(picture);
      opened.push(found);
      // Damage to an entry's stored bytes is the file's too, for a caller that only extracts them.
      ofPictures.addAll(collection.currentDamage);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      ofPictures.add(error.diagnostic);
    }
  }
  const log = new DiagnosticLog();
  log.addAll([...collection.diagnostics, ...ofPictures.diagnostics]);
  const { format = "container", details } = collection;
  const { diagnostics } = log;
  if (pictures.length === 0) throw DecodeError.from(diagnostics.find(({ severity }) => severity === "loss")!);
  return { format, pictures, details, diagnostics, embedded: () => embeddedIn(opened) };
}

export function checkInputSize({ size }: ByteSource, budget: Budget): void {
  budget.check("maxInputBytes", size, 0, `an input of ${size} bytes`);
}

async function embeddedIn(pictures: readonly FoundPicture[]): Promise<EmbeddedFile[]> {
  const files: EmbeddedFile[] = [];
  for (const picture of pictures) files.push(...(await picture.originals()).files);
  return files;
}
