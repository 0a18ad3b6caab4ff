import { compose, IDENTITY, isIdentity, type Matrix } from "@paleopix/scene/geometry";
import { formatMatrix } from "@paleopix/scene/target";
import type { Dictionary, Reference } from "./pdfkit.js";

type ResourceKind = "ExtGState" | "Font" | "Pattern" | "XObject";
type Setting = "fill" | "stroke" | "line" | "compositing";

interface State {
  /** From the current space to the stream's own, which patterns are measured in. */
  toStream: Matrix;
  isMasked: boolean;
  readonly depth: number;
  readonly settings: Partial<Record<Setting, string>>;
}

/** A content stream with its resources. It follows the graphics state, so that no setting is repeated. */
export class Content {
  readonly #operators: string[] = [];
  readonly #resources: Partial<Record<ResourceKind, Record<string, Reference>>> = {};
  #state: State;

  constructor(toStream: Matrix = IDENTITY) {
    this.#state = { toStream, isMasked: false, depth: 0, settings: {} };
  }

  get toStream(): Matrix {
    return this.#state.toStream;
  }

  /** Whether a soft mask is in force. */
  get isMasked(): boolean {
    return this.#state.isMasked;
  }

  /** How many saved states are open. */
  get depth(): number {
    return this.#state.depth;
  }

  get resources(): Dictionary {
    return this.#resources;
  }

  add(operators: string): void {
    this.#operators.push(operators);
  }

  /** Adds operators that change one part of the state, unless they are in force already. */
  set(setting: Setting, operators: string): void {
    if (this.#state.settings[setting] === operators) return;
    this.#state.settings[setting] = operators;
    this.add(operators);
  }

  /** The name by which operators can refer to an object. */
  name(kind: ResourceKind, reference: Reference): string {
    this.#resources[kind] ??= {};
    this.#resources[kind][`R${reference.id}`] = reference;
    return `/R${reference.id}`;
  }

  /** Undoes whatever `draw` does to the state. */
  saving(draw: () => void): void {
    const saved = this.#state;
    this.#state = { ...saved, depth: saved.depth + 1, settings: { ...saved.settings } };
    this.add("q");
    draw();
    this.add("Q");
    this.#state = saved;
  }

  transform(matrix: Matrix): void {
    if (isIdentity(matrix)) return;
    this.#state.toStream = compose(this.#state.toStream, matrix);
    this.add(`${formatMatrix(matrix)} cm`);
  }

  setMask(graphicsState: Reference): void {
    this.#state.isMasked = true;
    this.add(`${this.name("ExtGState", graphicsState)} gs`);
  }

  toString(): string {
    return this.#operators.join("\n");
  }
}
