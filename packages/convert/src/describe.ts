import { DecodeError, type Diagnostic } from "@paleopix/bytes";
import type { Scene } from "@paleopix/scene";
import { bitsPerPixel } from "@paleopix/scene/image";
import { leavesOf } from "@paleopix/scene/target";
import type { Details, Drawing, Picture } from "./types.js";

/** What there is to say about a picture, as plain data. */
export interface PictureDescription {
  readonly id: string;
  readonly name?: string;
  readonly format: string;
  readonly alternative: boolean;
  /** Absent only if the picture cannot be drawn. */
  readonly width?: number;
  readonly height?: number;
  /** Dots an inch. */
  readonly resolution?: Scene["resolution"];
  /** Bits a pixel of its deepest bitmap. */
  readonly depth?: number;
  /** The families that its text asks for. */
  readonly fonts: readonly string[];
  readonly details: Details;
  readonly diagnostics: readonly Diagnostic[];
}

/** Describes a picture from a drawing of it, which is made if none is given. No pixels are rendered. */
export async function describePicture(picture: Picture, drawing?: Drawing): Promise<PictureDescription> {
  const { id, name, format, alternative, width, height, depth, details } = picture;
  const known = { id, name, format, alternative, width, height, depth, details };
  try {
    const { scene, diagnostics } = drawing ?? (await picture.draw());
    const fonts = new Set<string>();
    let deepest: number | undefined;
    for (const { node } of leavesOf(scene.children)) {
      if (node.kind === "text") fonts.add(node.font.family);
      if (node.kind === "image") deepest = Math.max(deepest ?? 0, bitsPerPixel(node.image));
    }
    const size = { width: scene.width, height: scene.height, resolution: scene.resolution };
    return { ...known, ...size, depth: depth ?? deepest, fonts: [...fonts], diagnostics };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { ...known, fonts: [], diagnostics: [error.diagnostic] };
  }
}
