// Apart from the tables, so that a program can detect a metafile without building those.

/** A length, a code, and three bytes of flags. */
export const FIELD_HEADER_BYTES = 8;
export const BEGIN_DOCUMENT = 0xd3a8a8;
