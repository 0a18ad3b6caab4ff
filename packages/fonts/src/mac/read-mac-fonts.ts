import { Budget, DecodeError, DiagnosticLog, type LimitOptions, printable } from "@paleopix/bytes";
import { macFontCharset } from "@paleopix/charsets";
import type { FontReading, OutlineFont, Strike } from "../font-set.js";
import { readFontFile } from "../sfnt/read-font-file.js";
import { type Association, readFamily } from "./family.js";
import { readStrike } from "./strike.js";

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

const Face = { bold: 1, italic: 2 };
/** With no family record, a FONT resource's id is this times the font number, plus the size. */
const SIZES_PER_FAMILY = 128;

/** Reads the FOND, NFNT, FONT and sfnt resources of a font suitcase or a System file. Damage is reported. */
export async function readMacFonts(resources: readonly MacResource[], options?: LimitOptions): Promise<FontReading> {
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const members = listMembers(resources, log);
  const strikes: Strike[] = [];
  for (const member of members) {
    // Strikes with underline, shadow and the like built in are left for the player to make from the plain ones.
    if (member.size === 0 || member.face > (Face.bold | Face.italic)) continue;
    attempt(member.resource, log, () => strikes.push(toStrike(member, budget)));
  }
  const outlines: OutlineFont[] = [];
  for (const resource of resources.filter(({ type }) => type === "sfnt")) {
    const reading = await readFontFile(resource.data, { limits: budget });
    for (const problem of reading.diagnostics) log.loss(problem.code, 0, `${nameOf(resource)}: ${problem.message}`);
    const aliases = members.filter((member) => member.resource === resource).map(({ family }) => family);
    outlines.push(...reading.outlines.map((font) => ({ ...font, aliases: [...aliases, ...(font.aliases ?? [])] })));
  }
  return { outlines, strikes, diagnostics: log.diagnostics };
}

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
    members.push({ family, fontNumber, size, face: 0, resource, width: () => undefined });
  }
  return members;
}

function toStrike({ family, fontNumber, size, face, resource, width }: Member, budget: Budget): Strike {
  const fractionalAdvance = (code: number): number | undefined => {
    const ems = width(code);
    return ems === undefined ? undefined : ems * size;
  };
  const data = readStrike(resource.data, { charset: macFontCharset(family, fontNumber), fractionalAdvance, budget });
  return { family, fontNumber, size, bold: (face & Face.bold) !== 0, italic: (face & Face.italic) !== 0, ...data };
}
