/** Solves a small dense system by elimination with partial pivoting. */
export function solveLinear(matrix: number[][], right: number[]): number[] {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  for (const column of right.keys()) {
    const pivot = rows.reduce(
      (best, row, i) => (i > column && Math.abs(row[column]) > Math.abs(rows[best][column]) ? i : best),
      column,
    );
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    for (const row of rows) {
      const factor = row === rows[column] ? 0 : row[column] / rows[column][column];
      for (let at = column; at < row.length; at++) row[at] -= factor * rows[column][at];
    }
  }
  return rows.map((row, i) => row[right.length] / row[i]);
}
