/** Remembers the last value of each of a format's settings, so that a record that changes nothing is left out. */
export class Settings {
  #values = new Map<string, string>();

  /** Stores the value, which must be plain data, and says whether it differs from the one in force. */
  change(slot: string, value: unknown): boolean {
    const text = JSON.stringify(value);
    if (this.#values.get(slot) === text) return false;
    this.#values.set(slot, text);
    return true;
  }

  /** For a setting that a record has changed as a side effect. */
  forget(slot: string): void {
    this.#values.delete(slot);
  }

  /** For a format that saves its state and restores it later. */
  copy(): Settings {
    const copy = new Settings();
    copy.#values = new Map(this.#values);
    return copy;
  }
}
