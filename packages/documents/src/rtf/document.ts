// Rewrites each `\macpict` group as a `\pngblip` one, and copies all else.
import { DiagnosticLog } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { applyEdits, type Edit, insertAt, replaceSpan } from "../edits.js";
import { findInGroups } from "../find/rtf.js";
import { refusalFor } from "../refusals.js";
import type { DocumentJob, DocumentPicture, Size, Structure } from "../types.js";
import { scaled, summarise, TWIPS_PER_POINT } from "../uses.js";
import { dataOf, findWord, type PictureGroup, readPictureGroups } from "./groups.js";

/** These describe the old data. The crops, scales and properties stay. */
const OUTDATED = ["macpict", "picw", "pich", "picwgoal", "pichgoal", "bliptag", "blipupi", "picbmp", "picbpp", "bin"];
const PNG_SIZE = { width: 16, height: 20 } as const;
const PICT_FRAME = { top: 2, left: 4, bottom: 6, right: 8 } as const;
const HEX_DIGITS = new TextEncoder().encode("0123456789abcdef");
const BYTES_PER_LINE = 64;
const LINE_FEED = 0x0a;

export function readRtfDocument(bytes: Uint8Array, job: DocumentJob): Structure {
  const log = new DiagnosticLog();
  const groups = readPictureGroups(bytes, { ...job, log });
  if (log.diagnostics.length > 0) throw refusalFor(log.diagnostics[0]);
  const found = findInGroups(bytes, groups, job);

  const pictures = new Map<DocumentPicture, PictureGroup>();
  let order = 0;
  for (const [index, group] of groups.entries()) {
    const picture = found.get(group);
    if (!picture?.isPict) continue;
    // Word follows a picture or a shape with a copy for old readers, which new ones pass over.
    const previous = index > 0 ? groups[index - 1] : undefined;
    const followsPict = previous !== undefined && found.get(previous)?.isPict;
    if (group.setting === "nonshppict" && previous?.setting === "shppict" && !followsPict) continue;
    // A floating object is both its shape's picture and an object in that shape's text.
    const isShapesObject = group.setting === "shpinst" && !group.shapeEdges && previous?.shapeEdges !== undefined;
    const isCopy = isShapesObject || group.setting === "nonshppict" || group.setting === "shprslt";
    if (!isCopy || !followsPict) order++;
    const { id, offset, diagnostics = [] } = picture;
    const shown = shownSize(group, picture.bytes);
    pictures.set({ id, offset, bytes: picture.bytes, place: { order }, shown, takesSvg: false, diagnostics }, group);
  }

  return {
    format: "rtf",
    pictures: [...pictures.keys()],
    isSigned: false,
    pngs: () => groups.filter((group) => findWord(group, "pngblip")).map((group) => dataOf(bytes, group).bytes),
    rewrite(replacements) {
      const edits = [...replacements].flatMap(([picture, { png }]) => editsFor(pictures.get(picture)!, picture, png));
      return applyEdits(bytes, edits);
    },
  };
}

/** The size in twips before scaling. Old files give only the PICT's size in points, or nothing. */
function goalSize(group: PictureGroup, pict: Uint8Array): Size {
  const edge = (at: number): number => (be16(pict, at) << 16) >> 16;
  const goal = (name: string, frame: number): number =>
    findWord(group, `${name}goal`)?.value || TWIPS_PER_POINT * (findWord(group, name)?.value || frame);
  return {
    width: goal("picw", edge(PICT_FRAME.right) - edge(PICT_FRAME.left)),
    height: goal("pich", edge(PICT_FRAME.bottom) - edge(PICT_FRAME.top)),
  };
}

function shownSize(group: PictureGroup, pict: Uint8Array): Size | undefined {
  const scale = (name: string): number => (findWord(group, name)?.value || 100) / 100;
  const [left, top, right, bottom] = group.shapeEdges ?? [0, 0, 0, 0];
  const sizes = [
    scaled(goalSize(group, pict), scale("picscalex"), scale("picscaley")),
    { width: right - left, height: bottom - top },
  ];
  return summarise(sizes.map((size) => ({ key: group, shown: scaled(size, 1 / TWIPS_PER_POINT) }))).get(group)?.shown;
}

function editsFor(group: PictureGroup, picture: DocumentPicture, png: Uint8Array): Edit[] {
  const outdated = [
    ...group.words.filter(({ name }) => OUTDATED.includes(name)),
    ...group.groups.filter(({ name }) => name === "blipuid"),
    ...group.data,
  ];
  const goal = goalSize(group, picture.bytes);
  const pixels = `\\picw${be32(png, PNG_SIZE.width)}\\pich${be32(png, PNG_SIZE.height)}`;
  return [
    ...outdated.map((span) => replaceSpan(span, "")),
    insertAt(group.end, `${pixels}\\picwgoal${goal.width}\\pichgoal${goal.height}\\pngblip `),
    insertAt(group.end, hexLines(png)),
  ];
}

function hexLines(data: Uint8Array): Uint8Array {
  const text = new Uint8Array(2 * data.length + Math.ceil(data.length / BYTES_PER_LINE));
  let end = 0;
  for (let at = 0; at < data.length; at++) {
    if (at % BYTES_PER_LINE === 0) text[end++] = LINE_FEED;
    text[end++] = HEX_DIGITS[data[at] >> 4];
    text[end++] = HEX_DIGITS[data[at] & 15];
  }
  return text;
}
