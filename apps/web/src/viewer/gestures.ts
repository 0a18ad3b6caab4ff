import { clamp, handleKeys } from "../dom.js";
import type { Point } from "./view.js";

export interface Movable {
  pan(x: number, y: number): void;
  zoomBy(factor: number, fixed: Point): void;
}

const KEY_STEP = 64;
const PIXELS_PER_LINE = 20;

/** Dragging and the arrow keys pan. The wheel, a pinch and a double click zoom. */
export function listenForGestures(stage: HTMLElement, canvas: HTMLElement, target: Movable): void {
  const pointers = new Map<number, Point>();
  const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
  };
  canvas.onpointerup = canvas.onpointercancel = ({ pointerId }) => pointers.delete(pointerId);
  canvas.onpointermove = (event) => {
    const from = pointers.get(event.pointerId);
    const to = pointOf(event);
    if (!from) return;
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    target.pan((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size);
    if (!other) return;
    const reach = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
    target.zoomBy(reach(to) / reach(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  };
  canvas.ondblclick = (event) => target.zoomBy(event.shiftKey ? 1 / 2 : 2, pointOf(event));
  canvas.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    // A trackpad's pinch arrives as small turns with Ctrl held.
    target.zoomBy(2 ** clamp(-pixels / (event.ctrlKey ? 100 : 300), -0.5, 0.5), pointOf(event));
  };
  stage.onkeydown = (event) =>
    handleKeys(event, {
      ArrowLeft: () => target.pan(KEY_STEP, 0),
      ArrowRight: () => target.pan(-KEY_STEP, 0),
      ArrowUp: () => target.pan(0, KEY_STEP),
      ArrowDown: () => target.pan(0, -KEY_STEP),
    });
}
