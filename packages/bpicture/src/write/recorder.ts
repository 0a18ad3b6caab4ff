import type { DiagnosticLog } from "@paleopix/bytes";
import type { WriteOptions } from "@paleopix/scene";
import { IDENTITY, isIdentity, type Matrix, type Rect } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { type PlacedClip, Recorder, Settings } from "@paleopix/scene/target";
import type { BPicture, BPictureRecord } from "../records.js";

const transformRecord = (matrix: Matrix): BPictureRecord => ({
  kind: "setTransform",
  matrix: isIdentity(matrix) ? IDENTITY : matrix,
});

/** Collects the records of one picture, leaving out settings that change nothing. */
export class PictureRecorder extends Recorder {
  readonly subpictures: BPicture[] = [];
  readonly #records: BPictureRecord[] = [];
  readonly #levels: { readonly clip: PlacedClip; readonly outerSettings: Settings }[] = [];
  #pending: BPictureRecord[] = [];

  constructor(
    readonly page: Rect,
    options: WriteOptions,
    log?: DiagnosticLog,
  ) {
    super(options, log);
    // A picture inherits its caller's state, so nothing but its own transform is known at the start.
    this.settings.change("setTransform", transformRecord(IDENTITY));
  }

  /** Adds those of the settings that differ from the state. */
  set(...settings: BPictureRecord[]): void {
    for (const setting of settings) if (this.settings.change(setting.kind, setting)) this.#pending.push(setting);
  }

  setTransform(matrix: Matrix): void {
    this.set(transformRecord(matrix));
  }

  /** Adds a record, after the settings it needs. Those go in a block, as BeOS writes them. */
  add(record: BPictureRecord): void {
    this.spend(WORK.segment);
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
      this.#levels.push({ clip, outerSettings: this.settings.copy() });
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
      this.settings = this.#levels.pop()!.outerSettings;
    }
  }
}
