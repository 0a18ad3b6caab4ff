// A thread beside the one that runs inputs. It ends the process when one takes too long or too much memory.
import { writeSync } from "node:fs";
import { Session } from "node:inspector";
import { workerData } from "node:worker_threads";
import type { Finding } from "../trial.js";
import { CAPS, processorMilliseconds, VERDICT_MARK } from "./messages.js";

const POLL_MILLISECONDS = 100;
/** An input that waits for ever uses no processor time. */
const MAX_WAIT_MILLISECONDS = 120_000;
/** The size of a process that has loaded everything. */
const FRESH_MEGABYTES = 150;
const PAUSE_MILLISECONDS = 3000;

const pulse = workerData as Int32Array;
let watched = { input: 0, processor: 0, clock: 0, memory: 0 };
let previousMemory = 0;

const timer = setInterval(() => {
  const memory = process.memoryUsage.rss() / 1e6;
  const now = { input: Atomics.load(pulse, 0), processor: processorMilliseconds(), clock: performance.now(), memory };
  if (now.input === 0 || now.input !== watched.input) watched = { ...now, memory: previousMemory || memory };
  previousMemory = memory;
  // What earlier inputs left behind is not held against this one.
  if (now.input !== 0 && FRESH_MEGABYTES + memory - watched.memory > CAPS.megabytes) stop("memory");
  else if (now.processor - watched.processor > CAPS.seconds * 1000) stop("hang");
  else if (now.clock - watched.clock > MAX_WAIT_MILLISECONDS) stop("hang");
}, POLL_MILLISECONDS);

/** Asks the debugger where the main thread is. It gets no answer while native code runs. */
function stop(kind: Finding["kind"]): void {
  clearInterval(timer);
  const end = (stack: string[]): void => {
    const finding: Finding = { kind, signature: `in ${stack.slice(0, 2).join(" < ")}`, detail: stack.join("\n") };
    writeSync(2, `${VERDICT_MARK}${JSON.stringify(finding)}\n`);
    process.kill(process.pid, "SIGKILL");
  };
  setTimeout(() => end(["native code"]), PAUSE_MILLISECONDS);
  const session = new Session();
  session.connectToMainThread();
  session.on("Debugger.paused", ({ params }) =>
    end(params.callFrames.flatMap(({ functionName }) => functionName || []).slice(0, 24)),
  );
  session.post("Debugger.enable");
  session.post("Debugger.pause");
}
