import { printable, toHex } from "@paleopix/bytes";
import { type Diagnostic, type ListedRecord, type Picture, statusOf } from "@paleopix/convert";
import { type Arguments, UsageError } from "../arguments.js";
import { namedInput } from "../files/inputs.js";
import { OpenInput } from "../files/open-input.js";
import { recoverPath } from "../files/paths.js";
import { readingOptions } from "../options.js";
import { describeDiagnostic, diagnosticOf, withAdvice } from "../problems.js";
import { isFailure } from "../results.js";
import { jsonLine, print, say } from "../terminal.js";

const RECORD_BYTES_SHOWN = 8;
const FIELD_BYTES_SHOWN = 32;
const ITEMS_SHOWN = 32;
const LINES_PER_WRITE = 512;

export async function runDump({ inputs, flags }: Arguments): Promise<number> {
  if (inputs.length > 1) throw new UsageError("dump takes one input");
  const [path] = inputs;
  const options = { ...readingOptions(flags), all: true };
  const problems: Diagnostic[] = [];
  let dumped = 0;
  let opened: OpenInput | undefined;
  try {
    opened = new OpenInput(namedInput(recoverPath(path)), options);
    let previous: Picture | undefined;
    for await (const { found, alone, open } of opened.chosenPictures()) {
      try {
        const picture = await open();
        problems.push(...picture.diagnostics);
        // The pages of one document share its bytes, and so its records.
        if (picture.bytes !== previous?.bytes) dumpPicture(picture, flags.json ?? false, !alone);
        previous = picture;
        dumped++;
      } catch (error) {
        problems.push({ ...diagnosticOf(error), picture: found.id });
      }
    }
    problems.unshift(...opened.problems);
  } catch (error) {
    problems.push(diagnosticOf(error));
  } finally {
    opened?.close();
  }
  for (const problem of problems) {
    const kind = dumped === 0 ? "failed" : problem.severity;
    say(`${printable(path)}: ${kind}: ${describeDiagnostic(withAdvice(problem))}`);
  }
  return isFailure(statusOf(dumped, problems), flags.strict) ? 1 : 0;
}

function dumpPicture(picture: Picture, json: boolean, headed: boolean): void {
  if (headed && !json) print(printable(`picture ${picture.id} (${picture.format})`));
  const records = picture.records();
  const line = (record: ListedRecord): string =>
    json ? jsonLine({ picture: picture.id, ...record }, shortenBytes) : textLine(record, picture.bytes);
  for (let start = 0; start < records.length; start += LINES_PER_WRITE) {
    print(
      records
        .slice(start, start + LINES_PER_WRITE)
        .map(line)
        .join("\n"),
    );
  }
}

function hexOf(bytes: Uint8Array, most: number): string {
  return Array.from(bytes.subarray(0, most), (byte) => toHex(byte)).join(" ") + (bytes.length > most ? " ..." : "");
}

function shortenBytes(_key: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return { length: value.length, hex: hexOf(value, FIELD_BYTES_SHOWN) };
  return typeof value === "bigint" ? String(value) : value;
}

function textLine({ offset, length, name, depth, fields }: ListedRecord, bytes: Uint8Array): string {
  const shown = hexOf(bytes.subarray(offset, offset + length), RECORD_BYTES_SHOWN).padEnd(RECORD_BYTES_SHOWN * 3 + 3);
  return printable(
    `${String(offset).padStart(8)}  ${shown}  ${"  ".repeat(depth)}${name} ${showFields(fields)}`.trimEnd(),
  );
}

function showFields(fields: object): string {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return present.map(([name, value]) => `${name}=${showValue(value)}`).join(" ");
}

function showValue(value: unknown): string {
  if (value instanceof Uint8Array)
    return value.length > FIELD_BYTES_SHOWN ? `<${value.length} bytes>` : `<${hexOf(value, value.length)}>`;
  if (Array.isArray(value)) {
    const more = value.length > ITEMS_SHOWN ? [`... ${value.length} in all`] : [];
    return `[${[...value.slice(0, ITEMS_SHOWN).map(showValue), ...more].join(", ")}]`;
  }
  if (typeof value === "object" && value !== null) return `{${showFields(value)}}`;
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
