import type { PictRecord } from "./records.js";

/** The picture comments that we act on. */
export const Comment = {
  textBegin: 150,
  textEnd: 151,
  textCenter: 154,
  polyBegin: 160,
  polyEnd: 161,
  polyIgnore: 163,
  polySmooth: 164,
  polyClose: 165,
  dashedLine: 180,
  dashedStop: 181,
  setLineWidth: 182,
  postScriptBegin: 190,
  postScriptEnd: 191,
  postScriptHandle: 192,
  textIsPostScript: 194,
  postScriptBeginNoSave: 196,
  rotateBegin: 200,
  rotateEnd: 201,
  rotateCenter: 202,
  iccProfile: 224,
} as const;

/** Says which piece of a profile a comment holds. */
export const IccSelector = { first: 0, continuation: 1, end: 2 } as const;

export const commentOf = (record: PictRecord): number | undefined => ("comment" in record ? record.comment : undefined);
