import type { PlayResult } from "@paleopix/scene";
import { iccProfileOf } from "./embedded.js";
import { FILE_HEADER_BYTES } from "./layout/fields.js";
import { pageOf } from "./page.js";
import { Canvas } from "./play/canvas.js";
import { Job, type PictPlayOptions } from "./play/job.js";
import { FullPlayer } from "./play/full-player.js";
import { Player } from "./play/player.js";
import { Port } from "./play/port.js";
import { SmoothPlayer } from "./play/smooth-player.js";
import type { PictDocument } from "./records.js";

/** With an empty frame, this size word marks a recording that ran out of memory. */
const FAILED_RECORDING = 0xffff;

/** Plays a picture at its natural size. The look is `exact` unless the options say otherwise. */
export function toScene(document: PictDocument, options: PictPlayOptions = {}): PlayResult {
  const { scene, diagnostics } = playWith(options.look === "smooth" ? SmoothPlayer : FullPlayer, document, options);
  const iccProfile = iccProfileOf(document.records);
  return { scene: iccProfile ? { ...scene, iccProfile } : scene, diagnostics };
}

/**
 * The exact look, for programs that must be small. Text and QuickTime images are left out, each as a loss, so
 * `render-pixels` can draw the scene unaided, and a bundler drops the code for them and for the smooth look.
 * The scene has no ICC profile, which that renderer would not use.
 */
export function toPixelScene(
  document: PictDocument,
  options: Pick<PictPlayOptions, "alpha" | "limits"> = {},
): PlayResult {
  return playWith(Player, document, { alpha: options.alpha, limits: options.limits });
}

function playWith(player: typeof Player, document: PictDocument, options: PictPlayOptions): PlayResult {
  const job = new Job(options);
  const page = pageOf(document);
  job.offset = document.prefix?.length ?? FILE_HEADER_BYTES;
  if (page.guessed && document.picSize === FAILED_RECORDING) {
    job.loss("truncated", "the program that recorded this picture ran out of memory, so some of it is missing");
  } else if (page.guessed) job.remark("quirk", "the picture's frame is empty, so its size was taken from its contents");

  const canvas = new Canvas(page, job);
  new player(document.records, { job, port: new Port(), canvas }).play();
  const { width, height, resolution } = page;
  const scene = { width, height, resolution, children: canvas.nodes };
  return { scene, diagnostics: job.log.diagnostics };
}
