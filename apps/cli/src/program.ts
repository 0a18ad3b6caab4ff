import type { Worker } from "node:worker_threads";
import { printable } from "@paleopix/bytes";
import { type Arguments, type Command, parseArguments, UsageError } from "./arguments.js";
import { keepSpareThread } from "./batch/spare-threads.js";
import { runConvert } from "./commands/convert.js";
import { say } from "./terminal.js";

const USAGE_STATUS = 2;

const COMMANDS: Record<Command, (args: Arguments) => Promise<number>> = {
  convert: runConvert,
  info: async (args) => (await import("./commands/info.js")).runInfo(args),
  dump: async (args) => (await import("./commands/dump.js")).runDump(args),
  extract: async (args) => (await import("./commands/extract.js")).runExtract(args),
  repair: async (args) => (await import("./commands/repair.js")).runRepair(args),
  help: async () => (await import("./commands/help.js")).runHelp(),
  version: async () => (await import("./commands/help.js")).runVersion(),
};

/** Runs a command line, and sets the exit status. */
export async function main(argv: readonly string[], earlyThreads: readonly Worker[] = []): Promise<void> {
  earlyThreads.forEach(keepSpareThread);
  try {
    const args = parseArguments(argv);
    process.exitCode = await COMMANDS[args.command](args);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    say(`paleopix: ${printable(error.message)}\nRun "paleopix --help" to see the commands and options.`);
    process.exitCode = USAGE_STATUS;
  }
}

/** Runs a worker thread's share of a batch. */
export async function work(): Promise<void> {
  await (await import("./batch/worker.js")).runWorker();
}
