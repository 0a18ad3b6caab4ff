// fontkit trusts a table's counts and lengths, so a few wrong bytes can make it read the same data until memory ends.
import type * as Fontkit from "fontkit";

/** One task may move through a font this many times its length, and so much more. A sound one reads it once at most. */
const MOVES_PER_BYTE = 2;
const SPARE_MOVES = 200_000;

/** Stops fontkit when it reads far more than a font holds. */
export class ReadMeter {
  /** Once set, every read throws. */
  #hasRunAway = false;
  #moves = 0;

  constructor(private readonly fontLength: number) {}

  /** Starts the count again. */
  startTask(): void {
    this.#moves = 0;
  }

  /** Counts each move of the stream through which fontkit reads this font. */
  watch(font: Fontkit.Font): Fontkit.Font {
    const { stream } = font as Fontkit.Font & { stream: { pos: number } };
    let position = stream.pos;
    Object.defineProperty(stream, "pos", {
      get: () => position,
      set: (next: number) => {
        this.#moves++;
        this.#hasRunAway ||= this.#moves > SPARE_MOVES + MOVES_PER_BYTE * this.fontLength;
        if (this.#hasRunAway) throw new RangeError("the font's tables never end");
        position = next;
      },
    });
    return font;
  }
}
