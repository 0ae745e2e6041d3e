// Which columns of a header are the source, the target and the type.

import { columnsWith, parseColumn } from "../common/neo4j-columns.js";
import { type FileOptions, namesColumns } from "../common/reading.js";

export interface Columns {
  readonly sourceColumn: number;
  readonly targetColumn: number;
}

export const FIRST_TWO: Columns = { sourceColumn: 0, targetColumn: 1 };
export const COLUMNS_SHOWN = 8;
export const NAME_THE_COLUMNS =
  "Name them by `sourceColumn` and `targetColumn`, or set `inputFormat` to edgelist if the line is an edge.";

const pairsOf = (text: string): string[][] => text.split(" ").map((pair) => pair.split("/"));

/** A pair of names wins over a single one, since `source` beside `from` and `to` is where the data came from. */
const USUAL_PAIRS = ["id", "", "node", "nodeid", "name"].flatMap((ending) =>
  pairsOf("source/target from/to src/dst source/destination src/dest src/tgt src/target source/dest source/dst")
    .concat(ending ? [["start", "end"]] : [])
    .map((pair) => pair.map((name) => name + ending)),
);
/** Weaker evidence of a header, since nodes might have such names too. */
const POSSIBLE_PAIRS = ["", "id"].flatMap((ending) =>
  pairsOf(
    "start/end caller/callee sender/receiver sender/recipient parent/child citing/cited follower/followee " +
      "origin/destination origin/dest subject/object node1/node2 id1/id2 nodea/nodeb vertex1/vertex2",
  ).map((pair) => pair.map((name) => name + ending)),
);

const NUMBERED_PAIRS = pairsOf("c0/c1 col0/col1 column0/column1 v1/v2 x1/x2 col1/col2 column1/column2 field1/field2");

/** neo4j-admin allows a name before the colon, and an id space or options after it. */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/^[^:]*(?=:(start|end)_id)/, "")
    .replace(/[({].*|:(string|int|long)$|[\s_:.#~-]/g, "");
}

function pairIn(names: readonly string[], pairs: readonly string[][]): Columns | undefined {
  const pair = pairs.find((both) => both.every((name) => names.includes(name)));
  return pair && { sourceColumn: names.indexOf(pair[0]), targetColumn: names.indexOf(pair[1]) };
}

/**
 * The column with exactly that name, or else in another letter case. Without `name`, the first with a usual name for
 * that end.
 */
export function columnOf(fields: readonly string[], name: string | undefined, end: 0 | 1, taken: number): number {
  if (name === undefined) {
    return fields.findIndex(
      (field, column) => column !== taken && USUAL_PAIRS.some((pair) => pair[end] === plain(field)),
    );
  }
  const exact = fields.indexOf(name.trim());
  return exact >= 0 ? exact : fields.findIndex((field) => field.trim().toLowerCase() === name.trim().toLowerCase());
}

/** Beside neo4j-admin's `:START_ID` and `:END_ID`, or APOC's three columns, `source` or `from` is a property. */
function neo4jPair(fields: readonly string[]): Columns | undefined {
  const columns = fields.map(parseColumn);
  const isOfApoc = columns.some(({ role, isApoc }) => isApoc && role === "type");
  const [sourceColumn, targetColumn] = (["start_id", "end_id"] as const).map((role) =>
    columnsWith(role, columns).find((index) => isOfApoc || !columns[index].isApoc),
  );
  return sourceColumn === undefined || targetColumn === undefined ? undefined : { sourceColumn, targetColumn };
}

/** The columns that the options name, or else those whose names leave no doubt. */
export function usualColumns(fields: readonly string[], options: FileOptions): Columns | undefined {
  const isNamed = namesColumns(options);
  const pair = isNamed ? undefined : (neo4jPair(fields) ?? pairIn(fields.map(plain), USUAL_PAIRS));
  if (pair) return pair;
  const namedTarget = options.targetColumn === undefined ? -1 : columnOf(fields, options.targetColumn, 1, -1);
  const sourceColumn = columnOf(fields, options.sourceColumn, 0, namedTarget);
  const targetColumn = columnOf(fields, options.targetColumn, 1, sourceColumn);
  return Math.min(sourceColumn, targetColumn) < 0 ? undefined : { sourceColumn, targetColumn };
}

export function possibleColumns(fields: readonly string[]): Columns | undefined {
  return pairIn(fields.map(plain), POSSIBLE_PAIRS) ?? numberedColumns(fields);
}

/** The first two of the names that R, Spark, spreadsheets or pandas give to columns that have none. */
export function numberedColumns(fields: readonly string[]): Columns | undefined {
  const pair = pairIn(fields.map(plain), NUMBERED_PAIRS);
  if (pair) return pair;
  const sourceColumn = fields[0] === "" ? 1 : 0;
  const isCounting =
    fields.length > sourceColumn + 1 && fields.slice(sourceColumn).every((name, at) => name === `${at}`);
  return isCounting ? { sourceColumn, targetColumn: sourceColumn + 1 } : undefined;
}

/** A name that the first column of a node table would have. */
export function isIdName(name: string): boolean {
  return /^(id|name|label|key|node|vertex|(node|vertex)(id|name))$/.test(plain(name));
}

/** Gephi's `Type` or the like, or -1. neo4j-admin's `:TYPE` is the kind of relationship. */
export function typeColumnOf(fields: readonly string[], { sourceColumn, targetColumn }: Columns): number {
  const names = fields.map((field, column) => (column === sourceColumn || column === targetColumn ? "" : field.trim()));
  const found = [/^(is[ _]?)?directed$/i, /^(edge[ _]?)?type$/i, /^direction$/i].map((pattern) =>
    names.findIndex((name) => pattern.test(name)),
  );
  return found.find((column) => column >= 0) ?? -1;
}
