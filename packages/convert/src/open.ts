import { Budget, DecodeError, identifyForeign } from "@paleopix/bytes";
import { uniqueNames } from "./names.js";
import { createPicture } from "./picture.js";
import { READERS } from "./readers/index.js";
import { modernFormatOf } from "./readers/modern-format.js";
import type { Contents, ReadContext } from "./readers/reader.js";
import type { OpenedFile, OpenOptions } from "./types.js";

/** Finds the pictures in a file, going by its content alone. Throws `DecodeError` if it yields none. */
export async function open(bytes: Uint8Array, options: OpenOptions = {}): Promise<OpenedFile> {
  const budget = new Budget(options.limits);
  budget.check("maxInputBytes", bytes.length, 0, `an input of ${bytes.length} bytes`);
  const contents = await readInput(bytes, budget, options);
  if (!contents) throw new DecodeError("unrecognised", 0, explainUnknown(bytes, options));
  const { format, sources, details = {}, diagnostics = [] } = contents;
  if (sources.length === 0) {
    const cause = diagnostics.find(({ severity }) => severity === "loss");
    if (cause) throw DecodeError.from(cause);
    throw new DecodeError("unrecognised", 0, `this ${format} file holds no picture in a format that paleopix reads`);
  }
  const ids = uniqueNames(sources.map(({ id }) => id ?? "1"));
  const surroundings = { input: bytes, options, alone: sources.length === 1 };
  const pictures = sources.map((source, index) => createPicture(source, ids[index], surroundings));
  return { format, pictures, details, diagnostics, embedded: async () => (await contents.embedded?.()) ?? [] };
}

async function readInput(bytes: Uint8Array, budget: Budget, options: OpenOptions): Promise<Contents | undefined> {
  const readPart: ReadContext["open"] = (part, fork) => read(part, contextAt(0, budget, options, fork));
  if (!options.resourceFork?.length) return readPart(bytes);
  const { readTwins } = await import("./readers/container-contents.js");
  return readTwins(bytes, options.resourceFork, { budget, options, open: readPart });
}

async function read(bytes: Uint8Array, context: ReadContext): Promise<Contents | undefined> {
  const contents = await readKnown(bytes, context);
  if (!context.options.scan || contents?.sources.length) return contents;
  const { readByScanning } = await import("./readers/container-contents.js");
  return readByScanning(bytes, contents, context);
}

async function readKnown(bytes: Uint8Array, context: ReadContext): Promise<Contents | undefined> {
  const modern = context.options.modernImages && modernFormatOf(bytes);
  if (modern) return (await import("./readers/modern-image.js")).readModernImage(bytes, modern, context);
  for (const load of READERS) {
    const reader = await load();
    if (reader.detect(bytes)) return reader.read(bytes, context);
  }
  return undefined;
}

function contextAt(depth: number, budget: Budget, options: OpenOptions, resourceFork?: Uint8Array): ReadContext {
  return {
    budget,
    options,
    resourceFork,
    async open(bytes, fork) {
      budget.check("maxDepth", depth + 1, 0, "the nesting of containers");
      // A document's PNGs and JPEGs are never what was asked for.
      return read(bytes, contextAt(depth + 1, budget, { ...options, modernImages: false }, fork));
    },
  };
}

function explainUnknown(bytes: Uint8Array, { scan }: OpenOptions): string {
  if (bytes.length === 0) return "the file is empty";
  const foreign = identifyForeign(bytes);
  if (foreign) return `this is a ${foreign} file, not a legacy picture; open it with an ordinary viewer`;
  if (scan) return "the file is in no format that paleopix knows, and searching it found no whole picture";
  return "the file is in no format that paleopix knows; --scan searches it for pictures";
}
