// Numbers at fixed places, for headers that may be cut short: bytes past the end count as zero.

/** Unsigned, big-endian, 16 bits. */
export const be16 = (bytes: Uint8Array, at: number): number => (bytes[at] << 8) | bytes[at + 1];
/** Unsigned, little-endian, 16 bits. */
export const le16 = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);
/** Unsigned, big-endian, 32 bits. */
export const be32 = (bytes: Uint8Array, at: number): number => be16(bytes, at) * 0x10000 + be16(bytes, at + 2);
/** Unsigned, little-endian, 32 bits. */
export const le32 = (bytes: Uint8Array, at: number): number => le16(bytes, at) + le16(bytes, at + 2) * 0x10000;
/** Unsigned, little-endian, 64 bits, exact below 2^53. */
export const le64 = (bytes: Uint8Array, at: number): number => le32(bytes, at) + le32(bytes, at + 4) * 2 ** 32;
/** Unsigned, big-endian, 64 bits, exact below 2^53. */
export const be64 = (bytes: Uint8Array, at: number): number => be32(bytes, at) * 2 ** 32 + be32(bytes, at + 4);
