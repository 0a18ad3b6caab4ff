import { Budget, DecodeError, DiagnosticLog, type LimitOptions, printable, toLatin1 } from "@paleopix/bytes";
import { macFontCharset } from "@paleopix/charsets";
import type { BitmapFont } from "@paleopix/scene";
import type { FontReading, OutlineFont, Strike } from "../font-set.js";
import { readFontFile } from "../sfnt/read-font-file.js";
import { type Association, readFamily } from "./family.js";
import type { Style } from "../substitution/fit.js";
import { parseFontName } from "../substitution/names.js";
import { measuredStrikes } from "./measures.js";
import { isStub, readStrike } from "./strike.js";

/** A resource of a classic Mac file. */
export interface MacResource {
  readonly type: string;
  readonly id: number;
  readonly name?: string;
  readonly data: Uint8Array;
}

/** A font resource, with what its family says of it. */
interface Member extends Omit<Association, "resourceId"> {
  readonly family: string;
  readonly fontNumber: number;
  readonly resource: MacResource;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const Face = { bold: 1, italic: 2 };
/** With no family record, a FONT resource's id is this times the font number, plus the size. */
const SIZES_PER_FAMILY = 128;

/** Reads the FOND, NFNT, FONT and sfnt resources of a font suitcase or a System file. Damage is reported. */
export async function readMacFonts(resources: readonly MacResource[], options?: LimitOptions): Promise<FontReading> {
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const members = listMembers(resources, log);
  const outlines: OutlineFont[] = [];
  const strikes: Strike[] = [];
  for (const member of members) {
    // Strikes with underline, shadow and the like built in are left for the player to make from the plain ones.
    if (member.size === 0 || member.face > (Face.bold | Face.italic)) continue;
    attempt(member.resource, log, () => {
      if (!isStub(member.resource.data)) strikes.push(toStrike(member, budget, log));
    });
  }
  for (const resource of resources.filter(({ type }) => type === "sfnt")) {
    const reading = await readFontFile(resource.data, { limits: budget });
    for (const problem of reading.diagnostics) {
      log.add({ ...problem, offset: 0, message: `${nameOf(resource)}: ${problem.message}` });
    }
    const owners = members.filter((member) => member.resource === resource);
    const aliases = owners.map(({ family }) => family);
    outlines.push(...reading.outlines.map((font) => ({ ...font, aliases: [...aliases, ...(font.aliases ?? [])] })));
    strikes.push(...reading.strikes.map((strike) => withFamily(strike, owners.at(0))));
  }
  const hasInk = (strike: Strike): boolean => [...strike.glyphs.values()].some(({ ink }) => ink.bands.length > 0);
  for (const { family, size } of strikes.filter((strike) => !hasInk(strike))) {
    log.remark(
      "font-substituted",
      0,
      `the font "${printable(family)}" draws nothing at size ${size}, so it is not used`,
    );
  }
  return { outlines, strikes: strikes.filter(hasInk), diagnostics: log.diagnostics };
}

/** Pictures know a font by its family record, and not by what the sfnt calls itself. */
function withFamily(strike: Strike, owner?: Member): Strike {
  if (!owner) return strike;
  const { family, fontNumber, face, spacing } = owner;
  return { ...strike, family, fontNumber, size: pointSizeOf(strike, family), spacing, ...styleOf(face) };
}

/** Converters often label a strike with its height in pixels. One of Apple's is known by the widths of its letters. */
function pointSizeOf({ glyphs, size }: Strike, family: string): number {
  const isSame = (measured: BitmapFont): boolean =>
    toLatin1(LETTERS).every((code) => measured.glyphs.get(code)?.advance === glyphs.get(code)?.advance);
  return measuredStrikes(parseFontName(family).key).find(isSame)?.size ?? size;
}

const styleOf = (face: number): Style => ({ bold: (face & Face.bold) !== 0, italic: (face & Face.italic) !== 0 });

const nameOf = ({ type, id }: MacResource): string => `${type} resource ${id}`;

function attempt(resource: MacResource, log: DiagnosticLog, step: () => unknown): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    log.loss(error.diagnostic.code, 0, `${nameOf(resource)}: ${error.diagnostic.message}`);
  }
}

function listMembers(resources: readonly MacResource[], log: DiagnosticLog): Member[] {
  const index = new Map(resources.map((resource) => [nameOf(resource), resource]));
  const find = (type: string, id: number): MacResource | undefined => index.get(`${type} resource ${id}`);
  const members: Member[] = [];
  for (const record of resources.filter(({ type }) => type === "FOND")) {
    const family = record.name ?? "";
    const fontNumber = record.id & 0xffff;
    attempt(record, log, () => {
      for (const { resourceId: id, ...association } of readFamily(record.data)) {
        const resource = association.size === 0 ? find("sfnt", id) : (find("NFNT", id) ?? find("FONT", id));
        if (resource) members.push({ ...association, family, fontNumber, resource });
        else log.remark("quirk", 0, `the family "${printable(family)}" lists a font that is not in the file`);
      }
    });
  }
  const listed = new Set(members.map(({ resource }) => resource));
  for (const resource of resources) {
    const fontNumber = Math.floor(resource.id / SIZES_PER_FAMILY);
    const size = resource.id % SIZES_PER_FAMILY;
    if (resource.type !== "FONT" || size <= 0 || listed.has(resource)) continue;
    const family = find("FONT", resource.id - size)?.name ?? "";
    members.push({ family, fontNumber, size, face: 0, resource });
  }
  return members;
}

function toStrike(member: Member, budget: Budget, log: DiagnosticLog): Strike {
  const { family, fontNumber, size, face, resource, spacing } = member;
  const data = readStrike(resource.data, {
    charset: macFontCharset(family, fontNumber),
    spacing,
    size,
    face,
    budget,
    reportBadGlyph: (code) =>
      log.remark("malformed", 0, `${nameOf(resource)}: glyph ${code} lies outside the font's image, and is left out`),
  });
  return { family, fontNumber, size, ...styleOf(face), ...data };
}
