import type { Diagnostic } from "@paleopix/bytes";
import type { LeafNode, Scene } from "@paleopix/scene";
import { leavesOf } from "@paleopix/scene/target";
import type { BytePart } from "@paleopix/testing";
import { parse, toScene } from "../src/index.js";
import { flattened } from "./builders.js";

export interface Played {
  readonly scene: Scene;
  readonly nodes: LeafNode[];
  /** Of parsing and of playing. */
  readonly diagnostics: Diagnostic[];
}

export function playFile(file: Uint8Array): Played {
  const document = parse(file);
  const { scene, diagnostics } = toScene(document);
  const nodes = leavesOf(scene.children).map(({ node }) => node);
  return { scene, nodes, diagnostics: [...document.diagnostics, ...diagnostics] };
}

export const play = (...records: BytePart[]): Played => playFile(flattened(records));
