// The QuickTime codec `qdgx`, whose data is a list of atoms around a QuickDraw GX shape.
import { Budget, ByteReader, type Diagnostic, DiagnosticLog } from "@paleopix/bytes";
import { type GxSceneOptions, parse, toScene } from "@paleopix/gx-stream";
import * as pict from "@paleopix/pict";
import { type PlayOptions, type PlayResult, type Scene, SceneBuilder, WHITE } from "@paleopix/scene";

const ATOM_HEAD_BYTES = 8;

function readAtoms(data: Uint8Array, log: DiagnosticLog): Map<string, ByteReader> {
  const atoms = new Map<string, ByteReader>();
  const reader = new ByteReader(data);
  log.attempt(() => {
    while (reader.remaining >= ATOM_HEAD_BYTES && !atoms.has("qdgx")) {
      const size = reader.u32();
      if (size === 0) return;
      // A stream that is cut short says so itself, and still draws in part.
      atoms.set(reader.fourCC(), reader.take(Math.min(size - ATOM_HEAD_BYTES, reader.remaining)));
      reader.skip(Math.min(-size & 3, reader.remaining));
    }
  });
  return atoms;
}

function playPict(data: Uint8Array, options: PlayOptions): PlayResult {
  const document = pict.parse(data, options);
  const { scene, diagnostics } = pict.toScene(document, options);
  return { scene, diagnostics: [...document.diagnostics, ...diagnostics] };
}

/**
 * Draws the atom list of a QuickTime image whose codec is `qdgx`. Its shape starts at (0, 0), so give the image's size
 * as `frame`; without one the scene is the shape's bounds. Offsets in the diagnostics count from the start of `data`.
 */
export function drawEmbeddedGx(
  data: Uint8Array,
  options: PlayOptions & Pick<GxSceneOptions, "frame">,
): { scene?: Scene; diagnostics: readonly Diagnostic[] } {
  const log = new DiagnosticLog();
  const shared = { look: options.look, fonts: options.fonts, limits: Budget.from(options) };
  const atoms = readAtoms(data, log);
  const draw = (type: string, play: (bytes: Uint8Array) => PlayResult): Scene | undefined => {
    const atom = atoms.get(type);
    const inner = new DiagnosticLog();
    const result = atom && inner.attempt(() => play(atom.peek()));
    log.addAll([...inner.diagnostics, ...(result?.diagnostics ?? [])], atom?.offset);
    return result?.scene;
  };
  if (!atoms.has("qdgx")) log.loss("malformed", 0, "an embedded QuickDraw GX image holds no shape");
  const playQuickDraw = (bytes: Uint8Array): PlayResult => playPict(bytes, shared);
  const scene =
    draw("qdgx", (stream) => {
      const document = parse(stream, shared);
      const played = toScene(document, { ...shared, frame: options.frame, playQuickDraw });
      return { scene: played.scene, diagnostics: [...document.diagnostics, ...played.diagnostics] };
    }) ?? draw("PICT", playQuickDraw);
  return { scene: scene && atoms.has("erbg") ? erased(scene) : scene, diagnostics: log.diagnostics };
}

function erased(scene: Scene): Scene {
  const paper = new SceneBuilder(scene.width, scene.height).rect(0, 0, scene.width, scene.height, { fill: WHITE });
  return { ...scene, children: [...paper.build().children, ...scene.children] };
}
