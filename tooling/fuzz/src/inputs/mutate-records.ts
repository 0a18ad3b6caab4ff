// Damage to a parsed document, which is then written out. Its lengths stay right, so the damage reaches the player.
import { toLatin1 } from "@paleopix/bytes";
import type { Random } from "./random.js";
import { AWKWARD_TEXTS, EXTREME_FLOATS, upsettingNumber } from "./values.js";

type Tree = Record<string, unknown>;

const BOOKKEEPING = new Set(["kind", "offset", "diagnostics"]);
/** Longer lists are usually thinned out, which keeps inputs quick and puts records in new company. */
const SHORT_LIST = 16;

const isTree = (value: unknown): value is Tree =>
  typeof value === "object" && value !== null && !ArrayBuffer.isView(value);

/** The records of some documents, by the name of the list that held them and then by kind. */
export class RecordPool {
  readonly #lists = new Map<string, Map<unknown, unknown[]>>();

  add(value: unknown, name = ""): void {
    if (!isTree(value)) return;
    if (!Array.isArray(value)) return Object.entries(value).forEach(([key, inner]) => this.add(inner, key));
    for (const item of value as unknown[]) {
      if (!isTree(item) || !("kind" in item)) continue;
      const kinds = this.#lists.get(name) ?? new Map<unknown, unknown[]>();
      const kind = `${String(item.kind)} ${String(item.verb)}`;
      this.#lists.set(name, kinds.set(kind, kinds.get(kind) ?? []));
      kinds.get(kind)!.push(item);
      this.add(item);
    }
  }

  /** A rare kind is as likely as a common one. */
  pick(name: string, random: Random): unknown {
    const kinds = this.#lists.get(name);
    return kinds && random.pick(random.pick([...kinds.values()]));
  }
}

/** A changed copy of the document, which shares all that was not changed. */
export function mutateRecords<T>(document: T, pool: RecordPool, random: Random): T {
  const mutator = new Mutator(pool, random);
  let result = random.oneIn(4) ? document : thin(document, random);
  for (let left = random.size(10); left > 0; left--) result = mutator.change(result, "");
  return result as T;
}

/** Keeps the start and the end of each long list of records, and a stretch from between them. */
export function thin(value: unknown, random: Random): unknown {
  if (!isTree(value)) return value;
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, thin(inner, random)]));
  }
  const list = value as unknown[];
  if (!isTree(list[0]) || !("kind" in list[0] || "records" in list[0])) return list;
  // A metafile needs all its fields, so only the orders inside them are thinned.
  const holdsOrders = list.some((item) => isTree(item) && "orders" in item);
  if (list.length <= SHORT_LIST || holdsOrders) return list.map((item) => thin(item, random));
  const start = 4 + random.below(list.length - SHORT_LIST);
  return [...list.slice(0, 4), ...list.slice(start, start + SHORT_LIST - 6), ...list.slice(-2)];
}

class Mutator {
  constructor(
    private readonly pool: RecordPool,
    private readonly random: Random,
  ) {}

  change(value: unknown, name: string): unknown {
    const { random } = this;
    if (typeof value === "number")
      return random.oneIn(8) ? random.pick(EXTREME_FLOATS) : upsettingNumber(value, random);
    if (typeof value === "boolean") return !value;
    if (value instanceof Uint8Array) return this.#changeData(value, name);
    if (Array.isArray(value)) return this.#changeList(value, name);
    if (!isTree(value)) return value;
    const keys = Object.keys(value).filter((key) => !BOOKKEEPING.has(key) && value[key] !== undefined);
    if (keys.length === 0) return value;
    const lists = keys.filter((key) => Array.isArray(value[key]) && value[key].length > 0);
    const key = random.pick(lists.length > 0 && !random.oneIn(4) ? lists : keys);
    return { ...value, [key]: this.change(value[key], key) };
  }

  #changeData(data: Uint8Array, name: string): Uint8Array {
    const { random } = this;
    if (/text|name/i.test(name) && random.oneIn(2)) return toLatin1(random.pick(AWKWARD_TEXTS));
    if (random.oneIn(6)) return data.subarray(0, random.below(data.length));
    const copy = data.slice();
    for (let left = random.size(4); left > 0; left--) {
      const at = random.oneIn(2) ? random.below(copy.length) : random.size(copy.length) - 1;
      copy[at] = random.oneIn(2) ? random.below(256) : upsettingNumber(copy[at], random);
    }
    return copy;
  }

  #changeList(list: readonly unknown[], name: string): unknown[] {
    const { random } = this;
    const copy = [...list];
    const holder = copy.findIndex((item) => isTree(item) && "orders" in item);
    const entersHolder = holder >= 0 && !random.oneIn(4);
    const at = entersHolder ? holder : random.below(copy.length);
    const choice = entersHolder ? "change" : random.pick(LIST_CHANGES);
    if (choice === "drop") copy.splice(at, random.size(3));
    else if (choice === "repeat") {
      const run = copy.slice(at, at + random.size(3));
      for (let left = random.size(16); left > 0; left--) copy.splice(at, 0, ...run);
    } else if (choice === "swap") copy.splice(random.below(copy.length), 0, ...copy.splice(at, 1));
    else if (choice === "splice") {
      const record = this.pool.pick(name, random);
      if (record) copy.splice(Math.max(1, at), 0, random.oneIn(2) ? record : this.change(record, name));
    } else if (at < copy.length) copy[at] = this.change(copy[at], name);
    return copy;
  }
}

const LIST_CHANGES = ["drop", "repeat", "swap", "splice", "splice", "splice", ...Array<string>(6).fill("change")];
