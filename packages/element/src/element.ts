import type { Diagnostic, Look, Status } from "@paleopix/convert";
import { Painter } from "./painter.js";
import { type Drawn, type Failed, failure } from "./protocol.js";
import { type Size, widthWithin } from "./size.js";

/** A `<paleo-picture>`. It fires `load` once its picture shows, or `error` if none can. */
export interface PaleoPictureElement extends HTMLElement {
  src: string;
  alt: string;
  /** `partial` means that something is or may be missing or wrong. Absent until `load` or `error`. */
  readonly status: Status | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** The picture's own size in pixels; 0 until it is known. */
  readonly naturalWidth: number;
  readonly naturalHeight: number;
}

declare global {
  interface HTMLElementTagNameMap {
    "paleo-picture": PaleoPictureElement;
  }
}

/** The first drawing is only to learn the picture's size, from which the page lays the element out. */
const TRIAL_SIZE = { width: 16, height: 16 };
const STYLE = `:host { display: inline-block } :host([hidden]) { display: none }
  canvas { display: block; width: 100%; height: 100%; object-fit: contain }`;

/** Registers the element. It does nothing if that is done already, or where there is no page, as on a server. */
export function definePaleoPicture(name = "paleo-picture"): void {
  if (typeof customElements === "undefined" || customElements.get(name)) return;
  customElements.define(name, createClass(new Painter()));
}

/** The class is made late, because only a page has an `HTMLElement` to extend. */
function createClass(painter: Painter): CustomElementConstructor {
  return class extends HTMLElement implements PaleoPictureElement {
    static readonly observedAttributes = ["src", "pick", "look", "alt"];

    readonly #root = this.attachShadow({ mode: "open" });
    readonly #internals = this.attachInternals();
    readonly #canvas = document.createElement("canvas");
    readonly #sheet = new CSSStyleSheet();
    readonly #observer = new ResizeObserver(() => this.#resize());
    #loading = new AbortController();
    #isStale = true;
    #shown: { readonly file: Blob; readonly size: Size; width: number; isDrawing: boolean } | undefined;
    #outcome: Pick<Drawn | Failed, "status" | "diagnostics"> | undefined;

    constructor() {
      super();
      this.#internals.role = "img";
      this.#root.adoptedStyleSheets = [this.#sheet];
    }

    get src(): string {
      return this.getAttribute("src") ?? "";
    }

    set src(value: string) {
      this.setAttribute("src", value);
    }

    get alt(): string {
      return this.getAttribute("alt") ?? "";
    }

    set alt(value: string) {
      this.setAttribute("alt", value);
    }

    get status(): Status | undefined {
      return this.#outcome?.status;
    }

    get diagnostics(): readonly Diagnostic[] {
      return this.#outcome?.diagnostics ?? [];
    }

    get naturalWidth(): number {
      return this.#shown?.size.width ?? 0;
    }

    get naturalHeight(): number {
      return this.#shown?.size.height ?? 0;
    }

    connectedCallback(): void {
      try {
        // This box also changes with the pixel ratio, as when the page is zoomed.
        this.#observer.observe(this.#canvas, { box: "device-pixel-content-box" });
      } catch {
        this.#observer.observe(this.#canvas);
      }
      this.#loadSoon();
    }

    disconnectedCallback(): void {
      this.#observer.disconnect();
      if (this.#outcome) return;
      this.#loading.abort();
      this.#isStale = true;
    }

    attributeChangedCallback(name: string): void {
      if (name === "alt") {
        this.#internals.role = this.getAttribute("alt") === "" ? "none" : "img";
        this.#internals.ariaLabel = this.alt;
        if (this.status === "failed") this.#root.replaceChildren(this.alt);
        return;
      }
      this.#loading.abort();
      this.#isStale = true;
      this.#loadSoon();
    }

    /** Attributes that are set together cause one load. */
    #loadSoon(): void {
      queueMicrotask(() => {
        if (!this.#isStale || !this.isConnected) return;
        this.#isStale = false;
        this.#loading = new AbortController();
        this.#watch(this.#load(this.#loading.signal));
      });
    }

    #resize(): void {
      if (this.#outcome) this.#watch(this.#sharpen(this.#loading.signal));
    }

    #watch(work: Promise<void>): void {
      const { signal } = this.#loading;
      work.catch((error: unknown) => {
        if (!signal.aborted) this.#fail(failure("io", `${this.src} could not be shown: ${String(error)}`));
      });
    }

    async #load(signal: AbortSignal): Promise<void> {
      this.#clear();
      if (!this.src) return;
      const response = await fetch(this.src, { signal });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      const file = await response.blob();
      const trial = await painter.draw(file, { ...this.#choices(), fit: TRIAL_SIZE });
      if (signal.aborted) return;
      if (trial.status === "failed") return this.#fail(trial);
      trial.bitmap.close();

      const { naturalWidth: width, naturalHeight: height } = trial;
      const layout = `contain: size; contain-intrinsic-width: ${width}px; aspect-ratio: ${width} / ${height}`;
      this.#sheet.replaceSync(`${STYLE} :host { ${layout} }`);
      this.#root.replaceChildren(this.#canvas);
      this.#shown = { file, size: { width, height }, width: 0, isDrawing: false };
      await this.#sharpen(signal);
      if (signal.aborted || this.status === "failed") return;
      this.#outcome ??= trial;
      this.dispatchEvent(new Event("load"));
    }

    /** Draws until the canvas has a pixel for each of the screen's, however the element is resized meanwhile. */
    async #sharpen(signal: AbortSignal): Promise<void> {
      const shown = this.#shown;
      if (!shown || shown.isDrawing) return;
      shown.isDrawing = true;
      let latest: Drawn | undefined;
      for (;;) {
        const width = widthWithin(this.#deviceBox(), shown.size);
        if (width === 0 || width === shown.width) break;
        const result = await painter.draw(shown.file, { ...this.#choices(), width });
        if (signal.aborted) return;
        if (result.status === "failed") return this.#fail(result);
        this.#canvas.width = result.bitmap.width;
        this.#canvas.height = result.bitmap.height;
        this.#canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(result.bitmap);
        shown.width = width;
        latest = result;
      }
      shown.isDrawing = false;
      this.#outcome = latest ?? this.#outcome;
    }

    #deviceBox(): Size {
      const style = getComputedStyle(this.#canvas);
      const isLaidOut = this.#canvas.getClientRects().length > 0;
      const pixels = (length: string): number => (isLaidOut ? Math.round(parseFloat(length) * devicePixelRatio) : 0);
      return { width: pixels(style.width), height: pixels(style.height) };
    }

    #choices(): { pick?: string; look: Look } {
      return { pick: this.getAttribute("pick") ?? undefined, look: (this.getAttribute("look") ?? "smooth") as Look };
    }

    #clear(): void {
      this.#shown = undefined;
      this.#outcome = undefined;
      this.#canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(null);
      this.#sheet.replaceSync(STYLE);
      this.#root.replaceChildren();
    }

    #fail(outcome: Failed): void {
      this.#clear();
      this.#outcome = outcome;
      this.#root.replaceChildren(this.alt);
      this.dispatchEvent(new Event("error"));
    }
  };
}
