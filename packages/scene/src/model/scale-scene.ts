import type { Scene } from "./scene.js";
import { viewportOf } from "../target/viewport.js";

/** The scene stretched to another size in pixels. Its resolution grows with it, so the physical size stays. */
export function scaleScene(scene: Scene, size: { readonly width?: number; readonly height?: number }): Scene {
  const { width, height, transform } = viewportOf(scene, size);
  if (width === scene.width && height === scene.height) return scene;
  return {
    ...scene,
    width,
    height,
    resolution: { x: (scene.resolution.x * width) / scene.width, y: (scene.resolution.y * height) / scene.height },
    children: [{ kind: "group", transform, children: scene.children }],
  };
}
