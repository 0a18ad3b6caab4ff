import { OUTPUT_FORMATS } from "@paleopix/convert";
import type { Format, Target, Trial } from "../trial.js";
import { CODECS } from "./codecs.js";
import { damagedWithin } from "./documents.js";
import { excerptsOf } from "./excerpts.js";
import { mutateBytes } from "./mutate-bytes.js";
import { mutateRecords, RecordPool } from "./mutate-records.js";
import { Random } from "./random.js";
import type { Seed } from "./seeds.js";
import { FILE_WRAPPERS, PICT_WRAPPERS } from "./wrappers.js";

/** The quick and much used targets come round more often. */
const FAVOURITES: readonly Target[] = ["png", "png", "svg", "svg", "inspect"];
/** The others are headers and offsets, for which damage to bytes does as well. */
const DRAWING_FORMATS: readonly Format[] = ["pict", "gx", "bpicture", "os2-metafile"];
/** Seeds are picked from a list that has one of this size or more once, and smaller ones many times. */
const ONE_TICKET_BYTES = 8192;
const MOST_TICKETS = 512;
const MAX_INPUT_BYTES = 2 ** 18;

/** Which inputs to make. Formats take turns, and so do the targets of each. */
export interface Plan {
  readonly seed: number;
  readonly formats: readonly Format[];
  readonly targets: readonly Target[];
  /** One input in this many goes on to its target, and the rest are only played. Default: 1. */
  readonly render?: number;
}

function suits(format: Format, target: Target): boolean {
  if (format === "documents" || target === "repair") return format === "documents" && target === "repair";
  if (format === "image") return target !== "inspect" && OUTPUT_FORMATS[target].legacy;
  return target !== "bdf" || format === "os2-font";
}

/** Makes inputs. Each depends only on the seeds, the plan and its own number. */
export class Generator {
  readonly #tickets = new Map<Format, Seed[]>();
  readonly #pools = new Map<Format, RecordPool>();
  readonly #turns: readonly { format: Format; targets: readonly Target[] }[];

  constructor(
    seeds: readonly Seed[],
    private readonly plan: Plan,
  ) {
    for (const seed of [...seeds, ...seeds.flatMap(excerptsOf)]) {
      const { format, bytes, document } = seed;
      const count = Math.min(MOST_TICKETS, Math.ceil((ONE_TICKET_BYTES / bytes.length) ** 2));
      if (!this.#tickets.has(format)) this.#tickets.set(format, []);
      this.#tickets.get(format)!.push(...Array<Seed>(count).fill(seed));
      if (!DRAWING_FORMATS.includes(format)) continue;
      if (!this.#pools.has(format)) this.#pools.set(format, new RecordPool());
      this.#pools.get(format)!.add(document);
    }
    const targets = [...plan.targets, ...FAVOURITES.filter((target) => plan.targets.includes(target))];
    this.#turns = plan.formats
      .map((format) => ({ format, targets: targets.filter((target) => suits(format, target)) }))
      .filter(({ format, targets }) => this.#tickets.has(format) && targets.length > 0);
    if (this.#turns.length === 0) throw new Error("there is no seed of these formats that can go to these targets");
  }

  trial(index: number): Trial {
    const random = new Random(this.plan.seed, index);
    const { format, targets } = this.#turns[index % this.#turns.length];
    return {
      format,
      bytes: this.#input(format, random),
      target: targets[Math.floor(index / this.#turns.length) % targets.length],
      look: random.pick(["exact", "smooth"] as const),
      side: random.oneIn(64) ? 256 : random.pick([1, 16, 32, 48]),
      defaultLimits: random.oneIn(64),
      transparent: random.oneIn(8),
      scan: format === "containers" && random.oneIn(4),
      variant: random.below(256),
      playOnly: !random.oneIn(this.plan.render ?? 1),
    };
  }

  #input(format: Format, random: Random): Uint8Array {
    if (format === "containers" && random.oneIn(8)) return this.#wrapped(random);
    if (format !== "documents" || random.oneIn(3)) return this.#damaged(format, random);
    const pict =
      random.oneIn(4) && this.#tickets.has("pict") ? this.#damaged("pict", random).subarray(0, 4096) : undefined;
    return damagedWithin(pict, random);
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
