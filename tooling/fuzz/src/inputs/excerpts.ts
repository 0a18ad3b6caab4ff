// Small files made from large ones. An input's cost grows with its size, and its chance of a finding hardly does.
import type { FontDocument, FontRecord } from "@paleopix/os2-font";
import { CODECS } from "./codecs.js";
import { thin } from "./mutate-records.js";
import { Random } from "./random.js";
import { type Seed, seedOf } from "./seeds.js";

const SMALL_BYTES = 768;
const MOST_EXCERPTS = 12;
const CHARACTERS = 4;

/** Parts of a seed, each a file of its own. There are none if it is small or has no list of records. */
export function excerptsOf({ format, bytes, document }: Seed): Seed[] {
  if (!document || format === "os2-bitmap" || bytes.length <= SMALL_BYTES) return [];
  const count = format === "os2-font" ? 1 : Math.min(MOST_EXCERPTS, Math.ceil(bytes.length / SMALL_BYTES));
  return Array.from({ length: count }, (_, index) => {
    const part = format === "os2-font" ? fewGlyphs(document as FontDocument) : thin(document, new Random(0, index));
    try {
      const excerpt = CODECS.get(format)!.serialize(part);
      return (excerpt.length < bytes.length * 0.8 && seedOf(excerpt)) || [];
    } catch {
      return [];
    }
  }).flat();
}

function fewGlyphs({ fonts }: FontDocument): Pick<FontDocument, "fonts"> {
  const shorten = (record: FontRecord): FontRecord => {
    if (record.kind === "metrics") {
      const counts = { firstChar: 0x41, lastChar: CHARACTERS - 1, defaultChar: 0, breakChar: 1 };
      return { ...record, metrics: { ...record.metrics, ...counts } };
    }
    if (record.kind !== "definition") return record;
    const end = record.characters[CHARACTERS + 1]?.dataOffset;
    return {
      ...record,
      characters: record.characters.slice(0, CHARACTERS + 1),
      glyphData: record.glyphData.slice(0, end),
    };
  };
  return { fonts: fonts.slice(0, 1).map(({ records }) => ({ records: records.map(shorten) })) };
}
