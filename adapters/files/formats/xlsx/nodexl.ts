// NodeXL's workbooks: the sheets Edges and Vertices, each with a banner above its header, and settings in Misc.
import type { EdgeType } from "../common/edge-types.js";
import { edgeTypeOf } from "../common/edges.js";
import { type Row, type Table, textOf } from "../common/made-table.js";
import { SheetReader, type SheetRow } from "./sheet-reader.js";
import { type SampledSheet, textsOf } from "./sheet-table.js";
import type { Workbook } from "./workbook.js";

export const NODEXL_COLUMNS = { sourceColumn: "Vertex 1", targetColumn: "Vertex 2" } as const;
/** Renames the columns of Vertices. NodeXL's ID is a row number: the edges name the column Vertex. */
const VERTEX_NAMES = new Map([
  ["Vertex", "id"],
  ["ID", "NodeXL ID"],
]);

export function edgesHeader({ sample }: SampledSheet): SheetRow | undefined {
  return sample.find((row) => Object.values(NODEXL_COLUMNS).every((name) => textsOf(row).includes(name)));
}

export function verticesHeader({ name, sample }: SampledSheet): SheetRow | undefined {
  return name === "Vertices" ? sample.slice(0, 2).find((row) => textsOf(row)[0] === "Vertex") : undefined;
}

/** The table without its banner. In the sheet Vertices, the column Vertex becomes id. */
export function nodeXlTable(table: Table, header: SheetRow): Table {
  const isOfVertices = textsOf(header)[0] === "Vertex";
  function* fromHeader(rows: Iterable<Row>): Iterable<Row> {
    for (const row of rows) {
      if (row.line < header.line) continue;
      if (row.line > header.line || !isOfVertices) yield row;
      else yield { ...row, cells: row.cells.map((cell) => VERTEX_NAMES.get(textOf(cell)) ?? cell) };
    }
  }
  return {
    ...table,
    placeOf: (line, column) => table.placeOf(line, column),
    laterDoubts: table.laterDoubts?.bind(table),
    async *rows(stage) {
      for await (const rows of table.rows(stage)) yield fromHeader(rows);
    },
  };
}

export function statedDirection(sheets: readonly SampledSheet[]): EdgeType | undefined {
  const texts = sheets.find(({ name }) => name === "Misc")?.sample.flatMap(textsOf) ?? [];
  const setting = texts.indexOf("Graph Directedness");
  return setting < 0 ? undefined : edgeTypeOf(texts[setting + 1] ?? "");
}

/**
 * NodeXL leaves out an edge or a vertex whose visibility is Skip, though the table has it. Gives the first such row.
 */
export async function skippedRow(workbook: Workbook, sheet: SampledSheet): Promise<number | undefined> {
  const header = edgesHeader(sheet) ?? verticesHeader(sheet);
  const visibility = header?.cells.find(([, name]) => name === "Visibility")?.[0];
  if (visibility === undefined) return undefined;
  for await (const rows of new SheetReader(workbook, sheet).rows()) {
    const skipped = rows.find(({ cells }) =>
      cells.some(([column, cell]) => column === visibility && /^(skip\b|0$)/i.test(textOf(cell))),
    );
    if (skipped) return skipped.line;
  }
  return undefined;
}
