/**
 * Trims wall that lies more than a cell from the room, as a map from a robot's own sensors is
 * mostly that. Returns the function that cuts any rows of this size alike.
 */
export function cropper<Cell>(rows: readonly ArrayLike<Cell>[], wall: Cell) {
  const span = (length: number, isInside: (at: number) => boolean) => {
    const inside = Array.from({ length }, (_, at) => isInside(at));
    return [Math.max(0, inside.indexOf(true) - 1), inside.lastIndexOf(true) + 2];
  };
  const [top, bottom] = span(rows.length, (y) =>
    Array.prototype.some.call(rows[y], (cell) => cell !== wall),
  );
  const [left, right] = span(rows[0].length, (x) => rows.some((row) => row[x] !== wall));
  const isWhole = left === 0 && right >= rows[0].length;
  return <Row extends { slice(from: number, until: number): Row }>(all: readonly Row[]): Row[] =>
    all.slice(top, bottom).map((row) => (isWhole ? row : row.slice(left, right)));
}
