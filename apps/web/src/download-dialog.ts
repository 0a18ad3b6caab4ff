// Asks for a format and a size, for one picture or for a zip.
import type { OutputFormat } from "@paleopix/convert";
import { element, find } from "./dom.js";
import type { OutputOptions } from "./protocol.js";

const FORMATS: Readonly<Record<OutputFormat, readonly [group: string, title: string]>> = {
  png: ["Pixels", "PNG"],
  jpeg: ["Pixels", "JPEG"],
  webp: ["Pixels", "WebP"],
  tiff: ["Pixels", "TIFF"],
  ppm: ["Pixels", "PPM"],
  svg: ["Drawings", "SVG"],
  pdf: ["Drawings", "PDF"],
  pict: ["Old formats", "Apple PICT"],
  gx: ["Old formats", "QuickDraw GX"],
  bpicture: ["Old formats", "BeOS BPicture"],
  met: ["Old formats", "OS/2 metafile"],
  bmp: ["Old formats", "OS/2 bitmap"],
  ico: ["Old formats", "OS/2 icon"],
  bdf: ["Only for fonts", "BDF"],
};

const SIZES: Readonly<Partial<Record<string, { readonly unit: string; readonly usual: number }>>> = {
  scale: { unit: "Times", usual: 2 },
  dpi: { unit: "Dots an inch", usual: 300 },
  width: { unit: "Pixels", usual: 2000 },
  height: { unit: "Pixels", usual: 2000 },
  fit: { unit: "Pixels", usual: 2000 },
};

/** The checkboxes that choose a zip's pictures. */
const SELECTORS = ["only-shown", "alternatives"] as const;

export interface Answer {
  readonly options: OutputOptions;
  readonly onlyShown: boolean;
  readonly alternatives: boolean;
}

export interface Question {
  readonly title: string;
  /** The label of the button that starts the download. */
  readonly action: string;
  readonly hasFonts: boolean;
  readonly transparent?: boolean;
  /** The labels of the checkboxes to offer. */
  readonly selectors?: Readonly<Record<(typeof SELECTORS)[number], string | false>>;
  /** Says what the answer so far would give. */
  readonly describe?: (answer: Answer) => string;
}

const field = (id: string): HTMLInputElement => find(`#${id}`);
const isChecked = (id: string): boolean => field(id).checked && !field(id).disabled;

const groups = new Map<string, HTMLElement>();
for (const [value, [label, title]] of Object.entries(FORMATS)) {
  if (!groups.has(label)) groups.set(label, element("optgroup", { label }));
  groups.get(label)!.append(element("option", { value }, title));
}
field("to").append(...groups.values());

/** A field that is not offered is disabled too, so that its value cannot hold up the form. */
function offer(id: string, isOffered: boolean): void {
  const input = field(id);
  input.disabled = !isOffered;
  for (const part of [input, ...(input.labels ?? [])]) part.hidden = !isOffered;
}

function readAnswer(question: Question): Answer {
  const size = field("size").value;
  const amount = field("amount").valueAsNumber;
  const options: OutputOptions = {
    to: field("to").value as OutputFormat,
    ...(size !== "" && { [size]: size === "fit" ? { width: amount, height: amount } : amount }),
    // Left alone, icons stay transparent and other pictures do not.
    transparent: isChecked("transparent") || (question.transparent === undefined ? undefined : false),
    trim: isChecked("trim") || undefined,
    pdfa: isChecked("pdfa") || undefined,
    quality: field("quality").disabled ? undefined : field("quality").valueAsNumber,
  };
  return { options, onlyShown: isChecked("only-shown"), alternatives: isChecked("alternatives") };
}

function showFields(question: Question): void {
  const to = field("to").value;
  const size = field("size").value;
  offer("amount", size !== "");
  find("[for=amount]").textContent = SIZES[size]?.unit ?? "";
  field("amount").min = size === "scale" ? "0.01" : "1";
  field("amount").step = size === "scale" ? "any" : "1";
  offer("quality", to === "jpeg" || to === "webp");
  offer("pdfa", to === "pdf");
  find("#download-note").textContent = question.describe?.(readAnswer(question)) ?? "";
}

export function askForOptions(question: Question, onAnswer: (answer: Answer) => void): void {
  const dialog = find<HTMLDialogElement>("#download-dialog");
  const form = find<HTMLFormElement>("#download-dialog form");
  find("#download-title").textContent = question.title;
  find("#download-go").textContent = question.action;
  find<HTMLOptionElement>("#to [value=bdf]").disabled = !question.hasFonts;
  if (field("to").value === "bdf" && !question.hasFonts) field("to").value = "png";
  field("transparent").checked = question.transparent ?? false;
  for (const id of SELECTORS) {
    const label = question.selectors?.[id];
    offer(id, Boolean(label));
    find(`#${id} + span`).textContent = label || "";
  }
  form.onchange = ({ target }) => {
    if (target === field("size")) field("amount").value = String(SIZES[field("size").value]?.usual ?? "");
    showFields(question);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    // Closing gives the focus back, which must happen before a download takes it.
    dialog.close();
    onAnswer(readAnswer(question));
  };
  showFields(question);
  dialog.showModal();
}
