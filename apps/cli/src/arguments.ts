import { delimiter } from "node:path";
import { parseArgs } from "node:util";

/** A mistake on the command line. */
export class UsageError extends Error {}

const FLAGS = {
  output: { type: "string", short: "o" },
  to: { type: "string" },
  scale: { type: "string" },
  width: { type: "string" },
  height: { type: "string" },
  dpi: { type: "string" },
  fit: { type: "string" },
  trim: { type: "boolean" },
  quality: { type: "string" },
  pdfa: { type: "boolean" },
  title: { type: "string" },
  look: { type: "string" },
  background: { type: "string" },
  all: { type: "boolean" },
  pick: { type: "string", multiple: true },
  scan: { type: "boolean" },
  "no-scan": { type: "boolean" },
  fonts: { type: "string", multiple: true },
  script: { type: "string" },
  json: { type: "boolean" },
  strict: { type: "boolean" },
  quiet: { type: "boolean", short: "q" },
  jobs: { type: "string", short: "j" },
  "skip-existing": { type: "boolean" },
  "files-from": { type: "string" },
  report: { type: "string", multiple: true },
  checksums: { type: "boolean" },
  tree: { type: "boolean" },
  "keep-dates": { type: "boolean" },
  "pict-version": { type: "string" },
  "os2-version": { type: "string" },
  compress: { type: "boolean" },
  hotspot: { type: "string" },
  "max-input-bytes": { type: "string" },
  "max-pixels": { type: "string" },
  "max-unpacked-bytes": { type: "string" },
  "max-depth": { type: "string" },
  "max-pictures": { type: "string" },
  "max-work": { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

const READING = ["json", "pick", "scan", "no-scan", "strict", "quiet"];
const MANY_FILES = ["files-from", "jobs", "report", "checksums"];

/** The flags of each command besides the limits, which all take. `convert` takes every flag. */
const COMMAND_FLAGS = {
  convert: Object.keys(FLAGS),
  info: [...READING, ...MANY_FILES, "all", "fonts", "script"],
  dump: [...READING, "script"],
  extract: [...READING, ...MANY_FILES, "all", "output", "tree", "keep-dates"],
  repair: [...MANY_FILES, "json", "strict", "quiet", "output", "dpi", "fonts", "script", "skip-existing", "keep-dates"],
};

export type Command = keyof typeof COMMAND_FLAGS | "help" | "version";

export interface Arguments {
  readonly command: Command;
  readonly inputs: readonly string[];
  readonly flags: Flags;
}

export function parseArguments(argv: readonly string[]): Arguments {
  const { values: flags, positionals } = parseFlags(argv);
  const [command, ...inputs] = positionals;
  if (flags.help || command === "help") return { command: "help", inputs, flags };
  if (flags.version) return { command: "version", inputs, flags };
  if (!isFileCommand(command)) {
    const found = positionals.length === 0 ? "no command was given" : `"${command}" is not a command`;
    throw new UsageError(`${found}; use convert, info, dump, extract or repair`);
  }
  const stray = Object.keys(flags).find((flag) => !flag.startsWith("max-") && !COMMAND_FLAGS[command].includes(flag));
  if (stray) throw new UsageError(`${command} does not take --${stray}`);
  if (inputs.length === 0 && flags["files-from"] === undefined) throw new UsageError(`${command} needs an input file`);
  if (COMMAND_FLAGS[command].includes("fonts"))
    flags.fonts ??= process.env.PALEOPIX_FONTS?.split(delimiter).filter(Boolean);
  return { command, inputs, flags };
}

function isFileCommand(word: string): word is keyof typeof COMMAND_FLAGS {
  return Object.hasOwn(COMMAND_FLAGS, word);
}

function parseFlags(argv: readonly string[]): { values: Flags; positionals: string[] } {
  // Resource ids are often negative, and parseArgs would take "--pick -2028" for two options.
  const args: string[] = [];
  for (const word of argv) {
    if (args.at(-1) === "--pick" && /^-\d/.test(word)) args[args.length - 1] = `--pick=${word}`;
    else args.push(word);
  }
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}
