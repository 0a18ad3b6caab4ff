import type { Outcome } from "./process/messages.js";

type Row = Record<"inputs" | Outcome["status"] | "findings" | "playOnly" | "seconds", number>;

const emptyRow = (): Row => ({ inputs: 0, ok: 0, partial: 0, failed: 0, findings: 0, playOnly: 0, seconds: 0 });

/** How the inputs of each format ended, and the processor time they took. */
export class Tally {
  readonly rows: Record<string, Row> = {};
  readonly total = emptyRow();

  add({ format, status, playOnly, milliseconds, found }: Outcome): void {
    for (const row of [(this.rows[format] ??= emptyRow()), this.total]) {
      row.inputs++;
      row[found ? "findings" : status]++;
      if (playOnly) row.playOnly++;
      row.seconds += milliseconds / 1000;
    }
  }

  toString(): string {
    const line = (name: string, cells: string[]): string =>
      name.padEnd(14) + cells.map((cell) => cell.padStart(10)).join("");
    const rows = Object.entries({ ...this.rows, total: this.total }).map(([name, row]) =>
      line(
        name,
        Object.values(row).map((value) => value.toFixed(0)),
      ),
    );
    return [line("", Object.keys(this.total)), ...rows].join("\n");
  }
}
