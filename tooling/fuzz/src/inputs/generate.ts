import { OUTPUT_FORMATS } from "@paleopix/convert";
import type { Format, Target, Trial } from "../trial.js";
import { CODECS } from "./codecs.js";
import { mutateBytes } from "./mutate-bytes.js";
import { mutateRecords, RecordPool } from "./mutate-records.js";
import { Random } from "./random.js";
import type { Seed } from "./seeds.js";
import { FILE_WRAPPERS, PICT_WRAPPERS } from "./wrappers.js";

/** The quick and much used targets come round more often. */
const TARGETS = [...Object.keys(OUTPUT_FORMATS), "png", "png", "png", "svg", "svg", "inspect", "inspect"] as Target[];
const LEGACY_TARGETS = TARGETS.filter((target) => target !== "inspect" && OUTPUT_FORMATS[target].legacy);
/** The others are headers and offsets, for which damage to bytes does as well. */
const DRAWING_FORMATS: readonly Format[] = ["pict", "gx", "bpicture", "os2-metafile"];
/** A seed of this size or more has one ticket in the draw, and smaller ones have more. */
const ONE_TICKET_BYTES = 32_768;
const MOST_TICKETS = 48;
const MAX_INPUT_BYTES = 2 ** 18;

/** Makes inputs. Each depends only on the seeds, the formats, the run's seed and its own number. */
export class Generator {
  readonly #tickets = new Map<Format, Seed[]>();
  readonly #pools = new Map<Format, RecordPool>();
  readonly #formats: readonly Format[];

  constructor(
    seeds: readonly Seed[],
    formats: readonly Format[],
    private readonly runSeed: number,
  ) {
    for (const seed of seeds) {
      const { format, bytes, document } = seed;
      const count = Math.min(MOST_TICKETS, Math.ceil(ONE_TICKET_BYTES / bytes.length));
      this.#tickets.set(format, [...(this.#tickets.get(format) ?? []), ...Array<Seed>(count).fill(seed)]);
      if (!DRAWING_FORMATS.includes(format)) continue;
      if (!this.#pools.has(format)) this.#pools.set(format, new RecordPool());
      this.#pools.get(format)!.add(document);
    }
    this.#formats = formats.filter((format) => this.#tickets.has(format));
  }

  trial(index: number): Trial {
    const random = new Random(this.runSeed, index);
    const format = this.#formats[index % this.#formats.length];
    const targets =
      format === "image" ? LEGACY_TARGETS : TARGETS.filter((target) => target !== "bdf" || format === "os2-font");
    return {
      format,
      bytes: format === "containers" && random.oneIn(8) ? this.#wrapped(random) : this.#damaged(format, random),
      target: targets[Math.floor(index / this.#formats.length) % targets.length],
      look: random.pick(["exact", "smooth"] as const),
      side: random.oneIn(32) ? 256 : random.pick([1, 16, 32, 48]),
      defaultLimits: random.oneIn(32),
      transparent: random.oneIn(8),
      scan: format === "containers" && random.oneIn(4),
      variant: random.below(256),
    };
  }

  #damaged(format: Format, random: Random): Uint8Array {
    const tickets = this.#tickets.get(format)!;
    const seed = random.pick(tickets);
    const pool = this.#pools.get(format);
    if (pool && seed.document && !random.oneIn(3)) {
      const document = mutateRecords(seed.document, pool, random);
      try {
        const bytes = CODECS.get(format)!.serialize(document);
        if (bytes.length <= MAX_INPUT_BYTES) return bytes;
      } catch {
        // A writer may refuse a document that no file could have given.
      }
    }
    return mutateBytes(seed, random.pick(tickets), random);
  }

  /** A sound container, with right checksums, around something damaged. */
  #wrapped(random: Random): Uint8Array {
    const format = random.oneIn(2) ? "containers" : random.pick([...this.#tickets.keys()]);
    const content = this.#damaged(format, random).subarray(0, 4096);
    return random.pick(format === "pict" ? PICT_WRAPPERS : FILE_WRAPPERS)(content);
  }
}
