const Filter = { none: 0, left: 1, above: 2, average: 3, paeth: 4 } as const;

/** Undoes the filters in place. Each row starts with its filter's number. Returns how many rows are whole and valid. */
export function unfilterRows(data: Uint8Array, stride: number, pixelBytes: number): number {
  const count = Math.floor(data.length / stride);
  let above: Uint8Array = new Uint8Array(count > 0 ? stride : 0);
  for (let y = 0; y < count; y++) {
    const filter = data[y * stride];
    if (filter > Filter.paeth) return y;
    const row = data.subarray(y * stride + 1, (y + 1) * stride);
    if (filter !== Filter.none) unfilterRow(filter, row, above, pixelBytes);
    above = row;
  }
  return count;
}

function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  for (let at = 0; at < row.length; at++) {
    const left = at < pixelBytes ? 0 : row[at - pixelBytes];
    if (filter === Filter.left) row[at] += left;
    else if (filter === Filter.above) row[at] += above[at];
    else if (filter === Filter.average) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < pixelBytes ? 0 : above[at - pixelBytes]);
  }
}

/** The neighbour that is nearest to `left + above - corner`. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}
