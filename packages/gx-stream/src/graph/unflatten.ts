import { Budget, type Diagnostic, DiagnosticLog, findZeroRun, type LimitOptions } from "@paleopix/bytes";
import { unpackBitImage, unpackedLength } from "../bit-image.js";
import { salvageContours, salvageRows } from "../damage/salvage.js";
import { nameOfOpcode, NEW_OBJECTS, OPERATION } from "../layout/table.js";
import { objectKindOf } from "../record-parser.js";
import type { GxRecord, GxStream, NewObject, References } from "../records.js";
import type { Geometry, GxBitImage, ObjectKind, ShapeType } from "../values.js";
import {
  createShape,
  DEFAULT_INK,
  DEFAULT_STYLE,
  DEFAULT_TRANSFORM,
  type GxShape,
  isShapeType,
  type Objects,
  UNINHERITED_STYLE,
} from "./objects.js";
import { type Linker, propertyRelinker, relinkGeometry } from "./relink.js";

/** What `unflatten` returns. */
export interface Unflattened {
  /** The stream's last shape, which is the one it stands for; `undefined` if it has none. */
  readonly shape: GxShape | undefined;
  /** Of resolving references; the stream holds those of parsing. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Builds the objects that a stream's records describe, with references and inherited properties resolved. */
export function unflatten(stream: Pick<GxStream, "records">, options?: LimitOptions): Unflattened {
  const log = new DiagnosticLog();
  const { shapes } = new GraphBuilder(Budget.from(options), log).addAll(stream.records);
  return { shape: shapes.at(-1), diagnostics: log.diagnostics };
}

export class GraphBuilder {
  /** Where each shape's record starts. */
  readonly offsets = new Map<GxShape, number>();
  /** The shapes that other objects refer to. */
  readonly used = new Set<unknown>();
  readonly #objects: { [Kind in ObjectKind]: Objects[Kind][] } = {
    shape: [],
    style: [],
    ink: [],
    transform: [],
    profile: [],
    colorSet: [],
    tag: [],
    bitImage: [],
    fontName: [],
  };
  readonly #current = { style: DEFAULT_STYLE, ink: DEFAULT_INK, transform: DEFAULT_TRANSFORM };
  readonly #lastOfType = new Map<ShapeType, GxShape>();
  /** The object that set-data records change, and its number. */
  #open: { kind: ObjectKind; number: number; object?: object } | undefined;
  #offset = 0;
  /** How many objects of each kind came before the last records that were lost, until it is known how many they made. */
  #countsAtGap: Map<string, number> | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly log: DiagnosticLog,
  ) {}

  /** In order of creation; `undefined` where a record could not be read. */
  get shapes(): readonly (GxShape | undefined)[] {
    return this.#objects.shape;
  }

  addAll(records: readonly GxRecord[]): this {
    for (const record of records) {
      this.#offset = record.offset ?? 0;
      if (record.kind === "trailer") break;
      if (this.#countsAtGap?.size) this.#numberLostObjects(record, this.#countsAtGap);
      this.#add(record);
    }
    return this;
  }

  /**
   * GX writes an object just before its first use. So the first record that refers past the objects read shows how
   * many were lost, and those after the gap move up to their own numbers.
   */
  #numberLostObjects(record: GxRecord, countsAtGap: Map<string, number>): void {
    const highest = new Map<ObjectKind, number>();
    const note: Linker<References, References> = (kind, reference) => {
      highest.set(kind, Math.max(highest.get(kind) ?? 0, reference));
      return reference;
    };
    if (record.kind === "setData") propertyRelinker(note)(record.property, record.value);
    else if (isShapeType(record.kind)) relinkGeometry(record as Geometry<References>, note);
    for (const [kind, reference] of highest) {
      const objects: unknown[] = this.#objects[kind];
      const before = countsAtGap.get(kind);
      const lost = reference - objects.length;
      // Every object took two bytes of the file at least.
      if (before === undefined || lost <= 0 || 2 * reference > this.#offset) continue;
      const later = objects.splice(before);
      for (let count = 0; count < lost; count++) objects.push(undefined);
      for (const object of later) objects.push(object);
      countsAtGap.delete(kind);
    }
  }

  #add(record: GxRecord): void {
    switch (record.kind) {
      case "setData":
        if (this.#open?.kind !== record.object || !this.#open.object) return;
        Object.assign(this.#open.object, { [record.property]: this.#relink(record.property, record.value) });
        return;
      case "setDefault": {
        const object = this.#find(record.object, record.reference);
        if (object) Object.assign(this.#current, { [record.object]: object });
        return;
      }
      case "unknown":
        // An unreadable object still takes its number, or every later reference would be wrong.
        if (record.operation === OPERATION.newObject) {
          const geometry = record.lost && salvageContours(record, this.budget);
          this.#begin(nameOfOpcode(NEW_OBJECTS, record.type), () => geometry && this.#createShape(geometry));
        } else if (record.lost === "records") {
          this.#countsAtGap = new Map(Object.entries(this.#objects).map(([kind, { length }]) => [kind, length]));
        }
        return;
      default: {
        const { offset, encoding, ...fields } = record;
        this.#begin(record.kind, () => this.log.attempt(() => this.#create(fields)));
      }
    }
  }

  #begin(recordKind: NewObject["kind"] | undefined, create: () => object | undefined): void {
    const kind = objectKindOf(recordKind);
    this.#open = kind && { kind, number: this.#objects[kind].length + 1 };
    if (!this.#open) return;
    this.#open.object = create();
    (this.#objects[this.#open.kind] as unknown[]).push(this.#open.object);
  }

  #create(record: NewObject): object | undefined {
    const current = this.#current;
    const { kind, ...fields } = record;
    switch (record.kind) {
      case "header":
      case "trailer":
        return undefined;
      case "style":
        current.style = { ...current.style, ...UNINHERITED_STYLE };
        return current.style;
      case "ink":
        current.ink = { ...current.ink, tags: [] };
        return current.ink;
      case "transform":
        current.transform = { ...current.transform, tags: [] };
        return current.transform;
      case "profile":
      case "colorSet":
        return { ...fields, tags: [] };
      case "tag":
      case "fontName":
        return fields;
      case "bitImage":
        return this.#unpack(record, record.compressed);
      default:
        return this.#createShape(record);
    }
  }

  /** What the geometry leaves when objects that could not be read are taken out. Their loss has been reported. */
  #withoutUnread(geometry: Geometry<References>): Geometry<References> {
    const isUnread = (kind: ObjectKind, reference: number): boolean =>
      reference > 0 &&
      (reference <= this.#objects[kind].length || this.#countsAtGap !== undefined) &&
      !this.#objects[kind][reference - 1];
    if (geometry.kind === "bitmap" && isUnread("bitImage", geometry.image)) return { kind: "empty" };
    return geometry.kind === "picture"
      ? { ...geometry, items: geometry.items.filter(({ shape }) => !isUnread("shape", shape)) }
      : geometry;
  }

  #createShape(geometry: Geometry<References>): GxShape {
    const last = this.#lastOfType.get(geometry.kind);
    const inherited = last && { fill: last.fill, attributes: last.attributes };
    const shape = createShape(relinkGeometry(this.#withoutUnread(geometry), this.#link), {
      ...this.#current,
      ...inherited,
    });
    this.#lastOfType.set(geometry.kind, shape);
    this.offsets.set(shape, this.#offset);
    return shape;
  }

  #unpack(image: GxBitImage, compressed: boolean): GxBitImage {
    const { rowBytes, height } = image;
    const available = compressed ? unpackedLength(image) : image.data.length;
    const zeros = compressed && available !== rowBytes * height && findZeroRun(image.data);
    if (zeros) return { rowBytes, height, data: salvageRows(image, zeros, this.budget, this.#offset) };
    if (available !== rowBytes * height) {
      const problem = `a bit image holds ${available} bytes instead of its ${height} rows of ${rowBytes}`;
      this.log.loss(available < rowBytes * height ? "truncated" : "malformed", this.#offset, problem);
    }
    const length = Math.min(available, rowBytes * height);
    if (!compressed) return { rowBytes, height, data: image.data.subarray(0, length) };
    this.budget.spendBytes(length, this.#offset);
    return { rowBytes, height, data: unpackBitImage(image, length) };
  }

  #find<Kind extends ObjectKind>(kind: Kind, reference: number): Objects[Kind] | undefined {
    const objects: Objects[Kind][] = this.#objects[kind];
    if (reference > objects.length && !this.#countsAtGap) {
      this.log.loss(
        "malformed",
        this.#offset,
        `${kind} ${reference} is referred to before it is defined, and is left out`,
      );
    }
    return objects[reference - 1];
  }

  // Only finished objects can be reached, so the one cycle that a stream can spell is an object inside itself.
  readonly #link: Linker<References, Objects> = (kind, reference) => {
    if (this.#open?.kind === kind && this.#open.number === reference) {
      this.log.loss(
        "malformed",
        this.#offset,
        `${kind} ${reference} refers to itself; the circular reference is left out`,
      );
      return undefined;
    }
    const object = this.#find(kind, reference);
    if (kind === "shape") this.used.add(object);
    return object;
  };

  readonly #relink = propertyRelinker(this.#link);
}
