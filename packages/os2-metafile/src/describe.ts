import { coordinateSizeOf } from "./layout/descriptor.js";
import { type PictureChoice, pictureCount, recordsOfPicture } from "./pictures.js";
import { frameOf } from "./play/frame.js";
import { commentOf } from "./play/resources.js";
import type { MetafileDocument } from "./records.js";
import { filterKind, findKind } from "./tagged.js";

/** What a metafile says about itself. */
export interface MetafileDescription {
  /** The natural size in pixels; absent if the file states no frame. */
  readonly width?: number;
  readonly height?: number;
  readonly coordinateBits: 16 | 32;
  readonly segments: number;
  readonly bitmaps: number;
  /** Untrusted text from the file. */
  readonly comment?: string;
  /** How many graphics objects there are to choose from with `index`, if there are several. */
  readonly pictures?: number;
}

/** The facts that are known without playing the metafile. */
export function describe(document: MetafileDocument, choice: PictureChoice = {}): MetafileDescription {
  const records = recordsOfPicture(document.records, choice);
  const pictures = pictureCount(document.records);
  const descriptor = findKind(records, "graphicsDescriptor")?.items ?? [];
  const frame = frameOf(descriptor);
  const headers = filterKind(records, "graphicsData").flatMap(({ orders }) => filterKind(orders, "beginSegment"));

  return {
    width: frame?.width,
    height: frame?.height,
    coordinateBits: coordinateSizeOf(descriptor) === 2 ? 16 : 32,
    segments: headers.length,
    bitmaps: filterKind(records, "beginImageObject").length,
    comment: commentOf(records),
    pictures: pictures > 1 ? pictures : undefined,
  };
}
