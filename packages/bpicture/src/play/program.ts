import { Budget } from "@paleopix/bytes";
import { enterPicture } from "../parse.js";
import { type BPicture, type BPictureRecord, type CommandRecord, type FigureRecord, isBlock } from "../records.js";

export type Instruction = FigureRecord | CommandRecord;

/** A picture made ready to play: blocks opened, and tokens looked up. */
export interface Program {
  readonly instructions: readonly Instruction[];
  readonly callees: ReadonlyMap<Instruction, Program>;
  /** The instructions that hold NaN or infinity. Found once, since a long one may be played many times. */
  readonly nonFinite: ReadonlySet<Instruction>;
  /** How many instructions playing it comes to, with those of its sub-pictures each time they are drawn. */
  readonly length: number;
  readonly isFromBeOS: boolean;
}

export function compile(picture: BPicture, budget: Budget, depth = 0): Program {
  enterPicture(depth, picture.offset ?? 0, budget);
  const programs = picture.subpictures.map((subpicture) => compile(subpicture, budget, depth + 1));
  const instructions = instructionsOf(picture.records);
  const calls = instructions.filter((each) => "token" in each);
  // Older Haiku wrote server-wide ids. It added a sub-picture for each use, so they pair up in order.
  const hasServerTokens = calls.some(({ token }) => token >= programs.length) && calls.length <= programs.length;
  const callees = new Map<Instruction, Program>();
  let length = instructions.length;
  calls.forEach((call, index) => {
    const callee = programs[hasServerTokens ? index : call.token] as Program | undefined;
    if (callee) callees.set(call, callee);
    length += callee?.length ?? 0;
  });
  const isFromBeOS = instructions.some(isBeosMark) || programs.some((each) => each.isFromBeOS);
  const nonFinite = new Set(instructions.filter((each) => !isFiniteThroughout(each)));
  return { instructions, callees, nonFinite, length, isFromBeOS };
}

/** Only BeOS records a font's depth, and it does so at the start of every picture. */
export function isBeosMark({ kind }: Instruction): boolean {
  return kind === "setFontBPP";
}

export function instructionsOf(records: readonly BPictureRecord[], found: Instruction[] = []): Instruction[] {
  for (const record of records) {
    if (isBlock(record)) instructionsOf(record.records, found);
    else if (record.kind !== "unknown") found.push(record);
  }
  return found;
}

/** Whether a record, or any value in it, is free of NaN and infinities. */
function isFiniteThroughout(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return true;
  return Object.values(value).every(isFiniteThroughout);
}
