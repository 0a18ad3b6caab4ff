import { type Diagnostic, DiagnosticLog, printable } from "@paleopix/bytes";
import type { OutputFormat, Script } from "@paleopix/convert";
import type { Look } from "@paleopix/scene";
import { Cancelled, Decoder } from "../decoder.js";
import { choice, element, find, findButtons, once, setHidden } from "../dom.js";
import { askForOptions } from "../download-dialog.js";
import { download } from "../downloads.js";
import type { Entry } from "../entries.js";
import { problemOf, sentenceOf } from "../problems.js";
import type { OutputOptions, PictureRequest } from "../protocol.js";
import { dotted, fileName, numeral, pictureLabel, plainPath, sizeText } from "../words.js";
import { showFacts, showFileProblems, showProblems, showTextControls } from "./details.js";
import { Inspector } from "./inspector.js";
import { Stage } from "./stage.js";

type Tab = "details" | "records";

export interface ViewerActions {
  /** The user chose another picture of the same file. */
  choose(entry: Entry, index: number): void;
  setScript(entry: Entry, script: Script | undefined): void;
}

/** One picture, with its controls. Each control only changes what is wanted, and `#work` catches up with that. */
export class Viewer {
  readonly #decoder = new Decoder();
  readonly #stage = new Stage(() => void this.#work());
  readonly #inspector = new Inspector(() => this.#replay());
  readonly #versions = find<HTMLSelectElement>("#versions");
  readonly #showLook = choice<Look>("#look", (look) => this.#change({ look }));
  readonly #showBackground = choice("#background", (value) => this.#change({ transparent: value === "transparent" }));
  readonly #showTab = choice<Tab>("#tabs", (tab) => this.#openTab(tab));
  #entry?: Entry;
  #request?: PictureRequest;
  /** The request that the stage and the details are up to date with. */
  #described?: PictureRequest;
  #log = new DiagnosticLog();
  #tab: Tab = "details";
  #lastRecord?: number;
  /** `halted` lasts from a failure or a cancel until the user asks for something else. */
  #state: "idle" | "working" | "halted" = "idle";

  readonly keys = {
    "+": () => this.#stage.zoomStep(1),
    "=": () => this.#stage.zoomStep(1),
    "-": () => this.#stage.zoomStep(-1),
    "1": () => this.#stage.zoomTo(1),
    f: () => this.#stage.fit(),
  };

  constructor(actions: ViewerActions) {
    find("#zoom-in").onclick = this.keys["+"];
    find("#zoom-out").onclick = this.keys["-"];
    find("#zoom-level").onclick = this.keys["1"];
    find("#zoom-fit").onclick = this.keys.f;
    find("#drawing-cancel").onclick = () => this.#halt("Drawing was cancelled.");
    find("#not-drawn button").onclick = () => this.#change({});
    this.#versions.onchange = () => actions.choose(this.#entry!, this.#versions.selectedIndex);
    const script = find<HTMLSelectElement>("#script");
    script.onchange = () => actions.setScript(this.#entry!, (script.value || undefined) as Script | undefined);
    for (const button of findButtons("#downloads [data-to]")) {
      const to = button.dataset.to as OutputFormat;
      button.onclick = once(() => this.#save({ to }, button.id === "all-pages"));
    }
    find("#download-as").onclick = () => this.#offerFormats();
    find("#originals").onclick = once(() => download("originals", this.#request!, "Taking out the stored files…"));
    this.#showTab(this.#tab);
  }

  /** The look and the background that the user chose last as long as the file is the same. */
  show(entry: Entry, index: number): void {
    const kept = entry === this.#entry ? this.#request : undefined;
    if (!kept) this.#versions.replaceChildren();
    this.#entry = entry;
    this.#showFile(entry);
    this.#showPicture({ ...kept, input: entry.input, index, id: entry.pictures[index].id });
  }

  /** Catches up with the file, which may have more pictures by now, other fonts or another script. */
  refresh(): void {
    const entry = this.#entry;
    if (!entry) return;
    this.#showFile(entry);
    if (entry.input !== this.#request?.input) this.#change({ input: entry.input });
  }

  close(): void {
    this.#decoder.stop();
    this.#setState("idle");
    this.#stage.empty();
    this.#entry = this.#request = undefined;
  }

  #save(options: OutputOptions, allPages = false): void {
    const { pictures } = this.#entry!;
    const request = this.#request!;
    const label = allPages || pictures.length === 1 ? undefined : plainPath(pictures[request.index].path).join("/");
    download("save", { ...request, ...options, allPages, label }, `Making the ${options.to.toUpperCase()}…`);
  }

  #offerFormats(): void {
    const { index, transparent } = this.#request!;
    const hasFonts = this.#entry!.pictures[index].format === "os2-font";
    askForOptions({ title: "Download this picture", action: "Download", hasFonts, transparent }, ({ options }) =>
      this.#save(options),
    );
  }

  #showFile(entry: Entry): void {
    const { input, pictures, items } = entry;
    find("#title").textContent = fileName(input.path);
    for (const picture of pictures.slice(this.#versions.length)) {
      const folder = printable(picture.path.slice(0, -1).join(" › "));
      const depth = picture.depth !== undefined && `${picture.depth}-bit`;
      this.#versions.append(element("option", {}, dotted(pictureLabel(picture), sizeText(picture), depth, folder)));
    }
    this.#versions.hidden = pictures.length === 1;
    find("#all-pages").textContent = `PDF of all ${numeral(items.length)}`;
    find("#all-pages").hidden = items.length === 1 || !entry.listing;
    showFileProblems(entry);
  }

  #showPicture(request: PictureRequest): void {
    this.#request = request;
    this.#versions.selectedIndex = request.index;
    this.#lastRecord = undefined;
    this.#stage.empty();
    this.#inspector.setTable();
    showFacts(this.#entry!, this.#entry!.pictures[request.index]);
    showTextControls(request.input);
    showProblems();
    this.#change({});
  }

  #change(changes: Partial<PictureRequest>): void {
    this.#request = { ...this.#request!, ...changes };
    this.#log = new DiagnosticLog();
    this.#interrupt("idle");
    setHidden(find("#not-drawn"), true, find("#stage"));
    void this.#work();
  }

  #openTab(tab: Tab): void {
    this.#showTab((this.#tab = tab));
    find("#details").hidden = tab !== "details";
    find("#inspector").hidden = tab !== "records";
    this.#inspector.reveal();
    this.#replay();
  }

  #replay(): void {
    const lastRecord = this.#tab === "records" ? this.#inspector.lastRecord : undefined;
    if (lastRecord !== this.#lastRecord) this.#stage.outdate();
    this.#lastRecord = lastRecord;
    void this.#work();
  }

  #interrupt(state: "idle" | "halted"): void {
    if (this.#decoder.busy) this.#decoder.stop();
    this.#setState(state);
  }

  #halt(reason: string): void {
    this.#interrupt("halted");
    find("#not-drawn span").textContent = reason;
    find("#not-drawn").hidden = false;
  }

  #setState(state: "idle" | "working" | "halted"): void {
    this.#state = state;
    find("#stage").ariaBusy = String(state === "working");
    setHidden(find("#drawing"), state !== "working", find("#stage"));
  }

  /** Asks the worker for one thing at a time, so that a fast hand on the slider builds no backlog. */
  async #work(): Promise<void> {
    if (this.#state === "working" || !this.#request) return;
    const canDraw = this.#state === "idle";
    this.#setState("working");
    try {
      while ((await this.#inspect(this.#request)) + (canDraw ? await this.#draw(this.#request) : 0) > 0);
      this.#setState(canDraw ? "idle" : "halted");
    } catch (error) {
      if (error instanceof Cancelled) return;
      const problem = problemOf(error);
      this.#report([problem]);
      this.#halt(sentenceOf(problem));
    }
  }

  /** Returns the number of requests it made. The records can be read even if the picture cannot be drawn. */
  async #inspect(request: PictureRequest): Promise<number> {
    const { wanted, hasTable } = this.#inspector;
    if (this.#tab !== "records" || (hasTable && !wanted)) return 0;
    if (wanted) this.#inspector.showRecord(wanted, await this.#decoder.ask("record", { ...request, ...wanted }));
    else this.#inspector.setTable(await this.#decoder.ask("records", request));
    return 1;
  }

  /** Returns the number of requests it made. */
  async #draw(request: PictureRequest): Promise<number> {
    if (this.#described !== request) {
      const picture = await this.#decoder.ask("describe", request);
      this.#described = request;
      this.#log.addAll(picture.diagnostics);
      showFacts(this.#entry!, { ...this.#entry!.pictures[request.index], ...picture });
      showTextControls(request.input, picture);
      this.#showLook(picture.look);
      this.#showBackground(picture.transparent ? "transparent" : "white");
      this.#stage.setPicture(picture);
      return 1;
    }
    const cut = this.#stage.wanted;
    if (!cut) return 0;
    const { bitmap, diagnostics } = await this.#decoder.ask("frame", {
      ...request,
      ...cut,
      lastRecord: this.#lastRecord,
    });
    this.#stage.addFrame({ ...cut, bitmap });
    if (!cut.isCoarse) this.#report(diagnostics);
    return 1;
  }

  #report(diagnostics: readonly Diagnostic[]): void {
    this.#log.addAll(diagnostics);
    showProblems(this.#log.diagnostics);
  }
}
