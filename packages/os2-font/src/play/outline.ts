import { type Budget, type ByteReader, DecodeError, toHex } from "@paleopix/bytes";
import { PathBuilder } from "@paleopix/scene";
import { addConic, addFillet, type Path, type Point } from "@paleopix/scene/geometry";

const NO_OPERATION = 0x00;
const COMMENT = 0x01;
const END_OF_GLYPH = 0xff;
/** Set in an order's code, it adds a first point that starts a new contour. */
const GIVEN_POSITION = 0x40;
const POINT_BYTES = 4;

type Order = (data: ByteReader, path: PathBuilder) => void;

function readPoints(data: ByteReader, count = Math.floor(data.remaining / POINT_BYTES)): Point[] {
  return Array.from({ length: count }, () => ({ x: data.i16(), y: 0 - data.i16() }));
}

const ORDERS: Readonly<Record<number, Order | undefined>> = {
  0x81: (data, path) => readPoints(data).forEach((point) => path.lineTo(point)),
  0xa1(data, path) {
    while (data.remaining >= 2) path.lineTo({ x: path.current!.x + data.i8(), y: path.current!.y - data.i8() });
  },
  0x85: (data, path) => addFillet(path, readPoints(data)),
  0xa4(data, path) {
    const points = readPoints(data, 2 * Math.floor(data.remaining / (2 * POINT_BYTES + 4)));
    for (let index = 0; index < points.length; index += 2)
      addConic(path, points[index], points[index + 1], data.fixed());
  },
  0xa5(data, path) {
    while (data.remaining >= 3 * POINT_BYTES) path.cubicTo(...(readPoints(data, 3) as [Point, Point, Point]));
  },
};

/** An outline glyph: graphics orders with 16-bit coordinates, y upwards, filled by the even-odd rule. */
export function readOutline(reader: ByteReader, budget: Budget): Path {
  const path = new PathBuilder();
  for (let code = reader.u8(); code !== END_OF_GLYPH; code = reader.u8()) {
    budget.spendWork(1, reader.offset);
    if (code === NO_OPERATION) continue;
    const data = reader.take(reader.u8());
    if (code === COMMENT) continue;
    const order = ORDERS[code & ~GIVEN_POSITION];
    if (!order)
      throw new DecodeError("unsupported", data.offset - 2, `an outline glyph uses the unknown order $${toHex(code)}`);
    budget.spendWork(data.remaining, reader.offset);
    if (code & GIVEN_POSITION) path.close().moveTo(readPoints(data, 1)[0]);
    else if (!path.current) path.moveTo({ x: 0, y: 0 });
    order(data, path);
  }
  return path.close().build("evenodd");
}
