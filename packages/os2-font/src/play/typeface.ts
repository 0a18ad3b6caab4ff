import { type Budget, ByteReader, DecodeError, type Diagnostic, DiagnosticLog } from "@paleopix/bytes";
import { cp850, os2Charset, uglCodePoint } from "@paleopix/charsets";
import { EMPTY_REGION, type Path, rectOfSize, type Region, regionWhere } from "@paleopix/scene/geometry";
import { ABC_FLAGS, CUT_FONT, DEFINITION_HEAD_BYTES, isOutlineFont } from "../layout.js";
import { findRecord, type FontMetrics, type FontResource, type KerningPair } from "../records.js";
import { readOutline } from "./outline.js";

/** Measures are in pixels, or in design units for an outline font, from the pen on the baseline with y running down. */
export interface FontGlyph {
  readonly number: number;
  /** Absent in symbol fonts, and for numbers with no known meaning. */
  readonly codePoint?: number;
  readonly advance: number;
  /** Whole pixels in an image font, and an outline in an outline font. */
  readonly shape: Region | Path;
  /** Where its character record is in the font. */
  readonly offset: number;
}

/** A font with its glyphs decoded. */
export interface Typeface {
  readonly family: string;
  readonly face: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly outline: boolean;
  /** Above and below the baseline; both positive. */
  readonly ascent: number;
  readonly descent: number;
  readonly metrics: FontMetrics;
  readonly glyphs: readonly FontGlyph[];
  readonly kerning: readonly KerningPair[];
  readonly panose?: readonly number[];
}

const BOLD_WEIGHT = 7;
const SELECTION = { italic: 0x01, bold: 0x20 };
/** Code page 850 in the metrics means that the font follows the Universal Glyph List. */
const UNIVERSAL = 850;
/** Fonts with more glyphs than this have the euro where older ones have a dotless i. */
const LAST_WITHOUT_EURO = 504;
const MOVED_FOR_EURO = new Map([
  [213, 0x20ac],
  [315, 0x0131],
]);
const REPLACEMENT = 0xfffd;

export function readName(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return cp850.decode(end < 0 ? bytes : bytes.subarray(0, end)).trim();
}

/** Glyphs that are damaged come out blank, with a loss. */
export function decodeTypeface(font: FontResource, budget: Budget, log: DiagnosticLog): Typeface {
  const metrics = findRecord(font, "metrics")?.metrics;
  const definition = findRecord(font, "definition");
  const panose = findRecord(font, "panose");
  if (!metrics || !definition) throw new DecodeError("malformed", 0, "the font lacks its metrics or its glyphs");
  const { header, characters, glyphData } = definition;
  const outline = isOutlineFont(metrics);
  const tableStart = (definition.offset ?? 0) + DEFINITION_HEAD_BYTES;
  const data = new ByteReader(glyphData, {
    littleEndian: true,
    origin: tableStart + characters.length * header.cellSize,
  });
  const codePointOf = codePoints(metrics);

  const failures: Diagnostic[] = [];
  const attempt = (read: () => Region | Path): Region | Path | undefined => {
    const problems = new DiagnosticLog();
    const shape = problems.attempt(read);
    failures.push(...problems.diagnostics);
    return shape;
  };
  const glyphs = characters.slice(0, metrics.lastChar + 1).map((character, index): FontGlyph => {
    const { width, height, aSpace, bSpace, cSpace, baseOffset, dataOffset } = { ...header, ...character };
    const isAbc = (header.characterFlags & ABC_FLAGS) !== 0;
    const number = metrics.firstChar + index;
    const offset = tableStart + index * header.cellSize;
    const cell = rectOfSize(isAbc ? bSpace : width, height, isAbc ? aSpace : 0, -baseOffset);
    const readShape = (start: number): Region | Path => {
      if (outline) return readOutline(data.seek(start), budget);
      const columns = data.seek(start).bytes(Math.ceil((cell.right - cell.left) / 8) * height);
      budget.spendWork(columns.length + height, offset);
      // Glyphs are stored as columns one byte wide.
      return regionWhere(
        cell,
        (x, y) => ((columns[((x - cell.left) >> 3) * height + y - cell.top] << ((x - cell.left) & 7)) & 0x80) !== 0,
      );
    };
    const isBlank =
      dataOffset === undefined ||
      (!outline && cell.right === cell.left) ||
      (failures.at(-1) ?? log.diagnostics.at(-1))?.code === "limit-exceeded";
    const shape = (isBlank ? undefined : attempt(() => readShape(dataOffset))) ?? EMPTY_REGION;
    return {
      number,
      codePoint: codePointOf(number),
      advance: character.increment ?? (isAbc ? aSpace + bSpace + cSpace : width),
      shape,
      offset,
    };
  });
  reportFailures(failures, findRecord(font, "end") === undefined, log);
  return {
    family: readName(metrics.familyName),
    face: readName(metrics.faceName),
    bold: metrics.weightClass >= BOLD_WEIGHT || (metrics.selectionFlags & SELECTION.bold) !== 0,
    italic: (metrics.selectionFlags & SELECTION.italic) !== 0,
    outline,
    ascent: Math.max(0, header.baseOffset),
    descent: Math.max(0, header.height - header.baseOffset),
    metrics,
    glyphs,
    kerning: findRecord(font, "kerning")?.pairs ?? [],
    panose: panose && [...panose.digits],
  };
}

/** One damage strikes many glyphs, and is reported once. */
function reportFailures(failures: readonly Diagnostic[], lacksEnd: boolean, log: DiagnosticLog): void {
  const damaged = failures.filter(({ code }) => code !== "limit-exceeded");
  const [first] = damaged;
  if (first && lacksEnd && first.code === "truncated") log.add({ ...first, message: CUT_FONT });
  else if (damaged.length > 1)
    log.add({ ...first, message: `${damaged.length} glyphs are left blank; in the first, ${first.message}` });
  else log.addAll(damaged);
  log.addAll(failures.filter(({ code }) => code === "limit-exceeded"));
}

function codePoints({ codePage, lastChar }: FontMetrics): (number: number) => number | undefined {
  if (codePage === UNIVERSAL)
    return (number) => (lastChar >= LAST_WITHOUT_EURO ? MOVED_FOR_EURO.get(number) : undefined) ?? uglCodePoint(number);
  const charset = os2Charset(codePage);
  return (number) => {
    const codePoint = number > 0xff ? undefined : charset?.decode(Uint8Array.of(number)).codePointAt(0);
    return codePoint === REPLACEMENT ? undefined : codePoint;
  };
}
