import { Budget, DecodeError } from "@paleopix/bytes";
import { open, type OpenedFile, type Picture } from "@paleopix/convert";
import type { Input, Listing, PictureRequest } from "../protocol.js";

/** Keeps one result, for as long as it is asked for by the same keys. Failures are not kept. */
export function lastResult<Result>(): (keys: unknown[], make: () => Result | Promise<Result>) => Promise<Result> {
  let last: { keys: unknown[]; result: Result } | undefined;
  return async (keys, make) => {
    if (last?.keys.every((key, index) => key === keys[index])) return last.result;
    // The old result may be large, so it is let go before the new one is made.
    last = undefined;
    last = { keys, result: await make() };
    return last.result;
  };
}

const lastFile = lastResult<OpenedFile>();

async function read(blob?: Blob): Promise<Uint8Array> {
  if (!blob) throw new DecodeError("io", 0, "the browser was not allowed to read this");
  new Budget().check("maxInputBytes", blob.size, 0, `an input of ${blob.size} bytes`);
  return new Uint8Array(await blob.arrayBuffer());
}

export const fileOf = ({ key, data, resourceFork, scan }: Input): Promise<OpenedFile> =>
  lastFile([key, scan], async () =>
    open(await read(data), { scan, resourceFork: resourceFork && (await read(resourceFork)) }),
  );

export const pictureOf = async ({ input, index }: PictureRequest): Promise<Picture> =>
  (await fileOf(input)).pictures[index];

export async function list({ input }: { input: Input }): Promise<Listing> {
  const { format, details, diagnostics, pictures } = await fileOf(input);
  const summaries = pictures.map(({ id, name, format, alternative, width, height, depth }) => {
    return { id, name, format, alternative, width, height, depth };
  });
  return { format, details, diagnostics, pictures: summaries };
}
