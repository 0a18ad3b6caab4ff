import { coordinateSizeOf } from "./layout/descriptor.js";
import { frameOf } from "./play/frame.js";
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
}

/** The facts that are known without playing the metafile. */
export function describe({ records }: MetafileDocument): MetafileDescription {
  const descriptor = findKind(records, "graphicsDescriptor")?.items ?? [];
  const frame = frameOf(descriptor);
  const headers = filterKind(records, "graphicsData").flatMap(({ orders }) => filterKind(orders, "beginSegment"));
  const comment = findKind(findKind(records, "beginDocument")?.triplets ?? [], "comment")?.text;
  return {
    width: frame?.width,
    height: frame?.height,
    coordinateBits: coordinateSizeOf(descriptor) === 2 ? 16 : 32,
    segments: headers.length,
    bitmaps: filterKind(records, "beginImageObject").length,
    comment: comment?.split("\0")[0].trim() || undefined,
  };
}
