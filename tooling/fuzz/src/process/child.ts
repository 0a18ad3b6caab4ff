// Runs inputs in a process of its own, which a hang, a blown cap or a fault in native code can end.
import { openSync, writeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { attempt } from "../attempt.js";
import { Generator } from "../inputs/generate.js";
import { loadSeeds } from "../inputs/seeds.js";
import type { Trial } from "../trial.js";
import { type Outcome, processorMilliseconds, type Reply, type Request, type Setup } from "./messages.js";

const setup = JSON.parse(process.argv[2]) as Setup;
const journal = openSync(setup.journal, "w");
/** Changes with every input, and is 0 between them. */
const pulse = new Int32Array(new SharedArrayBuffer(4));
new Worker(new URL("watchdog.js", import.meta.url), { workerData: pulse }).unref();
let generator: Generator | undefined;
let started = 0;
let spent = 0;

async function run(make: () => Trial, index = 0): Promise<Outcome> {
  Atomics.store(pulse, 0, ++started);
  const trial = make();
  const note = serialize({ index, trial });
  writeSync(journal, note, 0, note.length, 0);
  const { status, finding } = await attempt(trial);
  Atomics.store(pulse, 0, 0);
  // Skia frees memory only when the event loop turns.
  await setImmediate();
  const milliseconds = processorMilliseconds() - spent;
  spent += milliseconds;
  return { format: trial.format, status, playOnly: trial.playOnly, milliseconds, found: finding && { trial, finding } };
}

async function serve(request: Request): Promise<Reply> {
  const outcomes: Outcome[] = [];
  if ("trial" in request) outcomes.push(await run(() => request.trial));
  else {
    const inputs = (generator ??= new Generator(loadSeeds(setup.folders), setup));
    for (let index = request.from; index < request.from + request.count; index++) {
      outcomes.push(await run(() => inputs.trial(index), index));
    }
  }
  return { outcomes, megabytes: process.memoryUsage.rss() / 1e6 };
}

process.on("message", (request: Request) => void serve(request).then((reply) => process.send!(reply)));
process.on("disconnect", () => process.exit());
