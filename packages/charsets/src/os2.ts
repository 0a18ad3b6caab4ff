import type { Charset } from "./charset.js";
import { cp037, cp273, cp277, cp278, cp280, cp284, cp285, cp297, cp500, cp870, cp871, cp1026 } from "./ebcdic.js";
import { cp437, cp850, cp852, cp857, cp860, cp861, cp863, cp865, cp866, cp1004 } from "./pc.js";

/** A code page of OS/2 Presentation Manager, PC or EBCDIC, by its number. */
export function os2Charset(codePage: number): Charset | undefined {
  const pages: Partial<Record<number, Charset>> = {
    437: cp437,
    850: cp850,
    852: cp852,
    857: cp857,
    860: cp860,
    861: cp861,
    863: cp863,
    865: cp865,
    866: cp866,
    1004: cp1004,
    37: cp037,
    273: cp273,
    277: cp277,
    278: cp278,
    280: cp280,
    284: cp284,
    285: cp285,
    297: cp297,
    500: cp500,
    870: cp870,
    871: cp871,
    1026: cp1026,
  };
  return pages[codePage];
}
