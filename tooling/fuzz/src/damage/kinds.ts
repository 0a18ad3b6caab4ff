// What disks, copies and transfers do to real files.
import { fromLatin1, SECTOR_BYTES, toLatin1 } from "@paleopix/bytes";
import type { Random } from "../inputs/random.js";

const TAIL_SHARE = 0.4;
const SECTORS_PER_FILE = 3;

export interface DamagedCopy {
  /** Where the damage starts, if it has one place. */
  readonly offset?: number;
  readonly bytes: Uint8Array;
}

type Damage = (bytes: Uint8Array, random: Random) => DamagedCopy[];

function zeroed(bytes: Uint8Array, offset: number, end: number): DamagedCopy[] {
  return bytes.subarray(offset, end).some(Boolean) ? [{ offset, bytes: bytes.slice().fill(0, offset, end) }] : [];
}

const zeroTail: Damage = (bytes) => zeroed(bytes, Math.floor(bytes.length * (1 - TAIL_SHARE)), bytes.length);

/** Whole sectors, one to a copy. The first that holds anything is spared: without it a file has no format. */
const zeroSectors: Damage = (bytes, random) => {
  const starts = Array.from({ length: Math.floor(bytes.length / SECTOR_BYTES) }, (_, index) => index * SECTOR_BYTES)
    .filter((start) => bytes.subarray(start, start + SECTOR_BYTES).some(Boolean))
    .slice(1);
  const chosen = Array.from({ length: SECTORS_PER_FILE }, () => starts.splice(random.below(starts.length), 1)).flat();
  return chosen.flatMap((start) => zeroed(bytes, start, start + SECTOR_BYTES));
};

function replacing(from: string, to: string): Damage {
  return (bytes) => {
    const text = fromLatin1(bytes);
    return text.includes(from) ? [{ bytes: toLatin1(text.replaceAll(from, to)) }] : [];
  };
}

/** Each gives the damaged copies of a file: none, if it would change nothing. */
export const DAMAGE: Readonly<Record<DamageKind, Damage>> = {
  tail: zeroTail,
  sector: zeroSectors,
  "lf-to-crlf": replacing("\n", "\r\n"),
  "cr-to-lf": replacing("\r", "\n"),
};

export const DAMAGE_KINDS = ["tail", "sector", "lf-to-crlf", "cr-to-lf"] as const;
export type DamageKind = (typeof DAMAGE_KINDS)[number];
