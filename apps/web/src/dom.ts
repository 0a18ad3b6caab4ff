type Child = Node | string | undefined | false;

/** Makes an element. Strings become text nodes, so nothing from a file is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

/** An element that index.html is known to have. */
export function find<Found extends HTMLElement = HTMLElement>(selector: string): Found {
  const found = document.querySelector<Found>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export const findButtons = (selector: string): HTMLButtonElement[] => [
  ...document.querySelectorAll<HTMLButtonElement>(selector),
];

/** Wires a row of buttons of which one is pressed. Returns the function that shows which. */
export function choice<Value extends string>(group: string, onChoose: (value: Value) => void): (value: Value) => void {
  const buttons = findButtons(`${group} button`);
  for (const button of buttons) button.onclick = () => onChoose(button.value as Value);
  return (value) => {
    for (const button of buttons) button.setAttribute("aria-pressed", String(button.value === value));
  };
}

/** Fills a description list. */
export function showPairs(list: HTMLElement, pairs: readonly (readonly [term: string, value: string])[]): HTMLElement {
  list.replaceChildren(...pairs.flatMap(([term, value]) => [element("dt", {}, term), element("dd", {}, value)]));
  return list;
}

/** Runs the action that `keys` gives the pressed key, and leaves the browser's own shortcuts alone. */
export function handleKeys(event: KeyboardEvent, keys: Readonly<Partial<Record<string, () => void>>>): void {
  const action = keys[event.key];
  const isShortcut = event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph"));
  if (!action || isShortcut) return;
  event.preventDefault();
  action();
}

/** Shows or hides an element. If that would drop the focus, `heir` gets it. */
export function setHidden(target: HTMLElement, hidden: boolean, heir: { focus(): void }): void {
  const losesFocus = hidden && target.contains(document.activeElement);
  target.hidden = hidden;
  if (losesFocus) heir.focus();
}

/** Writing the same text again would make a screen reader repeat it. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** A click handler that takes a double click for one click. */
export const once =
  (action: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail <= 1) action();
  };

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
