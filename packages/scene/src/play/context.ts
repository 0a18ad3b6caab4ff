import { Budget, DecodeError, type DiagnosticCode, DiagnosticLog } from "@paleopix/bytes";
import type { FontProvider } from "../model/font.js";
import type { PlayOptions } from "../model/scene.js";

/** One playing of a picture. It charges work and problems to the record in hand. A format extends it with its state. */
export class PlayContext {
  /** Where the record in hand starts in the file. */
  offset = 0;
  /** Set once `attempt` has met a limit. Nothing more should be played. */
  isExhausted = false;
  readonly budget: Budget;
  readonly fonts?: FontProvider;

  /** To share the accounts of another playing, pass its budget as `limits`, and its log. */
  constructor(
    options: PlayOptions,
    readonly log: DiagnosticLog = new DiagnosticLog(),
  ) {
    this.budget = Budget.from(options);
    this.fonts = options.fonts;
  }

  /** Counts work that is about to be done. `WORK` has the prices. */
  spend(steps: number): void {
    this.budget.spendWork(steps, this.offset);
  }

  /** Counts the bytes before it makes them. */
  allocate(length: number): Uint8Array {
    this.budget.spendBytes(length, this.offset);
    return new Uint8Array(length);
  }

  loss(code: DiagnosticCode, message: string): void {
    this.log.loss(code, this.offset, message);
  }

  remark(code: DiagnosticCode, message: string): void {
    this.log.remark(code, this.offset, message);
  }

  /** Plays the record at `offset`. A `DecodeError` is logged and gives `undefined`, so that the next can be tried. */
  attempt<T>(offset: number, play: () => T): T | undefined {
    this.offset = offset;
    try {
      return play();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.log.add(error.diagnostic);
      this.isExhausted ||= error.diagnostic.code === "limit-exceeded";
      return undefined;
    }
  }
}
