// Where the references are. `unflatten` turns them from numbers into objects, and `flatten` back again.
import type {
  Geometry,
  InkProperties,
  Links,
  ObjectKind,
  StyleProperties,
  StyleRun,
  TransformProperties,
} from "../values.js";

export type Linker<From extends Links, To extends Links> = <Kind extends ObjectKind>(
  kind: Kind,
  link: From[Kind],
) => To[Kind];

export function relinkGeometry<From extends Links, To extends Links>(
  geometry: Geometry<From>,
  link: Linker<From, To>,
): Geometry<To> {
  const relinkRun = ({ length, style }: StyleRun<From>): StyleRun<To> => ({ length, style: link("style", style) });
  switch (geometry.kind) {
    case "bitmap":
      return {
        ...geometry,
        image: link("bitImage", geometry.image),
        colorSet: link("colorSet", geometry.colorSet),
        profile: link("profile", geometry.profile),
      };
    case "glyph":
    case "layout":
      return { ...geometry, runs: geometry.runs.map(relinkRun) };
    case "picture":
      return {
        kind: "picture",
        items: geometry.items.map((item) => ({
          shape: link("shape", item.shape),
          style: link("style", item.style),
          ink: link("ink", item.ink),
          transform: link("transform", item.transform),
        })),
      };
    default:
      return geometry;
  }
}

type AnyProperties<L extends Links> = StyleProperties<L> & InkProperties<L> & TransformProperties<L>;

type Relinkers<From extends Links, To extends Links> = {
  readonly [Name in keyof AnyProperties<Links>]?: (value: AnyProperties<From>[Name]) => AnyProperties<To>[Name];
};

/** Makes a function that relinks the value of any property of any object. */
export function propertyRelinker<From extends Links, To extends Links>(
  link: Linker<From, To>,
): (property: string, value: unknown) => unknown {
  const withShape = <T extends { shape: From["shape"] }>(value: T): T & { shape: To["shape"] } => ({
    ...value,
    shape: link("shape", value.shape),
  });
  const withColors = <T extends Pick<From, "profile" | "colorSet">>(
    value: T,
  ): T & Pick<To, "profile" | "colorSet"> => ({
    ...value,
    profile: link("profile", value.profile),
    colorSet: link("colorSet", value.colorSet),
  });
  const relinkers: Relinkers<From, To> = {
    tags: (tags) => tags.flatMap((tag) => link("tag", tag) ?? []),
    join: withShape,
    dash: withShape,
    pattern: withShape,
    caps: (caps) => ({ ...caps, start: link("shape", caps.start), end: link("shape", caps.end) }),
    font: (font) => link("fontName", font),
    textFace: (face) => ({
      ...face,
      layers: face.layers.map((layer) => ({
        ...layer,
        style: link("style", layer.style),
        transform: link("transform", layer.transform),
      })),
    }),
    color: withColors,
    transferMode: withColors,
    clip: (clip) => link("shape", clip),
  };
  return (property, value) => {
    const relink = (relinkers as Partial<Record<string, (value: unknown) => unknown>>)[property];
    return relink ? relink(value) : value;
  };
}
