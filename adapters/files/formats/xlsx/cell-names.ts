// Names such as B7.

export const MOST_COLUMNS = 16_384;

/** The column of a cell's name, from 0. At least `MOST_COLUMNS` if the name has no valid column. */
export function columnOf(name: string): number {
  let column = 0;
  for (let index = 0; name.charCodeAt(index) >= 65; index++) column = 26 * column + (name.charCodeAt(index) & 31);
  return column > 0 ? column - 1 : MOST_COLUMNS;
}

export function lineOf(name: string): number {
  return Number(/\d+/.exec(name)?.[0]);
}

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}
