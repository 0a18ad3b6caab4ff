import { type ChildProcess, fork } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize } from "node:v8";
import type { Finding, Trial } from "../trial.js";
import { type Outcome, type Reply, type Request, type Setup, VERDICT_MARK } from "./messages.js";

/** A child that has grown to this is replaced. That is slow, because the new one must compile everything again. */
const RESTART_MEGABYTES = 1500;

export interface Batch {
  /** If the child died, only the input that it died on. */
  readonly outcomes: readonly Outcome[];
  readonly diedAt?: number;
}

/** Keeps one child process, and starts another when it dies. */
export class Runner {
  readonly #folder = mkdtempSync(join(tmpdir(), "paleopix-fuzz-"));
  readonly #journal = join(this.#folder, "journal");
  #child?: ChildProcess;
  #errors = "";

  constructor(
    private readonly setup: Omit<Setup, "journal">,
    private readonly script = new URL("child.js", import.meta.url),
  ) {}

  async run(request: Request): Promise<Batch> {
    const child = (this.#child ??= this.#start());
    const reply = await new Promise<Reply | string>((resolve) => {
      child.removeAllListeners("message").removeAllListeners("close");
      child.on("message", resolve).on("close", (code, signal) => resolve(signal ?? `exit status ${code}`));
      child.send(request);
    });
    if (typeof reply === "string" || reply.megabytes > RESTART_MEGABYTES) this.#stop();
    return typeof reply === "string" ? this.#explainDeath(reply) : reply;
  }

  async check(trial: Trial): Promise<Finding | undefined> {
    return (await this.run({ trial })).outcomes[0].found?.finding;
  }

  close(): void {
    this.#stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #start(): ChildProcess {
    const child = fork(this.script, [JSON.stringify({ ...this.setup, journal: this.#journal })], {
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      // Threads that collect garbage would count against an input's time.
      execArgv: ["--single-threaded-gc", "--min-semi-space-size=16"],
    });
    this.#errors = "";
    child.stderr!.on("data", (text: Buffer) => (this.#errors = (this.#errors + text.toString()).slice(-8192)));
    return child;
  }

  #stop(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }

  #explainDeath(ending: string): Batch {
    const note = readFileSync(this.#journal, { flag: "a+" });
    if (note.length === 0) throw new Error(`the fuzzing process could not start:\n${this.#errors}`);
    const { index, trial } = deserialize(note) as { index: number; trial: Trial };
    const verdict = this.#errors.split(VERDICT_MARK).at(1)?.split("\n")[0];
    const finding: Finding = verdict
      ? (JSON.parse(verdict) as Finding)
      : { kind: "crash", signature: `${ending} on the way to ${trial.target}`, detail: this.#errors };
    const outcome = { format: trial.format, status: "failed", milliseconds: 0, found: { trial, finding } } as const;
    return { outcomes: [outcome], diedAt: index };
  }
}
