// Word's streams are full of offsets into each other. So nothing is moved: each new picture is added at the end of its
// stream, and what pointed at the old one is pointed there.
import type { Budget } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { applyEdits, copyOf, type Edit, insertAt, refuseIfOverlapping, replaceSpan, setLe32 } from "../edits.js";
import { PICT_BLIP } from "../find/blip.js";
import { notUnderstood, tooOld } from "../refusals.js";
import type { Size } from "../types.js";
import { scaled, TWIPS_PER_POINT, type Use } from "../uses.js";
import type { Stream } from "./compound-file.js";
import type { Layout, Slot, TopStreams } from "./layout.js";
import { type DrawingRecord, Records } from "./records.js";
import { pictureShapes, sizeOfBox } from "./shapes.js";
import { blipOffset, describeBlip, DRAWING_GROUP, entriesOf, pngsIn, setBlipOffset, STORE } from "./store.js";
import { clearBlock, movedBlock, readBlock } from "./word-inline.js";
import { readReferences, spanOfTable, WORD_TABLE, type WordStreams } from "./word-text.js";

const HEADER = { version: 0x02, flags: 0x0a, shortCount: 0x20, longCount: 0x3e, bytesInUse: 0x40, textLength: 0x4c };
const WORD_97 = { version: 0xc1, shortCount: 14, longCount: 22 } as const;
const USES_SECOND_TABLE = 0x0200;
const ANCHOR_BYTES = 26;

/** Inline pictures, or floating ones. */
interface Pictures extends Pick<Layout, "slots" | "pngs"> {
  readonly uses: readonly (Use<Slot> & { readonly character: number })[];
  /** Patches `copies`, and returns the edits that add to the stream of blips and clear the old ones. */
  rewrite(blips: ReadonlyMap<Slot, Uint8Array>, copies: ReadonlyMap<Stream, Uint8Array>): Edit[];
}

export function readWordDocument(main: Stream, top: TopStreams, budget: Budget): Layout {
  const field = (at: number): number => le16(main.bytes, at);
  if (field(HEADER.version) < WORD_97.version) throw tooOld("a file of Word 6 or 95");
  const table = top.get(field(HEADER.flags) & USES_SECOND_TABLE ? "1table" : "0table");
  if (!table || field(HEADER.shortCount) !== WORD_97.shortCount || field(HEADER.longCount) !== WORD_97.longCount) {
    throw notUnderstood(main.offset, "Word's header is damaged or its table stream is missing");
  }
  const data = top.get("data") ?? { ...main, entry: -1, bytes: new Uint8Array(0) };
  const inline = readInline({ main, table }, data, budget);
  const floating = readFloating({ main, table }, budget);

  return {
    format: "doc",
    slots: [...inline.slots, ...floating.slots],
    uses: [...inline.uses, ...floating.uses].sort((a, b) => a.character - b.character),
    suspects: [main, table, data],
    pngs: [...inline.pngs, ...floating.pngs],
    rewrite(blips) {
      const copies = new Map([main, table].map((stream) => [stream, copyOf(stream.bytes)]));
      copies.set(data, applyEdits(data.bytes, inline.rewrite(blips, copies)));
      const edits = floating.rewrite(blips, copies);
      const longer = applyEdits(copies.get(main)!, edits);
      if (edits.length > 0) setLe32(longer, HEADER.bytesInUse, longer.length);
      return copies.set(main, longer);
    },
  };
}

function readInline(streams: WordStreams, stream: Stream, budget: Budget): Pictures {
  const data = new Records(stream.bytes, budget, stream.offset);
  const references = readReferences(streams, budget);
  const blocks = [...new Set(references.map(({ block }) => block))].flatMap((start) => readBlock(data, start) ?? []);
  refuseIfOverlapping(blocks, stream.offset);
  const entries = blocks.flatMap((block) => block.entries);
  const slots = new Map<DrawingRecord, Slot>();
  for (const { record, blip } of entries)
    if (blip.type === PICT_BLIP) slots.set(record, { stream, position: blip.start });
  const blockAt = new Map(blocks.map((block) => [block.start, block]));

  return {
    slots: [...slots.values()],
    pngs: entries.flatMap(({ blip }) => pngsIn(stream.bytes, blip)),
    uses: references.flatMap(({ block: start, character }) => {
      const block = blockAt.get(start);
      if (!block || character === undefined) return [];
      budget.spendWork(block.entries.length, stream.offset);
      const keys = block.entries.flatMap(({ record }) => slots.get(record) ?? []);
      return keys.map((key) => ({ key, character, shown: block.shown }));
    }),
    rewrite(blips, copies) {
      const edits: Edit[] = [];
      const moves = new Map<number, number>();
      let end = stream.bytes.length;
      for (const block of blocks) {
        const own = new Map<DrawingRecord, Uint8Array>();
        for (const { record } of block.entries) {
          const slot = slots.get(record);
          const blip = slot && blips.get(slot);
          if (blip) own.set(record, blip);
        }
        if (own.size === 0) continue;
        const moved = movedBlock(stream.bytes, block, end, own);
        edits.push(clearBlock(block), insertAt(stream.bytes.length, moved));
        moves.set(block.start, end);
        end += moved.length;
      }
      for (const reference of references) {
        setLe32(copies.get(reference.stream)!, reference.at, moves.get(reference.block) ?? reference.block);
      }
      return edits;
    },
  };
}

/** Their store is in the table stream, and their blips in the main one. */
function readFloating(streams: WordStreams, budget: Budget): Pictures {
  const { main, table } = streams;
  const drawings = new Records(table.bytes, budget, table.offset);
  const stored = new Records(main.bytes, budget, main.offset);
  const span = spanOfTable(streams, WORD_TABLE.drawings);
  const group = drawings.at(span.start, span.end);
  if (span.end > 0 && group?.type !== DRAWING_GROUP) throw notUnderstood(table.offset, "the drawings are damaged");

  const slots = new Map<number, Slot & { readonly blip: DrawingRecord }>();
  const entries = entriesOf(drawings, drawings.find(group, STORE)).map((record) => {
    const blip = stored.at(blipOffset(table.bytes, record) ?? main.bytes.length);
    if (blip?.type === PICT_BLIP && !slots.has(blip.start)) {
      slots.set(blip.start, { stream: main, position: blip.start, blip });
    }
    return { record, blip, slot: blip && slots.get(blip.start) };
  });

  refuseIfOverlapping(
    [...slots.values()].map(({ blip }) => blip),
    main.offset,
  );

  const anchors = readAnchors(streams, budget);
  const uses: Pictures["uses"][number][] = [];
  // A byte before each drawing says whether it is that of the text or that of the headers.
  let drawing = group && drawings.at(group.end + 1, span.end);
  while (drawing) {
    for (const { entry, anchorId, shown } of pictureShapes(drawings, drawing, (_, id) => anchors.get(id)?.size)) {
      const key = entries.at(entry)?.slot;
      const anchor = anchors.get(anchorId);
      if (key && anchor) uses.push({ key, shown, character: anchor.character });
    }
    drawing = drawings.at(drawing.end + 1, span.end);
  }

  return {
    slots: [...slots.values()],
    pngs: entries.flatMap(({ blip }) => pngsIn(main.bytes, blip)),
    uses,
    rewrite(blips, copies) {
      const edits: Edit[] = [];
      const moves = new Map<Slot, number>();
      let end = main.bytes.length;
      for (const { record, slot } of entries) {
        const blip = slot && blips.get(slot);
        if (!blip) continue;
        if (!moves.has(slot)) {
          const cleared = new Uint8Array(slot.blip.end - slot.blip.start);
          edits.push(replaceSpan(slot.blip, cleared), insertAt(main.bytes.length, blip));
          moves.set(slot, end);
          end += blip.length;
        }
        describeBlip(copies.get(table)!, record.start, blip);
        setBlipOffset(copies.get(table)!, record.start, moves.get(slot)!);
      }
      return edits;
    },
  };
}

/** Where in the text each floating shape is tied, and its size, by its id. The headers count as after the text. */
function readAnchors(streams: WordStreams, budget: Budget): Map<number, { character: number; size: Size }> {
  const { bytes, offset } = streams.table;
  const anchors = new Map<number, { character: number; size: Size }>();
  for (const field of [WORD_TABLE.anchors, WORD_TABLE.headerAnchors]) {
    const { start, end } = spanOfTable(streams, field);
    const count = Math.floor((end - start - 4) / (4 + ANCHOR_BYTES));
    const base = field === WORD_TABLE.anchors ? 0 : le32(streams.main.bytes, HEADER.textLength);
    for (let index = 0; index < count; index++) {
      budget.spendWork(1, offset);
      const at = start + 4 * (count + 1) + ANCHOR_BYTES * index;
      const size = scaled(sizeOfBox(bytes, at + 4), 1 / TWIPS_PER_POINT);
      anchors.set(le32(bytes, at), { character: base + le32(bytes, start + 4 * index), size });
    }
  }
  return anchors;
}
