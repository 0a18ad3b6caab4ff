import { writeResourceFork } from "@paleopix/containers";
import { convertScene, type ExportOptions } from "@paleopix/convert";
import type { Scene } from "@paleopix/scene";
import { compass } from "./pictures/compass.js";
import { figure } from "./pictures/figure.js";
import { landscape } from "./pictures/landscape.js";
import { beds, icon } from "./pictures/pixel-art.js";
import { poster } from "./pictures/poster.js";
import { pixelFont } from "./pixel-font.js";

const PICT_HEADER_BYTES = 512;
/** QuickDraw has only whole coordinates, so curves need a finer grid than the screen's. */
const FINE_PICT: ExportOptions = { to: "pict", dpi: 288 };

/** The picture of each drawing format. */
export const DRAWINGS = { pict: figure, gx: poster, bpicture: landscape, met: compass };

export async function write(scenes: Scene | Scene[], options: ExportOptions): Promise<Uint8Array> {
  const { outputs, diagnostics } = await convertScene(scenes, options);
  if (outputs.length === 0) throw new Error(diagnostics[0].message);
  return outputs[0].bytes;
}

async function pictResource(scene: Scene, options: ExportOptions = { to: "pict" }): Promise<Uint8Array> {
  return (await write(scene, options)).subarray(PICT_HEADER_BYTES);
}

/** How each sample is made, by its extension. */
export const SAMPLES: Readonly<Record<string, () => Uint8Array | Promise<Uint8Array>>> = {
  pict: () => write(DRAWINGS.pict(), FINE_PICT),
  bmp: () => write(beds(), { to: "bmp", compress: true }),
  ico: () => write([icon(32), icon(40), icon(16)], { to: "ico" }),
  fnt: pixelFont,
  rsrc: async () =>
    writeResourceFork([
      { type: "PICT", id: 128, name: "Beds", data: await pictResource(beds()) },
      { type: "PICT", id: 129, name: "Compass", data: await pictResource(compass(), FINE_PICT) },
    ]),
  gx: () => write(DRAWINGS.gx(), { to: "gx" }),
  bpicture: () => write(DRAWINGS.bpicture(), { to: "bpicture" }),
  met: () => write(DRAWINGS.met(), { to: "met" }),
};
