// The two ways in which a query's rows make a graph.
import { badInput, badLine } from "../../../common/errors.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import type { Entry } from "../../parsing/json/entry.js";
import { type Edges, edgeTypeOf } from "../common/edges.js";
import type { Interpretation } from "../common/interpretation.js";
import { typeByFlag } from "../common/json-edges.js";
import type { RunRecords } from "../common/run-records.js";
import { COLUMNS_SHOWN, type Columns } from "./columns.js";
import type { Nodes } from "./nodes.js";

const NAME_THE_COLUMNS = "name the columns of each arc's ends by `sourceColumn` and `targetColumn`";

interface FoundNode {
  readonly id: string;
  readonly entry: Entry;
  /** The object or list that it is in, and its name there. */
  readonly outer: Entry;
  readonly key: string;
}

/** What was found in a record, at any depth. */
export interface Row {
  readonly nodes: FoundNode[];
  /** `isOwn` is true for one that domset wrote. */
  readonly relationships: { readonly start: string; readonly end: string; readonly isOwn: boolean }[];
}

export interface Rows {
  /** The words after "they are directed because". */
  readonly basis: string;
  read(record: Entry, row: Row): void;
  finish(): Omit<Interpretation, "direction">;
}

export interface Graph {
  readonly file: string;
  readonly nodes: Nodes;
  readonly edges: Edges;
  readonly records: RunRecords;
}

/** Takes all nodes and relationships, in whichever column they are. `names` are those of the columns. */
export function byRelationships({ file, nodes, edges, records }: Graph, names: readonly string[]): Rows {
  let hasRelationships = false;
  return {
    basis: "every relationship in Neo4j has a direction",
    read(_record, row) {
      for (const { id, entry } of row.nodes) if (!records.note(id, entry.value("labels"))) nodes.add(id, entry);
      for (const { start, end, isOwn } of row.relationships)
        if (!isOwn && !records.isAtEnd(start, end)) edges.untyped.add(nodes.add(start), nodes.add(end));
      hasRelationships ||= row.relationships.length > 0;
    },
    finish() {
      if (hasRelationships)
        return { notes: ["Its nodes and relationships were taken from all columns, paths and lists."] };
      throw badInput(
        `${file} is a list of records with no relationships, and no source and target among ` +
          `${quoteAll(names, COLUMNS_SHOWN)}. Export the result of MATCH (a) OPTIONAL MATCH (a)-[r]->(b) ` +
          `RETURN a, r, b, or ${NAME_THE_COLUMNS}.`,
      );
    },
  };
}

/** Every row is an arc between two columns, which hold ids or nodes. With one of them null, it is a node. */
export function byColumns({ file, nodes, edges, records }: Graph, { source, target, isNamed }: Columns): Rows {
  const idIn = (record: Entry, column: string): string | undefined => {
    const [id, value] = [record.id(column), record.value(column)];
    if (id !== undefined || value === null || value === "") return id;
    const problem = value === undefined ? "has no column" : "has no text, number or node in";
    throw badLine(
      file,
      record.line,
      `this record ${problem} ${quote(column)}. Return one arc a row, with UNWIND for a list.`,
    );
  };
  return {
    basis: "an arc goes from its source to its target",
    read(record, row) {
      const held = [source, target].map((name) => row.nodes.find(({ outer, key }) => outer === record && key === name));
      const [from, to] = [source, target].map((name, end) => held[end]?.id ?? idIn(record, name));
      const agrees =
        row.nodes.every(({ id }) => held.some((end) => end?.id === id)) &&
        row.relationships.every(({ start, end }) => start === from && end === to);
      if (!isNamed && !agrees) {
        const problem = `the nodes and relationships here are not those of ${quote(source)} and ${quote(target)}.`;
        throw badLine(file, record.line, `${problem} Return them under other names, or ${NAME_THE_COLUMNS}.`);
      }
      const [tail, head] = [from, to].map((id, end) => {
        const entry = held[end]?.entry;
        return id === undefined || records.note(id, entry?.value("labels")) ? -1 : nodes.add(id, entry);
      });
      const type = typeByFlag(record, "undirected", file) ?? typeByFlag(record, "directed", file);
      if (tail >= 0 && head >= 0 && !row.relationships.some(({ isOwn }) => isOwn))
        edges.add(tail, head, type ?? edgeTypeOf(record.id("type") ?? record.id("Type") ?? ""));
    },
    finish: () => ({ columns: { source, target } }),
  };
}
