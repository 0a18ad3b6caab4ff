import type { Budget, DiagnosticLog } from "@paleopix/bytes";
import { type FontProvider, WriteLedger } from "@paleopix/scene";
import { IDENTITY, isIdentity, type Matrix, type Rect } from "@paleopix/scene/geometry";
import type { PlacedClip } from "@paleopix/scene/target";
import type { BPicture, BPictureRecord } from "../records.js";

/** What a picture shares with its sub-pictures while they are written. */
export interface Writing {
  readonly page: Rect;
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly fonts?: FontProvider;
}

/** The last record of each kind, as JSON. */
type Settings = Map<BPictureRecord["kind"], string>;

const transformRecord = (matrix: Matrix): BPictureRecord => ({
  kind: "setTransform",
  matrix: isIdentity(matrix) ? IDENTITY : matrix,
});

/** Collects the records of one picture, leaving out settings that change nothing. */
export class Recorder extends WriteLedger {
  readonly subpictures: BPicture[] = [];
  readonly #records: BPictureRecord[] = [];
  readonly #levels: { readonly clip: PlacedClip; readonly outerSettings: Settings }[] = [];
  #pending: BPictureRecord[] = [];
  // A picture inherits its caller's state, so nothing but its own transform is known at the start.
  #settings: Settings = new Map([["setTransform", JSON.stringify(transformRecord(IDENTITY))]]);

  constructor(readonly writing: Writing) {
    super(writing);
  }

  /** Adds those of the settings that differ from the state. */
  set(...settings: BPictureRecord[]): void {
    for (const setting of settings) {
      const value = JSON.stringify(setting);
      if (this.#settings.get(setting.kind) === value) continue;
      this.#settings.set(setting.kind, value);
      this.#pending.push(setting);
    }
  }

  setTransform(matrix: Matrix): void {
    this.set(transformRecord(matrix));
  }

  /** For a setting that a record has changed as a side effect. */
  forget(kind: BPictureRecord["kind"]): void {
    this.#settings.delete(kind);
  }

  /** Adds a record, after the settings it needs. Those go in a block, as BeOS writes them. */
  add(record: BPictureRecord): void {
    this.spend(1);
    if (this.#pending.length > 0) this.#records.push({ kind: "enterStateChange", records: this.#pending });
    this.#pending = [];
    this.#records.push(record);
  }

  /** Brings the state stack to one level for each clip. `apply` writes the records of a clip that is new. */
  clipTo(clips: readonly PlacedClip[], apply: (clip: PlacedClip) => void): void {
    let shared = 0;
    while (shared < this.#levels.length && this.#levels[shared].clip === clips[shared]) shared++;
    this.#popTo(shared);
    for (const clip of clips.slice(shared)) {
      // An outer level's transform would go on applying.
      this.setTransform(IDENTITY);
      this.add({ kind: "pushState" });
      this.#levels.push({ clip, outerSettings: new Map(this.#settings) });
      apply(clip);
    }
  }

  finish(): BPicture {
    this.#popTo(0);
    return { subpictures: this.subpictures, records: this.#records };
  }

  #popTo(depth: number): void {
    while (this.#levels.length > depth) {
      this.#pending = [];
      this.#records.push({ kind: "popState" });
      this.#settings = this.#levels.pop()!.outerSettings;
    }
  }
}
