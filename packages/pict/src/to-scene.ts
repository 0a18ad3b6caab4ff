import type { PlayResult } from "@paleopix/scene";
import { pageOf } from "./page.js";
import { copyBits, copyOf } from "./play/bitmap.js";
import { Canvas } from "./play/canvas.js";
import { Job, type PictPlayOptions } from "./play/job.js";
import { Port } from "./play/port.js";
import type { Stage } from "./play/stage.js";
import type { PictDocument, PictRecord, StateRecord } from "./records.js";
import { iccProfileOf } from "./embedded.js";

/** Plays a picture at its natural size. The look is `exact` unless the options say otherwise. */
export function toScene(document: PictDocument, options: PictPlayOptions = {}): PlayResult {
  const job = new Job(options);
  const page = pageOf(document);
  const stage = { job, port: new Port(), canvas: new Canvas(page, job) };
  for (const record of document.records) {
    job.offset = record.offset ?? 0;
    job.log.attempt(() => play(record, stage));
  }
  const { width, height, resolution } = page;
  const iccProfile = iccProfileOf(document.records);
  const scene = { width, height, resolution, children: stage.canvas.nodes, ...(iccProfile && { iccProfile }) };
  return { scene, diagnostics: job.log.diagnostics };
}

function play(record: PictRecord, stage: Stage): void {
  const { job, port, canvas } = stage;
  if (record.kind === "clip") canvas.setClip(job.region(record.region));
  else if (record.kind === "origin") canvas.moveOrigin(record.dh, record.dv);
  else if ("dstRect" in record) {
    const copy = copyOf(record, stage);
    if (copy) copyBits(copy, stage);
  } else if ("verb" in record || /^(line|shortLine)(From)?$/.test(record.kind))
    job.loss("unsupported", "shapes are not drawn");
  else if ("text" in record) job.loss("unsupported", "text is not drawn");
  else if ("matte" in record) job.loss("unsupported", "QuickTime images are not drawn");
  else if ("patType" in record) port.setPixelPattern(record, job);
  else port.apply(record as Exclude<StateRecord, { kind: "clip" | "origin" }>);
}
