import { Budget, type LimitOptions } from "@paleopix/bytes";
import { packBitImage } from "../bit-image.js";
import { SPACE } from "../constants.js";
import { SET_DATA } from "../layout/table.js";
import type { Encoding, GxRecord, GxStream, References } from "../records.js";
import type { GxBitImage, ObjectKind, ShapeType } from "../values.js";
import {
  createShape,
  DEFAULT_INK,
  DEFAULT_STYLE,
  DEFAULT_TRANSFORM,
  type GxInk,
  type GxShape,
  type Objects,
  UNINHERITED_STYLE,
} from "./objects.js";
import { type Linker, propertyRelinker, relinkGeometry } from "./relink.js";

/** The options of `flatten`. */
export interface FlattenOptions extends LimitOptions {
  /** The header's flags, which change nothing else in the stream. Default: 0. */
  readonly flags?: number;
}

/** Writes a shape and all that it refers to as records, each stating only what differs from the object before it. */
export function flatten(shape: GxShape, options: FlattenOptions = {}): GxStream {
  const flattener = new Flattener(Budget.from(options));
  flattener.link("shape", shape);
  const header: GxRecord = { kind: "header", version: 1, flags: options.flags ?? 0 };
  return { kind: "stream", records: [header, ...flattener.records, { kind: "trailer" }], diagnostics: [] };
}

type Shared = "style" | "ink" | "transform";
type Values = Readonly<Record<string, unknown>>;

const SHARED: readonly Shared[] = ["style", "ink", "transform"];

/** Asks for an RGB colour with its space spelt out, which a reader cannot then take from the ink before. */
const EXPLICIT_RGB: Encoding = { omitBytes: [0xbe] };

class Flattener {
  readonly records: GxRecord[] = [];
  readonly #numbers = new Map<ObjectKind, { count: number; byObject: Map<object, number> }>();
  readonly #current: Record<Shared, object> = { style: DEFAULT_STYLE, ink: DEFAULT_INK, transform: DEFAULT_TRANSFORM };
  readonly #lastOfType = new Map<ShapeType, GxShape>();
  #depth = 0;

  constructor(private readonly budget: Budget) {}

  /** An object's number. It is written first if it has none yet. */
  readonly link: Linker<Objects, References> = (kind, object) => {
    if (object === undefined) return 0;
    const known = this.#numbering(kind).byObject.get(object);
    if (known !== undefined) return known;
    // A level of nesting is a shape and, at most, the style or transform through which it is reached.
    this.budget.check("maxDepth", Math.floor(this.#depth++ / 2) - 1, 0, "the nesting of shapes");
    this.#write(kind, object);
    this.#depth--;
    return this.#numbering(kind).count;
  };

  readonly #relink = propertyRelinker(this.link);

  #numbering(kind: ObjectKind): { count: number; byObject: Map<object, number> } {
    const numbering = this.#numbers.get(kind) ?? { count: 0, byObject: new Map<object, number>() };
    this.#numbers.set(kind, numbering);
    return numbering;
  }

  #write(kind: ObjectKind, object: object): void {
    if (kind === "shape") this.#writeShape(object as GxShape);
    else if (kind === "style" || kind === "ink" || kind === "transform") this.#writeShared(kind, object);
    else if (kind === "bitImage") this.records.push(bitImageRecord(object as GxBitImage));
    else if (kind === "tag" || kind === "fontName") this.records.push({ kind, ...object } as GxRecord);
    else {
      const { tags, ...fields } = object as Values;
      const values = this.#properties(kind, object);
      this.records.push({ kind, ...fields } as GxRecord, ...changes(kind, values, { tags: [] }));
    }
    const numbering = this.#numbering(kind);
    numbering.byObject.set(object, ++numbering.count);
  }

  /** An object's properties as records hold them. Whatever they refer to is written on the way. */
  #properties(kind: keyof typeof SET_DATA, object: object): Values {
    const names = Object.keys(SET_DATA[kind]);
    return Object.fromEntries(names.map((name) => [name, this.#relink(name, (object as Values)[name])]));
  }

  #writeShared(kind: Shared, object: object): void {
    const values = this.#properties(kind, object);
    const before = this.#current[kind];
    const inherited = { ...this.#properties(kind, before), ...UNINHERITED_STYLE };
    const needsSpace =
      kind === "ink" && (object as GxInk).color.space === SPACE.rgb && (before as GxInk).color.space !== SPACE.rgb;
    this.records.push({ kind });
    for (const record of changes(kind, values, inherited)) {
      const isColor = record.kind === "setData" && record.property === "color";
      this.records.push(needsSpace && isColor ? { ...record, encoding: EXPLICIT_RGB } : record);
    }
    this.#current[kind] = object;
  }

  #writeShape(shape: GxShape): void {
    // All that the shape needs goes first, because writing it changes the current style, ink and transform.
    const geometry = relinkGeometry(shape.geometry, this.link);
    const values = this.#properties("shape", shape);
    for (const kind of SHARED) this.#properties(kind, shape[kind]);
    for (const kind of SHARED) {
      // The first shape cannot lean on the defaults: GX always wrote a style, an ink and a transform for it.
      if (this.#current[kind] !== shape[kind] || this.#numbering(kind).count === 0) this.#write(kind, shape[kind]);
    }
    const { fill, attributes } = this.#lastOfType.get(geometry.kind) ?? createShape(shape.geometry);
    this.records.push(geometry, ...changes("shape", values, { fill, attributes, tags: [] }));
    this.#lastOfType.set(geometry.kind, shape);
  }
}

function changes(object: keyof typeof SET_DATA, values: Values, inherited: Values): GxRecord[] {
  return Object.entries(values)
    .filter(([property, value]) => !isSame(value, inherited[property]))
    .map(([property, value]) => ({ kind: "setData", object, property, value }) as GxRecord);
}

/** Compares the plain data of properties. */
function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => isSame((one as Values)[key], (other as Values)[key]))
  );
}

function bitImageRecord(image: GxBitImage): GxRecord {
  const { rowBytes, height, data } = image;
  const packed = data.length === rowBytes * height ? packBitImage(image) : data;
  const compressed = packed.length < data.length;
  return { kind: "bitImage", rowBytes, height, compressed, data: compressed ? packed : data };
}
