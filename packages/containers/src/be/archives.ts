// Pictures in BMessages: archived on their own, or at any depth inside buttons, views and windows.
import type { ArchivedPicture, Job, Member } from "../types.js";
import { itemsOf, type Message, readMessage, type Span, textOf, valueOf } from "./message.js";
import { isMessage, startsLikePicture } from "./signatures.js";

/** Something that may hold pictures, with what they are to be called. */
export interface Holder extends Span {
  readonly id?: string;
  readonly name?: string;
  /** Its four-letter type as a field or a resource. */
  readonly type: string;
}

const MESSAGE_TYPES = ["MSGG", "ARCV"];
/** The `_ver` of every picture since BeOS R4. */
const CURRENT_VERSION = 1;

export function unpackMessage(bytes: Uint8Array, job: Job): Member[] {
  return findBePictures([{ bytes, offset: 0, type: "MSGG" }], job);
}

/** Goes by content, since pictures and messages are stored under any type. */
export function findBePictures(holders: readonly Holder[], job: Job): Member[] {
  const members: Member[] = [];
  const search = (holder: Holder, depth: number): void => {
    const { type, ...member } = holder;
    if (isMessage(holder.bytes) || MESSAGE_TYPES.includes(type)) job.log.attempt(() => searchMessage(holder, depth));
    else if (startsLikePicture(holder.bytes)) members.push(member);
  };
  const searchMessage = ({ type, ...member }: Holder, depth: number): void => {
    job.budget.check("maxDepth", depth, member.offset, "the nesting of messages");
    const message = readMessage(member, job);
    if (isPicture(message)) {
      members.push({ ...member, archive: archiveOf(message, member, depth, job) });
      return;
    }
    const name = itemsOf(message, "_name").map(({ bytes }) => textOf(bytes))[0] || member.name;
    for (const field of message.fields) {
      field.items.forEach((item, index) => {
        const step = field.items.length > 1 ? `${field.name}.${index}` : field.name;
        const id = member.id === undefined ? step : `${member.id}/${step}`;
        search({ ...item, id, name, type: field.type }, depth + 1);
      });
    }
  };
  for (const holder of holders) search(holder, 0);
  return members;
}

function isPicture(message: Message): boolean {
  const classes = itemsOf(message, "class").map(({ bytes }) => textOf(bytes));
  if (classes.includes("BPicture")) return message.isWhole || itemsOf(message, "_data").length > 0;
  // The class may come last, and so be cut off. Of the archives with a `_data`, only a picture has an `_endian`.
  const isUnnamed = classes.length === 0 || !message.isWhole;
  return isUnnamed && ["_data", "_endian"].every((name) => itemsOf(message, name).length > 0);
}

function archiveOf(message: Message, { offset }: Span, depth: number, job: Job): ArchivedPicture {
  const data = itemsOf(message, "_data").at(0) ?? { bytes: new Uint8Array(0), offset };
  const subpictures = itemsOf(message, "piclib").map((item) => {
    job.budget.check("maxDepth", depth + 1, item.offset, "the nesting of sub-pictures");
    const inner = job.log.attempt(() => readMessage(item, job));
    // A lost sub-picture keeps its place, because records name them by number.
    return archiveOf(inner ?? { ...message, fields: [], isWhole: false }, item, depth + 1, job);
  });
  const endian = valueOf(message, "_endian", 1)?.u8();
  return {
    version: valueOf(message, "_ver", 4)?.i32() ?? (message.isWhole ? 0 : CURRENT_VERSION),
    bigEndian: endian === undefined ? !message.littleEndian : endian !== 0,
    data: data.bytes,
    offset: data.offset,
    subpictures,
  };
}
