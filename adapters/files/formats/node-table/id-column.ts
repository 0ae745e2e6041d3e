// The column by which the rows of a node table name their nodes.
import { badLine } from "../../../common/errors.js";
import type { Context, NodeIndex } from "../../../common/graph-source.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import { browserValue } from "../../parsing/rows/cells.js";
import { splitFields } from "../../parsing/rows/fields.js";
import { textLines } from "../../parsing/rows/lines.js";
import { columnsWith } from "../common/neo4j-columns.js";
import type { IdSpaces } from "../common/reading.js";
import { columnOf, type TableHeader } from "./header.js";

export interface IdColumn {
  readonly index: number;
  /** The node that a cell names, or -1. */
  find(id: string): number;
}

interface Graph {
  readonly ids: NodeIndex;
  readonly idSpaces: IdSpaces | undefined;
}

/**
 * `head` is the start of the table. An export may have both `:ID` and a property `id`, and the graph may use either.
 */
export function findIdColumn(
  header: TableHeader,
  head: string,
  graph: Graph,
  file: string,
  context: Context,
): IdColumn {
  const { names, columns, line, delimiter } = header;
  const marked = columnsWith("id", columns);
  const ofAdmin = marked.filter((index) => !columns[index].isApoc);
  const named = columnOf(header, "id", file);
  if (ofAdmin.length > 1 && (named < 0 || ofAdmin.includes(named))) {
    const problem = `${quoteAll(
      ofAdmin.map((index) => names[index]),
      2,
    )} together make an id, which domset does not read.`;
    throw badLine(file, line, `${problem} Join them into one column, here and in the edges.`);
  }
  const indexes = new Set([ofAdmin.length === 1 ? ofAdmin[0] : marked.find((at) => columns[at].isApoc), named]);
  const [first, second] = [...indexes].flatMap((index) =>
    index === undefined || index < 0 ? [] : [{ index, find: finder(columns[index].space, graph, header, file) }],
  );
  if (!second) return first;

  const rows = textLines(head.slice(header.end)).map((text) => splitFields(text, delimiter) ?? []);
  const nodeIn = (row: readonly string[], { index, find }: IdColumn): number =>
    row[index] ? find(browserValue(row[index])) : -1;
  const [byFirst, bySecond] = [first, second].map((column) => rows.map((row) => nodeIn(row, column)));
  const [firstCount, secondCount] = [byFirst, bySecond].map((nodes) => nodes.filter((node) => node >= 0).length);
  const [chosen, other] = secondCount > firstCount ? [second, first] : [first, second];
  if (byFirst.every((node, row) => node === bySecond[row]) && firstCount > 0) return chosen;
  if (firstCount > 0 === secondCount > 0) {
    const [used, unused] = [chosen, other].map(({ index }) => quote(names[index]));
    context.warn(`${file}: rows were matched to nodes by ${used}. If ${unused} holds the graph's ids, remove ${used}.`);
  }
  return chosen;
}

function finder(space: string, { ids, idSpaces }: Graph, { line }: TableHeader, file: string): IdColumn["find"] {
  if (space === "") return inAnySpelling((id) => ids.find(id));
  if (!idSpaces) {
    // A file that `write` made of a graph with id spaces may have them in its ids.
    return inAnySpelling((id) => {
      const node = ids.find(`${space}:${id}`);
      return node >= 0 ? node : ids.find(id);
    });
  }
  if (idSpaces.names.includes(space)) return inAnySpelling((id) => idSpaces.find(space, id));
  const problem = `the ids are in the id space ${quote(space)}, but the graph's are in ${quoteAll(idSpaces.names, 2)}.`;
  throw badLine(file, line, `${problem} Give the table of those nodes, or correct the header.`);
}

/**
 * domset's own tables put an apostrophe before an id that looks like a formula, some systems split off accents, and
 * quotes that were taken for Neo4j Browser's may be part of the id.
 */
function inAnySpelling(find: IdColumn["find"]): IdColumn["find"] {
  return (id) => {
    const node = find(id);
    return node >= 0
      ? node
      : Math.max(...[id.replace(/^'/, ""), id.normalize("NFC"), id.normalize("NFD"), `"${id}"`].map(find));
  };
}
