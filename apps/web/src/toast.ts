import { find } from "./dom.js";

const SECONDS_SHOWN = 4;

const toast = find("#toast");
let timer: ReturnType<typeof setTimeout> | undefined;

export function hideToast(): void {
  toast.hidden = true;
}

/** Says one thing at the foot of the page. Good news goes away by itself; a problem stays until it is dismissed. */
export function showToast(message: string, kind: "news" | "problem" | { readonly cancel: () => void }): void {
  clearTimeout(timer);
  toast.hidden = false;
  toast.classList.toggle("problem", kind === "problem");
  find("#toast span").textContent = message;
  const button = find("#toast button");
  button.textContent = typeof kind === "object" ? "Cancel" : "Dismiss";
  button.onclick = typeof kind === "object" ? kind.cancel : hideToast;
  if (kind === "news") timer = setTimeout(hideToast, SECONDS_SHOWN * 1000);
}
