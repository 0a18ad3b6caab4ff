// The inner loops of `rowReader`. Each fills `target` from index `to` up to `end`, with pixels from byte `from` on.
// They are functions of their own, with no captured variables, because engines compile those far better,
// and the commonest are unrolled.

const OPAQUE = 0xff << 24;
/** Up to this length, a loop is faster than making a view to copy from. */
const SHORT_ROW = 64;

export function widenBytes(
  data: Uint8Array,
  from: number,
  colors: Int32Array,
  target: Uint32Array,
  to: number,
  end: number,
): void {
  for (; to < end - 3; to += 4, from += 4) {
    target[to] = colors[data[from]];
    target[to + 1] = colors[data[from + 1]];
    target[to + 2] = colors[data[from + 2]];
    target[to + 3] = colors[data[from + 3]];
  }
  for (; to < end; to++, from++) target[to] = colors[data[from]];
}

export function widenBits(
  data: Uint8Array,
  from: number,
  bit: number,
  depth: number,
  colors: Int32Array,
  target: Uint32Array,
  to: number,
  end: number,
): void {
  const mask = (1 << depth) - 1;
  for (; to < end; to++, bit += depth) target[to] = colors[(data[from + (bit >> 3)] >> (8 - depth - (bit & 7))) & mask];
}

export function widenRgb555(view: DataView, from: number, target: Uint32Array, to: number, end: number): void {
  for (; to < end - 1; to += 2, from += 4) {
    const pair = view.getInt32(from);
    target[to] = fromRgb555(pair >> 16);
    target[to + 1] = fromRgb555(pair);
  }
  if (to < end) target[to] = fromRgb555(view.getUint16(from));
}

function fromRgb555(word: number): number {
  const high = ((word >> 7) & 0xf8) | ((word << 6) & 0xf800) | ((word << 19) & 0xf80000);
  return OPAQUE | high | ((high >> 5) & 0x070707);
}

export function widenRgb(view: DataView, from: number, target: Uint32Array, to: number, end: number): void {
  // A word takes in the next pixel's first byte, which the last pixel may not have.
  for (; to < end - 4; to += 4, from += 12) {
    target[to] = OPAQUE | view.getInt32(from, true);
    target[to + 1] = OPAQUE | view.getInt32(from + 3, true);
    target[to + 2] = OPAQUE | view.getInt32(from + 6, true);
    target[to + 3] = OPAQUE | view.getInt32(from + 9, true);
  }
  for (; to < end; to++, from += 3) target[to] = OPAQUE | view.getUint16(from, true) | (view.getUint8(from + 2) << 16);
}

export function copyRgba(view: DataView, from: number, target: Uint32Array, to: number, end: number): void {
  const count = end - to;
  const start = view.byteOffset + from;
  if (count > SHORT_ROW && start % 4 === 0) target.set(new Uint32Array(view.buffer, start, count), to);
  else for (; to < end; to++, from += 4) target[to] = view.getInt32(from, true);
}
