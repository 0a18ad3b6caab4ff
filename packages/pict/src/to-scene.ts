import { checkChoice } from "@paleopix/bytes";
import type { PlayResult } from "@paleopix/scene";
import { iccProfileOf } from "./embedded.js";
import { FILE_HEADER_BYTES } from "./layout/fields.js";
import { pageOf } from "./page.js";
import { PictContext, type PictPlayOptions } from "./play/context.js";
import { FlatPlayer } from "./play/flat/player.js";
import { FullPlayer } from "./play/full-player.js";
import { Player } from "./play/player.js";
import { SmoothPlayer } from "./play/smooth-player.js";
import type { PictDocument } from "./records.js";

/** With an empty frame, this size word marks a recording that ran out of memory. */
const FAILED_RECORDING = 0xffff;

/** Plays a picture at its natural size. The look is `exact` unless the options say otherwise. */
export function toScene(document: PictDocument, options: PictPlayOptions = {}): PlayResult {
  checkChoice("look", options.look, ["exact", "smooth"]);
  return withProfile(playWith(options.look === "smooth" ? SmoothPlayer : FullPlayer, document, options), document);
}

/**
 * The exact look, for drawing to pixels at the natural size. They are the pixels of `toScene`, but long series of
 * plain shapes become images, so that a map needs a fraction of the time and memory.
 */
export function toFlatScene(document: PictDocument, options: Omit<PictPlayOptions, "look"> = {}): PlayResult {
  return withProfile(playWith(FlatPlayer, document, { ...options, look: "exact" }), document);
}

function withProfile({ scene, diagnostics }: PlayResult, document: PictDocument): PlayResult {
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
  const page = pageOf(document);
  const context = new PictContext(page, options);
  context.offset = document.prefix?.length ?? FILE_HEADER_BYTES;
  if (page.guessed && document.picSize === FAILED_RECORDING) {
    context.loss("truncated", "the program that recorded this picture ran out of memory, so some of it is missing");
  } else if (page.guessed)
    context.remark("quirk", "the picture's frame is empty, so its size was taken from its contents");

  new player(document.records, context).play();
  const { width, height, resolution } = page;
  const scene = { width, height, resolution, children: context.view.sink.nodes };
  return { scene, diagnostics: context.log.diagnostics };
}
