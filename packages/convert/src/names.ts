const MAX_LABEL_BYTES = 80;

/** Numbers the repeats, ignoring case as many file systems do. */
export function uniqueNames(names: readonly string[]): string[] {
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let number = lastNumbers.get(name.toLowerCase()) ?? 1;
    let unique = name;
    while (lastNumbers.has(unique.toLowerCase())) unique = `${name}-${++number}`;
    lastNumbers.set(unique.toLowerCase(), 1).set(name.toLowerCase(), number);
    return unique;
  });
}

/**
 * Turns ids from inside a file into distinct labels that are safe at the end of a file name, before its extension:
 * no folders, dots, control characters or characters that a shell or Windows treats specially.
 */
export function fileNameLabels(ids: readonly string[]): string[] {
  const encoder = new TextEncoder();
  return uniqueNames(
    ids.map((id) => {
      const plain = id.normalize().replace(/[^\p{L}\p{N}-]+/gu, "_");
      // The end of a long path says the most.
      const characters = [...plain].slice(-MAX_LABEL_BYTES);
      while (encoder.encode(characters.join("")).length > MAX_LABEL_BYTES) characters.shift();
      return characters.join("") || "_";
    }),
  );
}
