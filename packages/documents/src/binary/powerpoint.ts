// PowerPoint keeps its blips end to end in one stream, and the entries that point at them in another.
import type { Budget } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { applyEdits, copyOf, replaceSpan } from "../edits.js";
import { PICT_BLIP } from "../find/blip.js";
import { encrypted, notUnderstood, tooOld } from "../refusals.js";
import type { Size } from "../types.js";
import { scaled, type Use } from "../uses.js";
import type { Stream } from "./compound-file.js";
import type { Layout, Slot, TopStreams } from "./layout.js";
import { type DrawingRecord, fill, Records } from "./records.js";
import { CLIENT_ANCHOR, pictureShapes, sizeOfBox } from "./shapes.js";
import { blipOffset, describeBlip, DRAWING_GROUP, entriesOf, pngsIn, setBlipOffset, STORE } from "./store.js";

const TYPE = {
  document: 1000,
  slideReference: 1011,
  drawingGroup: 1035,
  recolouring: 4071,
  slideList: 4080,
  edit: 4085,
  currentUser: 4086,
  directory: 6002,
  clientData: 0xf011,
} as const;
const CURRENT_EDIT = 16;
/** The fields of an edit. Only that of an encrypted file goes on past `end`. */
const EDIT = { previous: 8, directory: 12, document: 16, end: 28 } as const;
const ID_BITS = 20;
const POINTS_PER_UNIT = 72 / 576;
const SMALL_ANCHOR_BYTES = 8;

interface PictSlot extends Slot {
  readonly blip: DrawingRecord;
}

export function readPresentation(main: Stream, streams: TopStreams, budget: Budget): Layout {
  const user = streams.get("current user")?.bytes;
  if (!user || le16(user, 2) !== TYPE.currentUser) throw tooOld("a file of PowerPoint 95");
  const records = new Records(main.bytes, budget, main.offset);
  const { document, objects } = readEdits(records, le32(user, CURRENT_EDIT));
  const top = records.between(0);
  if (!fill(top, 0, main.bytes.length) && main.bytes.subarray(top.at(-1)?.end).some((byte) => byte !== 0)) {
    throw notUnderstood(main.offset, "the presentation's records are damaged");
  }

  // Each incremental save adds a document with a store of its own, and they share the blips.
  const storeOf = (one: DrawingRecord): DrawingRecord[] =>
    entriesOf(records, records.find(one, TYPE.drawingGroup, DRAWING_GROUP, STORE));
  const documents = top.filter(({ type }) => type === TYPE.document);
  if (!documents.some(({ start }) => start === document.start)) {
    throw notUnderstood(main.offset, "the presentation's directory points into another record");
  }
  const entries = documents.flatMap(storeOf).flatMap((entry) => {
    const position = blipOffset(main.bytes, entry);
    return position === undefined ? [] : [{ start: entry.start, position }];
  });

  const stream = streams.get("pictures") ?? { ...main, bytes: new Uint8Array(0) };
  const blips = new Records(stream.bytes, budget, stream.offset);
  const slots = new Map<number | undefined, PictSlot>();
  for (const { position } of entries) {
    if (le16(stream.bytes, position + 2) !== PICT_BLIP) continue;
    const blip = blips.at(position);
    if (!blip) throw notUnderstood(stream.offset, "a picture runs past the end of its stream");
    slots.set(position, { stream, position, blip });
  }
  const store = storeOf(document).map((entry) => slots.get(blipOffset(main.bytes, entry)));

  return {
    format: "ppt",
    slots: [...slots.values()],
    uses: usesOf(records, document, objects, store),
    suspects: [main],
    pngs: entries.flatMap(({ position }) => pngsIn(stream.bytes, blips.at(position))),
    rewrite(replacements) {
      const edits = [...slots.values()].flatMap((slot) => {
        const blip = replacements.get(slot);
        return blip ? [replaceSpan(slot.blip, blip)] : [];
      });
      edits.sort((a, b) => a.start - b.start);
      const patched = copyOf(main.bytes);
      let passed = 0;
      let shift = 0;
      for (const { start, position } of [...entries].sort((a, b) => a.position - b.position)) {
        while (passed < edits.length && edits[passed].start < position) {
          const edit = edits[passed++];
          if (edit.end > position) throw notUnderstood(stream.offset, "two of its pictures overlap");
          shift += edit.insert.length - (edit.end - edit.start);
        }
        if (position < stream.bytes.length) setBlipOffset(patched, start, position + shift);
        const slot = slots.get(position);
        const blip = slot && replacements.get(slot);
        if (blip) describeBlip(patched, start, blip);
      }
      return new Map([
        [main, patched],
        [stream, applyEdits(stream.bytes, edits)],
      ]);
    },
  };
}

/** Follows the saves from the newest back, and gives the newest version of each object by its id. */
function readEdits(records: Records, newest: number): { document: DrawingRecord; objects: Map<number, number> } {
  const { bytes, budget, offset } = records;
  const expect = (start: number | undefined, type: number): DrawingRecord => {
    const record = start === undefined ? undefined : records.at(start);
    if (record?.type !== type) throw notUnderstood(offset, "the presentation's directory is damaged");
    return record;
  };
  const objects = new Map<number, number>();
  const seen = new Set<number>();
  let start = newest;
  do {
    seen.add(start);
    const edit = expect(start, TYPE.edit);
    if (edit.end - edit.body > EDIT.end) throw encrypted();
    const directory = expect(le32(bytes, edit.body + EDIT.directory), TYPE.directory);
    budget.spendWork((directory.end - directory.body) / 4, offset);
    // A directory is runs: a first id with a count, and then that many offsets.
    let id = 0;
    let left = 0;
    for (let at = directory.body; at < directory.end; at += 4) {
      const value = le32(bytes, at);
      if (left === 0) {
        id = value % 2 ** ID_BITS;
        left = value >>> ID_BITS;
        continue;
      }
      if (!objects.has(id)) objects.set(id, value);
      id++;
      left--;
    }
    start = le32(bytes, edit.body + EDIT.previous);
  } while (start !== 0 && !seen.has(start));
  const documentId = le32(bytes, expect(newest, TYPE.edit).body + EDIT.document);
  return { document: expect(objects.get(documentId), TYPE.document), objects };
}

/** The slides in order, and then the masters and notes. */
function usesOf(
  records: Records,
  document: DrawingRecord,
  objects: ReadonlyMap<number, number>,
  store: readonly (Slot | undefined)[],
): Use<Slot>[] {
  const { bytes } = records;
  const list = records.childrenOf(document).find(({ type, instance }) => type === TYPE.slideList && instance === 0);
  const references = records.childrenOf(list).filter(({ type }) => type === TYPE.slideReference);
  const numbers = new Map(references.map(({ body }, index) => [le32(bytes, body), index + 1]));

  return [...new Set([...numbers.keys(), ...objects.keys()])].flatMap((id) => {
    const page = records.at(objects.get(id) ?? bytes.length);
    return pictureShapes(records, page, (shape) => sizeOfAnchor(records, shape)).flatMap(({ record, entry, shown }) => {
      const slot = store[entry];
      if (!slot) return [];
      const recolouring = records.find(record, TYPE.clientData, TYPE.recolouring);
      if (recolouring && bytes[recolouring.body] & 1) {
        const message = "the presentation recolours it, which may not apply to a PNG";
        slot.warning = { severity: "loss", code: "approximated", offset: slot.stream.offset, message };
      }
      return [{ key: slot, shown, slide: numbers.get(id) }];
    });
  });
}

function sizeOfAnchor(records: Records, shape: DrawingRecord): Size | undefined {
  const anchor = records.find(shape, CLIENT_ANCHOR);
  if (!anchor) return undefined;
  if (anchor.end - anchor.body > SMALL_ANCHOR_BYTES)
    return scaled(sizeOfBox(records.bytes, anchor.body), POINTS_PER_UNIT);
  const [top, left, right, bottom] = [0, 2, 4, 6].map((at) => (le16(records.bytes, anchor.body + at) << 16) >> 16);
  return scaled({ width: right - left, height: bottom - top }, POINTS_PER_UNIT);
}
