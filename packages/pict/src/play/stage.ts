import type { Canvas } from "./canvas.js";
import type { Job } from "./job.js";
import type { Port } from "./port.js";

/** All that drawing needs. */
export interface Stage {
  readonly job: Job;
  readonly port: Port;
  readonly canvas: Canvas;
}
