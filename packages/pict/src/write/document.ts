import { ByteWriter, type DiagnosticLog } from "@paleopix/bytes";
import { POINTS_PER_INCH, type Rect, rectOfSize, rectRegion } from "@paleopix/scene/geometry";
import { Comment, IccSelector } from "../comments.js";
import type { PictDocument, PictRecord } from "../records.js";
import { encodeRegion } from "../region.js";
import { MAX_COORDINATE } from "./coordinates.js";
import type { Resolution } from "./pixels.js";

/** The picture's coordinate space, whose corner is at (0, 0). */
export interface Sheet {
  readonly area: Rect;
  readonly resolution: Resolution;
  readonly version: 1 | 2;
  readonly iccProfile?: Uint8Array;
}

const ICC_PIECE_BYTES = 32_000;

/** The nearest resolution at which the header and the frame can describe an area. */
export function storableResolution({ right, bottom }: Rect, wanted: Resolution, log: DiagnosticLog): Resolution {
  const nearest = (pixels: number, perInch: number): number =>
    Math.min(MAX_COORDINATE, Math.max(1, (pixels * POINTS_PER_INCH) / MAX_COORDINATE, perInch || POINTS_PER_INCH));
  const x = nearest(right, wanted.x);
  const y = nearest(bottom, wanted.y);
  if (x !== wanted.x || y !== wanted.y) {
    log.remark("approximated", 0, `PICT cannot hold this physical size, so the resolution is ${Math.round(x)} dpi`);
  }
  return { x, y };
}

/** Puts the header, the first clip and the end round a picture's drawing. */
export function documentOf(sheet: Sheet, drawing: readonly PictRecord[], log: DiagnosticLog): PictDocument {
  const { area, resolution, version, iccProfile } = sheet;
  const points = (pixels: number, perInch: number): number =>
    Math.max(1, Math.round((pixels * POINTS_PER_INCH) / perInch));
  const header: PictRecord = { kind: "extendedHeader", hRes: resolution.x, vRes: resolution.y, srcRect: area };
  const records: PictRecord[] = [
    { kind: "version", version },
    ...(version === 2 ? [header] : []),
    // The first QuickDraw draws nothing until it has a clip.
    { kind: "clip", region: encodeRegion(rectRegion(area)) },
    ...(iccProfile ? profileComments(iccProfile) : []),
    ...drawing,
    { kind: "end" },
  ];
  const frame = rectOfSize(points(area.right, resolution.x), points(area.bottom, resolution.y));
  return { frame, records, diagnostics: log.diagnostics };
}

function profileComments(profile: Uint8Array): PictRecord[] {
  const comment = (selector: number, piece: ArrayLike<number> = []): PictRecord => ({
    kind: "longComment",
    comment: Comment.iccProfile,
    data: new ByteWriter().u32(selector).bytes(piece).toBytes(),
  });
  const comments: PictRecord[] = [];
  for (let at = 0; at < profile.length; at += ICC_PIECE_BYTES) {
    comments.push(
      comment(at === 0 ? IccSelector.first : IccSelector.continuation, profile.subarray(at, at + ICC_PIECE_BYTES)),
    );
  }
  return [...comments, comment(IccSelector.end)];
}
