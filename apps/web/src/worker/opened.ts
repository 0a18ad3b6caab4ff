// Reads the user's files by range, and remembers the latest file, picture and drawing.
import { DecodeError, type Diagnostic, hasLoss } from "@paleopix/bytes";
import {
  type Collection,
  describePassedOver,
  type Drawing,
  findFonts,
  type FoundPicture,
  isPassedOver,
  type Picture,
  readCollection,
  sourceOfBlob,
} from "@paleopix/convert";
import type { Look } from "@paleopix/scene";
import { problemOf } from "../problems.js";
import type { FontFile, Input, Listing, PictureRequest, ResultOf } from "../protocol.js";
import { formatName } from "../words.js";

/** In a larger file, going straight to one picture is quicker than finding those before it. */
const MAX_WALKED_BYTES = 2 ** 25;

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

const lastFonts = lastResult<Uint8Array[]>();
const lastWalk = lastResult<Walk>();
const lastPicture = lastResult<Picture>();
const lastDrawing = lastResult<Drawing>();

export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

export const blobOf = (bytes: Uint8Array): Blob => new Blob([bytes as Uint8Array<ArrayBuffer>]);

export function dataOf({ data }: Input): Blob {
  if (!data) throw new DecodeError("io", 0, "the browser was not allowed to read this");
  return data;
}

const fontKeysOf = ({ fonts = [] }: Input): string => fonts.map(({ key }) => key).join();

/** The same arrays each time, so that each font is parsed once. */
export const fontsOf = (input: Input): Promise<Uint8Array[]> =>
  lastFonts([fontKeysOf(input)], () => Promise.all((input.fonts ?? []).map(({ data }) => bytesOf(data))));

/** Goes through a file's pictures as far as it is asked to. */
export class Walk {
  readonly #found: FoundPicture[] = [];
  readonly #collection: Collection;
  readonly #pictures: AsyncIterator<FoundPicture>;
  readonly #path: string;
  #failure?: Diagnostic;

  constructor(input: Input, fonts: readonly Uint8Array[], pick?: string) {
    const { scan, script } = input;
    const resourceFork = input.resourceFork && sourceOfBlob(input.resourceFork);
    this.#collection = readCollection(sourceOfBlob(dataOf(input)), { scan, script, fonts, resourceFork, pick });
    this.#pictures = this.#collection[Symbol.asyncIterator]();
    this.#path = input.path;
  }

  /** Complete once `at` has found no picture. */
  get listing(): Listing {
    const { format, details, diagnostics, facts } = this.#collection;
    const passedOver = this.#collection.passedOver.map((group) => ({
      kind: group.kind === "other-format" && group.format ? formatName(group.format) : describePassedOver(group),
      count: group.count,
      examples: group.paths.map((path) => `${this.#path}: ${path}`),
    }));
    const known = { format, details, passedOver, isPassedOver: false };
    const problem = this.#failure;
    if (!problem) return { ...known, diagnostics };
    if (this.#found.length > 0) return { ...known, diagnostics: [...diagnostics, problem] };
    const label = { name: this.#path, type: facts.type };
    return { ...known, diagnostics: [], problem, isPassedOver: isPassedOver(problem, label) };
  }

  async at(index: number): Promise<FoundPicture | undefined> {
    try {
      while (this.#found.length <= index) {
        const step = await this.#pictures.next();
        if (step.done) break;
        this.#found.push(step.value);
      }
    } catch (error) {
      this.#failure = problemOf(error);
    }
    return this.#found.at(index);
  }
}

export const walkOf = (input: Input, pick?: string): Promise<Walk> =>
  lastWalk([input.key, input.scan, input.script, fontKeysOf(input), pick], async () => {
    return new Walk(input, await fontsOf(input), pick);
  });

export async function foundOf({ input, index, id }: PictureRequest): Promise<FoundPicture> {
  const pick = dataOf(input).size > MAX_WALKED_BYTES ? id : undefined;
  const walk = await walkOf(input, pick);
  const found = await walk.at(pick === undefined ? index : 0);
  if (found) return found;
  const { problem } = walk.listing;
  throw problem
    ? DecodeError.from(problem)
    : new DecodeError("io", 0, "the picture is gone; the file may have changed");
}

export async function pictureOf(request: PictureRequest): Promise<Picture> {
  const found = await foundOf(request);
  return lastPicture([found], () => found.open());
}

export async function drawingOf(request: PictureRequest): Promise<Drawing & { look: Look }> {
  const picture = await pictureOf(request);
  const { look = picture.naturalLook, transparent: alpha = false } = request;
  return { ...(await lastDrawing([picture, look, alpha], () => picture.draw({ look, alpha }))), look };
}

const numberIn = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);

export async function next(request: PictureRequest): Promise<ResultOf<"next">> {
  const walk = await walkOf(request.input);
  const found = await walk.at(request.index);
  if (!found) return { listing: walk.listing };
  const { id, path, name, format, alternative, place } = found;
  // Whatever stops it from being opened is told when it is drawn.
  const { width, height, depth, details } = (await pictureOf(request).catch(() => undefined)) ?? {};
  const points = numberIn(details?.points);
  const deviceDpi = numberIn(details?.deviceDpi);
  return { picture: { id, path, name, format, alternative, place, width, height, depth, points, deviceDpi } };
}

export async function fonts({ input }: { input: Input }): Promise<FontFile[]> {
  const resourceFork = input.resourceFork && sourceOfBlob(input.resourceFork);
  const found = await findFonts(sourceOfBlob(dataOf(input)), { resourceFork });
  return found.map(({ bytes, families, diagnostics }, index) => ({
    key: `${input.key}/${index}`,
    data: blobOf(bytes),
    families,
    isDamaged: hasLoss(diagnostics),
  }));
}
