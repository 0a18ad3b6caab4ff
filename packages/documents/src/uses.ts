// A picture is stored once, and may be shown many times.
import type { DocumentPicture, Place, ShownSize, Size } from "./types.js";

export const TWIPS_PER_POINT = 20;

/** One showing of the picture that `key` stands for. */
export interface Use<Key> extends Omit<Place, "order"> {
  readonly key: Key;
  readonly shown?: ShownSize;
}

export type Usage = Pick<DocumentPicture, "place" | "shown">;

export const UNUSED: Usage = { place: {} };

/** The first place and the largest size of each picture, from its uses in reading order. */
export function summarise<Key>(uses: Iterable<Use<Key>>): Map<Key, Usage> {
  const usages = new Map<Key, Usage>();
  for (const { key, shown, slide, sheet } of uses) {
    const earlier = usages.get(key);
    const place = earlier?.place ?? {
      ...(slide !== undefined && { slide }),
      ...(sheet !== undefined && { sheet }),
      order: usages.size + 1,
    };
    usages.set(key, { place, shown: areaOf(shown) > areaOf(earlier?.shown) ? shown : earlier?.shown });
  }
  return usages;
}

/** Zero for a size that is missing or makes no sense. */
function areaOf(size: Size | undefined): number {
  if (!size || !(size.width > 0 && size.height > 0)) return 0;
  const area = size.width * size.height;
  return Number.isFinite(area) ? area : 0;
}

/** The size of the whole of a picture, from what shows when these shares of its width and height are cropped away. */
export function uncropped({ width, height }: Size, across: number, down: number): Size {
  return { width: width / (1 - across), height: height / (1 - down) };
}

export const scaled = ({ width, height }: Size, x: number, y = x): Size => ({ width: width * x, height: height * y });
