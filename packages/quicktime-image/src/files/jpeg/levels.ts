import { BLOCK_LENGTH, BLOCK_SIDE, type Component, firstBlockOf, type Scan } from "./frame.js";

/**
 * A block's brightness is stored as a step from the last block's, so all that follows a hole is off by one amount.
 * Finds the amount that best joins the MCUs from `resumed` on to the sound ones above them, and adds it.
 */
export function matchLevels(scan: Scan, firstLost: number, resumed: number, endMcu: number): void {
  const { parts, mcusPerRow } = scan;
  // Each MCU of the first resumed row is paired with the nearest sound one above it. Only the closest pairs are used.
  const pairs: { mcu: number; above: number }[] = [];
  for (let mcu = resumed; mcu < Math.min(endMcu, resumed + mcusPerRow); mcu++) {
    const above = mcu - mcusPerRow * Math.ceil((mcu + 1 - firstLost) / mcusPerRow);
    if (above >= 0) pairs.push({ mcu, above });
  }
  const closest = pairs.filter(({ mcu, above }) => mcu - above === pairs[0].mcu - pairs[0].above);
  for (const part of parts) {
    const { component, across, down } = part;
    const steps = closest.flatMap(({ mcu, above }) => {
      const upper = firstBlockOf(part, scan, above) + (down - 1) * component.blocksPerRow;
      const lower = firstBlockOf(part, scan, mcu);
      return Array.from(
        { length: across },
        (_, x) => edgeLevel(component, upper + x, "bottom") - edgeLevel(component, lower + x, "top"),
      );
    });
    const median = Math.round(steps.sort((one, other) => one - other).at(steps.length >> 1) ?? 0);
    for (let mcu = resumed; mcu < endMcu; mcu++) {
      for (let y = 0; y < down; y++) {
        const block = firstBlockOf(part, scan, mcu) + y * component.blocksPerRow;
        for (let x = 0; x < across; x++) component.coefficients[(block + x) * BLOCK_LENGTH] += median;
      }
    }
  }
}

/** The mean level along an edge of a block, in the units of its first coefficient. */
function edgeLevel({ coefficients, quantizer }: Component, block: number, edge: "top" | "bottom"): number {
  const at = block * BLOCK_LENGTH;
  let level = coefficients[at];
  for (let wave = 1; wave < BLOCK_SIDE; wave++) {
    const sign = edge === "bottom" && wave % 2 === 1 ? -1 : 1;
    const place = wave * BLOCK_SIDE;
    level += (sign * Math.SQRT2 * coefficients[at + place] * quantizer![place]) / (quantizer![0] || 1);
  }
  return level;
}
