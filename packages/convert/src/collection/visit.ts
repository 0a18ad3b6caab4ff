// What the walk yields and returns for one fork.
import type { Details } from "../types.js";
import type { Outline, PictureFile } from "./picture-file.js";

/** A picture as the walk meets it, before it has its final id. */
export interface Sighting extends Outline {
  readonly file: PictureFile;
  /** Among its file's pictures. */
  readonly index: number;
  /** The id of its file, where that has one. */
  readonly fileId: string | undefined;
}

/** What one fork turned out to be. */
export interface Outcome {
  readonly format?: string;
  readonly details?: Details;
  /** How many pictures it gave. */
  readonly count: number;
  /** Whether its format is none of ours, and no search was made of it. */
  readonly isUnsearched?: boolean;
  readonly isForeign?: boolean;
  /** Whether it is a container whose entries, or whose failure, have been accounted for already. */
  readonly isAccountedFor?: boolean;
  /** Whether it is itself a picture file, whose pictures report its damage. */
  readonly isPictureFile?: boolean;
}

export type Visit = AsyncGenerator<Sighting, Outcome>;

/** Runs a visit to its end, and gives one that repeats it. */
export async function runAhead(visit: Visit): Promise<{ count: number; visit: Visit }> {
  const sightings: Sighting[] = [];
  let step = await visit.next();
  while (!step.done) {
    sightings.push(step.value);
    step = await visit.next();
  }
  const outcome = step.value;
  async function* repeat(): Visit {
    yield* sightings;
    return await Promise.resolve(outcome);
  }
  return { count: outcome.count, visit: repeat() };
}

export async function* withPreviewsAsAlternatives(visit: Visit): Visit {
  try {
    for (let step = await visit.next(); ; step = await visit.next()) {
      if (step.done) return step.value;
      yield step.value.file.place.entry.isPreview ? { ...step.value, alternative: true } : step.value;
    }
  } finally {
    await visit.return({ count: 0 });
  }
}
