// Numbers at fixed places, for headers that may be cut short: bytes past the end count as zero.

export const be16 = (bytes: Uint8Array, at: number): number => (bytes[at] << 8) | bytes[at + 1];
export const le16 = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);
export const be32 = (bytes: Uint8Array, at: number): number => be16(bytes, at) * 0x10000 + be16(bytes, at + 2);
export const le32 = (bytes: Uint8Array, at: number): number => le16(bytes, at) + le16(bytes, at + 2) * 0x10000;
export const le64 = (bytes: Uint8Array, at: number): number => le32(bytes, at) + le32(bytes, at + 4) * 2 ** 32;
