/** Also the resolution of a picture that states none. */
export const POINTS_PER_INCH = 72;

/** That of a `Stroke` which states none. */
export const DEFAULT_MITER_LIMIT = 10;

/** For the formats that state a resolution in pixels to the metre. */
export const INCHES_PER_METRE = 1 / 0.0254;

/** For the formats that state angles in degrees. */
export const RADIANS_PER_DEGREE = Math.PI / 180;
