import type { Budget, DiagnosticLog } from "@paleopix/bytes";
import type { FontProvider, LeafNode } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";
import type { State } from "./state.js";

/** What the parts of the player share while one record is played. */
export interface Context {
  readonly state: State;
  /** Of the record. */
  readonly offset: number;
  /** BeOS and Haiku differ in a few rules, and their pictures can be told apart. */
  readonly isFromBeOS: boolean;
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly fonts?: FontProvider;
  spend(steps: number): void;
  /** Adds a node given in pen space, with the tight bounds of what it covers there. */
  draw(node: LeafNode, bounds: Rect): void;
}
