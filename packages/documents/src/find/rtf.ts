import { dataOf, findWord, type PictureGroup, readPictureGroups } from "../rtf/groups.js";
import type { FoundPicture, Job } from "./types.js";

/** Finds `\macpict` pictures, and the OS/2 metafiles that RTF calls `\pmmetafile`. */
export function findInRtf(bytes: Uint8Array, job: Job): FoundPicture[] {
  return [...findInGroups(bytes, readPictureGroups(bytes, job), job).values()];
}

export function findInGroups(
  bytes: Uint8Array,
  groups: readonly PictureGroup[],
  job: Job,
): Map<PictureGroup, FoundPicture> {
  const found = new Map<PictureGroup, FoundPicture>();
  for (const group of groups) {
    const isPict = findWord(group, "macpict") !== undefined;
    if (!isPict && !findWord(group, "pmmetafile")) continue;
    const data = dataOf(bytes, group);
    if (data.bytes.length === 0) job.log.remark("quirk", group.start, "a picture group holds no data");
    else found.set(group, { id: String(found.size + 1), offset: group.start, isPict, ...data });
  }
  return found;
}
