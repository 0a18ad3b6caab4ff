import type { Look } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import { find } from "../dom.js";
import { listenForGestures, type Movable } from "./gestures.js";
import { confine, covers, type Cut, fitScale, nextStop, placeOf, type Point, type Size } from "./view.js";
import { type View, visibleCut, zoomAbout } from "./view.js";

export interface WantedCut extends Cut {
  /** Tells whether what it shows has changed since it was asked for. It stays until there is a newer one. */
  readonly edition: number;
  /** It is to lie under the part that is in sight. */
  readonly isCoarse?: boolean;
}

interface Frame extends WantedCut {
  readonly bitmap: ImageBitmap;
}

/** The longer side of the coarse whole picture, in pixels. */
const COARSE_SIDE = 768;

/** The canvas. It moves the pixels it has at once, and says which it would like instead. */
export class Stage implements Movable {
  readonly #element = find("#stage");
  readonly #canvas = find<HTMLCanvasElement>("#canvas");
  readonly #onMove: () => void;
  #picture?: Size & { readonly look: Look };
  #view: View = { x: 0, y: 0, scale: 1 };
  #fitted = true;
  #edition = 0;
  #frame?: Frame;
  /** The last frame of the whole picture, which fills the edges while a part is dragged. */
  #overview?: Frame;

  constructor(onMove: () => void) {
    this.#onMove = onMove;
    listenForGestures(this.#element, this.#canvas, this);
    new ResizeObserver(() => this.#move(this.#view)).observe(this.#element);
  }

  /** The part of the picture that is in sight, and then the whole of it, if they have not been drawn yet. */
  get wanted(): WantedCut | undefined {
    const picture = this.#picture;
    const edition = this.#edition;
    if (!picture) return undefined;
    const cut = visibleCut(this.#place(picture), picture, this.#canvas, picture.look);
    if (this.#frame?.edition !== edition || !covers(this.#frame, cut)) return { ...cut, edition };
    if (this.#overview?.edition === edition) return undefined;
    const fit = COARSE_SIDE / Math.max(picture.width, picture.height);
    const scale = picture.look === "exact" ? Math.min(1, fit) : fit;
    const width = Math.ceil(picture.width * scale);
    const height = Math.ceil(picture.height * scale);
    return { width, height, area: rectOfSize(width, height), edition, isCoarse: true };
  }

  empty(): void {
    this.#frame?.bitmap.close();
    this.#overview?.bitmap.close();
    this.#picture = this.#frame = this.#overview = undefined;
    this.#fitted = true;
    this.#paint();
  }

  setPicture(picture: Size & { readonly look: Look }): void {
    this.#picture = picture;
    this.#edition++;
    this.#move(this.#view);
  }

  /** Says that the picture's content has changed. */
  outdate(): void {
    this.#edition++;
  }

  addFrame(frame: Frame): void {
    const old = [this.#frame, this.#overview];
    const { left, top, right, bottom } = frame.area;
    if (right - left === frame.width && bottom - top === frame.height) this.#overview = frame;
    if (!frame.isCoarse) this.#frame = frame;
    for (const unused of old) if (unused !== this.#overview && unused !== this.#frame) unused?.bitmap.close();
    this.#paint();
  }

  pan(x: number, y: number): void {
    this.#move({ ...this.#view, x: this.#view.x + x, y: this.#view.y + y });
  }

  zoomBy(factor: number, fixed: Point): void {
    this.zoomTo(this.#view.scale * factor, fixed);
  }

  zoomTo(scale: number, fixed: Point = { x: this.#size.width / 2, y: this.#size.height / 2 }): void {
    if (!this.#picture) return;
    this.#fitted = false;
    this.#move(zoomAbout(this.#view, scale, fixed, fitScale(this.#picture, this.#size, "smooth", 1)));
  }

  zoomStep(direction: 1 | -1): void {
    this.zoomTo(nextStop(this.#view.scale, direction));
  }

  fit(): void {
    this.#fitted = true;
    this.#move(this.#view);
  }

  get #size(): Size {
    return { width: this.#element.clientWidth, height: this.#element.clientHeight };
  }

  #place(picture: Size): Point & Size {
    return placeOf(this.#view, picture, devicePixelRatio);
  }

  #move(view: View): void {
    const picture = this.#picture;
    const size = this.#size;
    if (!picture) return;
    const scale = this.#fitted ? fitScale(picture, size, picture.look, devicePixelRatio) : view.scale;
    this.#view = confine({ ...view, scale }, picture, size);
    find("#zoom-level").textContent = `${scale < 0.1 ? (scale * 100).toPrecision(2) : Math.round(scale * 100)}%`;
    this.#paint();
    this.#onMove();
  }

  #paint(): void {
    const canvas = this.#canvas;
    const density = devicePixelRatio;
    // Setting the size clears the canvas. Its box is set too, so that each of its pixels is one of the screen's.
    for (const side of ["width", "height"] as const) {
      canvas[side] = Math.floor(this.#size[side] * density);
      canvas.style[side] = `${canvas[side] / density}px`;
    }
    const paper = this.#picture && this.#frame && this.#place(this.#picture);
    for (const key of ["x", "y", "width", "height"] as const) {
      this.#element.style.setProperty(`--paper-${key}`, `${(paper?.[key] ?? 0) / density}px`);
    }
    if (!paper) return;

    const context = canvas.getContext("2d")!;
    for (const frame of new Set([this.#overview, this.#frame])) {
      if (!frame) continue;
      const { bitmap, area } = frame;
      const scaleX = paper.width / frame.width;
      const scaleY = paper.height / frame.height;
      const x = paper.x + area.left * scaleX;
      const y = paper.y + area.top * scaleY;
      const box = [x, y, bitmap.width * scaleX, bitmap.height * scaleY] as const;
      context.imageSmoothingEnabled = this.#picture?.look === "smooth" || scaleX < 1;
      context.clearRect(...box);
      context.drawImage(bitmap, ...box);
    }
  }
}
