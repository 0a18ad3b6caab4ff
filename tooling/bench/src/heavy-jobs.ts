// Single drawings of great size, at the default limits.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { libreOffice, paleopix } from "./contenders.js";
import type { Entry } from "./corpus.js";
import { checker } from "./heavy-drawings.js";
import { fewRuns, type Measurement, measureOnce, race, type Settings } from "./measure.js";
import { peakMemory, type Result, speedOverPeers, type Verdict } from "./table.js";

const MOST_MEGABYTES = 300;

type Converted = Measurement & { readonly status: string };

async function convertOnce(path: string, to: string, scratch: string): Promise<Converted> {
  const contender = paleopix([path, "--to", to, "--json"], `paleopix, to ${to.toUpperCase()}`);
  const { printed, ...measurement } = await measureOnce(contender, `${path}-${to}`, scratch);
  return { ...measurement, status: (JSON.parse(printed) as { status: string }).status };
}

/** A drawing that is cut short is quick and small, so no figure holds unless it is `ok`. */
function unlessCut(verdict: Verdict, { status }: Converted): Verdict {
  return status === "ok" ? verdict : { ...verdict, fault: `the drawing is ${status}` };
}

const memoryAs = (to: string, run: Converted): Verdict =>
  unlessCut(peakMemory(`as ${to.toUpperCase()}`, run, MOST_MEGABYTES), run);

export function heavyDrawing(
  make: () => Uint8Array,
): (corpus: readonly Entry[], settings: Settings) => Promise<Result> {
  return async (_corpus, settings) => {
    const path = join(settings.scratch, "drawing.pct");
    writeFileSync(path, make());
    const png = await convertOnce(path, "png", settings.scratch);
    const svg = await convertOnce(path, "svg", settings.scratch);
    const measurements = await race([paleopix([path]), libreOffice([path], 1)], fewRuns(settings));
    return {
      measurements: [...measurements, svg],
      verdicts: [unlessCut(speedOverPeers(measurements, 1.5), png), memoryAs("png", png), memoryAs("svg", svg)],
    };
  };
}

export async function denseRegion(_corpus: readonly Entry[], { scratch }: Settings): Promise<Result> {
  const small = join(scratch, "small.pct");
  const large = join(scratch, "large.pct");
  writeFileSync(small, checker(2000));
  writeFileSync(large, checker(4000));
  const measurements = [];
  const verdicts: Verdict[] = [];
  for (const to of ["svg", "pdf"]) {
    const run = await convertOnce(small, to, scratch);
    // The larger one may be refused, as long as that is quick.
    const larger = await convertOnce(large, to, scratch);
    const name = `four times the pixels (${larger.status})`;
    measurements.push(run, { ...larger, name });
    verdicts.push(memoryAs(to, run), {
      what: `the time for ${name}, as ${to.toUpperCase()}`,
      figure: larger.milliseconds / run.milliseconds,
      bound: { most: 5 },
      ours: larger,
    });
  }
  return { measurements, verdicts };
}
