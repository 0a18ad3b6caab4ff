/** An id without the number that sets it apart from an earlier one that is spelled alike. */
const stemOf = (id: string): string => id.toLowerCase().replace(/(?<=.)(?:-\d{1,9}){1,4}$/, "");

/** The ids that were asked for, and so the entries that have to be read. */
export class Choice {
  readonly #stems = new Set<string>();

  constructor(pick: string | readonly string[]) {
    for (const id of [pick].flat()) {
      const parts = id.split("/");
      for (let count = 1; count <= parts.length; count++) this.#stems.add(stemOf(parts.slice(0, count).join("/")));
    }
  }

  /** Whether an entry may hold a chosen picture, or an earlier one whose id decides the number in a chosen one's. */
  reaches(entryId: string | undefined): boolean {
    return entryId === undefined || this.#stems.has(stemOf(entryId));
  }
}
