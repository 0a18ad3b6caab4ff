/** Also the resolution of a picture that states none. */
export const POINTS_PER_INCH = 72;

/** That of a `Stroke` which states none. */
export const DEFAULT_MITER_LIMIT = 10;
