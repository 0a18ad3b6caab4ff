const MAX_LABEL_BYTES = 80;

/** Hands out names one at a time and numbers the repeats, ignoring case as many file systems do. */
export class UniqueNames {
  readonly #lastNumbers = new Map<string, number>();

  claim(name: string): string {
    let number = this.#lastNumbers.get(name.toLowerCase()) ?? 1;
    let unique = name;
    while (this.#lastNumbers.has(unique.toLowerCase())) {
      number++;
      unique = `${name}-${number}`;
    }
    this.#lastNumbers.set(unique.toLowerCase(), 1);
    this.#lastNumbers.set(name.toLowerCase(), number);
    return unique;
  }
}

/** Numbers the repeats, ignoring case as many file systems do. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new UniqueNames();
  return names.map((name) => taken.claim(name));
}

/**
 * Turns ids from inside a file into distinct labels that are safe at the end of a file name, before its extension:
 * no folders, dots, control characters or characters that a shell or Windows treats specially.
 */
export function fileNameLabels(ids: readonly string[]): string[] {
  return uniqueNames(ids.map(labelOf));
}

export function labelOf(id: string): string {
  const encoder = new TextEncoder();
  const plain = id.normalize().replace(/[^\p{L}\p{N}-]+/gu, "_");
  // The end of a long path says the most.
  const characters = [...plain].slice(-MAX_LABEL_BYTES);
  while (encoder.encode(characters.join("")).length > MAX_LABEL_BYTES) characters.shift();
  return characters.join("") || "_";
}
