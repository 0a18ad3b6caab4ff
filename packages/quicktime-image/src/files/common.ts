import {
  type Budget,
  DecodeError,
  describeLineEndChange,
  describeZeros,
  evidentLineEndChange,
  findZeroRun,
  hasSignature,
} from "@paleopix/bytes";

const ICC_COLOR_SPACE_AT = 16;
const ICC_SIGNATURE_AT = 36;

/** Checks an image's size before `bytesPerPixel` are allocated for it. */
export function reserve(budget: Budget, width: number, height: number, bytesPerPixel: number): void {
  if (!(width > 0 && height > 0)) throw new DecodeError("malformed", 0, `an image is ${width} x ${height} pixels`);
  budget.checkPixels(width, height, 0);
  budget.spendBytes(Math.ceil(width * height * bytesPerPixel), 0);
}

/** The profile, if it is whole and describes RGB. */
export function rgbProfile(profile: Uint8Array): Uint8Array | undefined {
  if (!hasSignature(profile, "acsp", ICC_SIGNATURE_AT) || !hasSignature(profile, "RGB ", ICC_COLOR_SPACE_AT)) {
    return undefined;
  }
  const length = new DataView(profile.buffer, profile.byteOffset).getUint32(0);
  return length > ICC_SIGNATURE_AT && length <= profile.length ? profile.subarray(0, length) : undefined;
}

/** Ends a message about damage at or after `from` with its likely cause, if the file shows one. */
export function withCause(message: string, file: Uint8Array, from = 0): string {
  const zeros = findZeroRun(file, from);
  if (zeros) return `${message}: ${describeZeros(zeros, file.length)}`;
  const change = evidentLineEndChange(file);
  return change ? `${message}: ${describeLineEndChange(change)}` : message;
}

/** The light that one ink and the black ink let through, each given as 255 for no ink. */
export const throughInks = (ink: number, black: number): number => ((ink * black + 127) / 255) | 0;
