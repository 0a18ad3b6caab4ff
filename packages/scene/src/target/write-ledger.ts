import type { Budget, DiagnosticLog } from "@paleopix/bytes";

/** The base of a format's recorder: charges work and approximations to the node that is being written. */
export class WriteLedger {
  /** Of the node being written, in the file it came from. */
  offset = 0;

  constructor(private readonly accounts: { readonly budget: Budget; readonly log: DiagnosticLog }) {}

  spend(steps: number): void {
    this.accounts.budget.spendWork(steps, this.offset);
  }

  /** Says how something that still looks right was changed. */
  remark(message: string): void {
    this.accounts.log.remark("approximated", this.offset, message);
  }

  /** Says what no longer looks right. */
  loss(message: string): void {
    this.accounts.log.loss("approximated", this.offset, message);
  }
}
