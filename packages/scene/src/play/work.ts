/**
 * What things cost in steps of `maxWork`, for every reader, player and writer. A step is about the time that one path
 * segment takes from the file to the output, so the limit means the same in every format.
 */
export const WORK = {
  /** Reading or playing one record. */
  record: 4,
  /** A record that holds others, such as a structured field or a sub-picture. */
  part: 20,
  /** A record that is played again through a call. The file's size does not pay for it. */
  repeatedRecord: 40,
  /** A record that cannot be read, which costs an exception and a message. */
  damagedRecord: 64,

  /** Keeping and drawing a leaf, beside its geometry. */
  node: 8,
  group: 2,
  segment: 1,
  /** A point that is decoded and moved before it becomes a segment. */
  point: 2,
  /** Cutting or offsetting a curve. */
  curve: 32,
  dash: 2,
  /** A row of a region or an image, and one edge within a row. */
  row: 1,
  edge: 1 / 16,
  /** A row or a column that is stepped over, but not drawn. */
  skippedRow: 1 / 32,
  /** Drawing a character, and before that choosing and measuring it. */
  character: 4,
  typesetCharacter: 10,

  /** Building a palette of 256 colours. */
  palette: 256,
  copiedByte: 1 / 256,
  decodedByte: 1 / 64,
  filledPixel: 1 / 2048,
  blendedPixel: 1 / 64,
  /** A pixel that is sampled through a mapping or taken from a gradient. */
  computedPixel: 1 / 16,
  /** A pixel that goes through another colour space. */
  convertedPixel: 1 / 4,
} as const;
