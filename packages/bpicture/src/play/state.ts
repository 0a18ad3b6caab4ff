import { BLACK, type Clip, type Color, WHITE } from "@paleopix/scene";
import { DEFAULT_MITER_LIMIT, type Point, type Rect, type Region } from "@paleopix/scene/geometry";
import { Cap, DrawingMode, Encoding, Face, FillRule, Join, PATTERN_SIZE, SourceAlpha, Spacing } from "../constants.js";
import { type NestedSpace, type Space, UNIT_SPACE } from "./space.js";

export interface FontState {
  readonly family: string;
  readonly style: string;
  readonly size: number;
  /** Radians, anticlockwise. */
  readonly rotation: number;
  /** Radians from upright, positive to the right. */
  readonly shear: number;
  readonly spacing: number;
  readonly encoding: number;
  readonly face: number;
  readonly falseBoldWidth: number;
}

/** Where drawing goes and what hides it, with all enclosing levels taken into account. */
export interface Placement {
  readonly space: NestedSpace;
  /** On the page. */
  readonly region?: Region;
  readonly masks: readonly Clip[];
  /** Round what the masks let through, unless all are inverse. */
  readonly maskBounds?: Rect;
}

/** One level of the state stack. */
export interface State extends Placement {
  readonly outer: Placement;
  readonly localSpace: Space;
  /** In this level's own units. */
  readonly localRegion?: Region;
  readonly pen: Point;
  readonly penSize: number;
  readonly cap: number;
  readonly join: number;
  readonly miterLimit: number;
  readonly fillRule: number;
  readonly high: Color;
  readonly low: Color;
  readonly pattern: Uint8Array;
  readonly mode: number;
  readonly sourceAlpha: number;
  readonly alphaFunction: number;
  readonly font: FontState;
  /** Set while a picture is played as a clip, where only opacity counts and the mode cannot be changed. */
  readonly masking: boolean;
}

export function initialState(isFromBeOS: boolean): State {
  const outer = { space: UNIT_SPACE, masks: [] };
  return {
    ...outer,
    outer,
    localSpace: UNIT_SPACE,
    pen: { x: 0, y: 0 },
    penSize: 1,
    cap: Cap.butt,
    join: Join.miter,
    miterLimit: DEFAULT_MITER_LIMIT,
    fillRule: FillRule.nonzero,
    high: BLACK,
    low: WHITE,
    pattern: new Uint8Array(PATTERN_SIZE).fill(0xff),
    mode: DrawingMode.copy,
    sourceAlpha: SourceAlpha.pixel,
    alphaFunction: 0,
    font: {
      family: isFromBeOS ? "Swis721 BT" : "Noto Sans",
      style: "",
      size: 12,
      rotation: 0,
      shear: 0,
      spacing: Spacing.bitmap,
      encoding: Encoding.utf8,
      face: Face.regular,
      falseBoldWidth: 0,
    },
    masking: false,
  };
}

/** A new level: it starts with no origin, scale, transform or clip of its own, and the outer ones go on applying. */
export function pushed(state: State): State {
  const { space, region, masks, maskBounds } = state;
  return { ...state, outer: { space, region, masks, maskBounds }, localSpace: UNIT_SPACE, localRegion: undefined };
}
