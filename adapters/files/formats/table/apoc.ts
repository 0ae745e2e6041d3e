// The CSV of apoc.export.csv.all, .data and .graph: a row for each node, and then one for each relationship.
import { nodesWhere } from "../../../../src/util/nodes-where.js";
import { badInput } from "../../../common/errors.js";
import { IntList } from "../../../common/int-list.js";
import { NodeIds } from "../../../common/node-ids.js";
import { OWNER } from "../../../common/own-marks.js";
import { counted, quote } from "../../../common/phrases.js";
import { Edges, RELATIONSHIPS, type Weight } from "../common/edges.js";
import { placeOfName } from "../common/end-names.js";
import { type ApocColumns, apocColumns, parseColumn } from "../common/neo4j-columns.js";
import { NodeValues } from "../common/node-values.js";
import type { FileGraph, FileOptions, Reading } from "../common/reading.js";
import { RunRecords } from "../common/run-records.js";
import type { Row, Table } from "../common/table.js";
import { Body } from "./body.js";
import { wholeIn } from "./cells.js";
import { DecimalMarks } from "./decimals.js";
import type { Header } from "./header.js";

const WHOLE = /^-?\d+$/;

/** A row with an `_id` is a node, and one with a `_start` and an `_end` is a relationship. */
export async function readApoc(table: Table, header: Header, reading: Reading): Promise<FileGraph> {
  const { options, context } = reading;
  const { names } = header;
  const own = apocColumns(names) as ApocColumns;
  const [start, end] = [columnNamed(options.sourceColumn) ?? own.start, columnNamed(options.targetColumn) ?? own.end];
  const [ids, edges, values] = [new NodeIds(), new Edges(reading), new NodeValues(reading)];
  const [body, records, hasRow] = [new Body(table, header), new RunRecords(), new IntList()];
  const properties = names.map((name) => (names[own.id].includes(":") && parseColumn(name).name) || name);
  const owner = properties.lastIndexOf(OWNER);
  const weightMarks = new DecimalMarks();
  const wanted = wantedColumns(properties, own, values, options);

  function columnNamed(name: string | undefined): number | undefined {
    const place = name === undefined ? undefined : placeOfName(names.toReversed(), name);
    if (place !== -1) return place === undefined ? undefined : names.length - 1 - place;
    throw badInput(
      `${table.name} has no column ${quote(name ?? "")}. Leave out \`sourceColumn\` and \`targetColumn\`.`,
    );
  }

  /** APOC writes whole numbers, and a user may have replaced them all. But one odd id is a row of units or totals. */
  function nodeOf(cell: string, row: Row): number {
    const [id, count] = [wholeIn(cell), ids.count];
    const node = ids.add(id);
    if (node < count || WHOLE.test(id) === WHOLE.test(ids.at(0))) return node;
    const cure = "Remove any row of units, totals or notes, and write every id as a whole number, as APOC does.";
    throw body.refusal(row, `has the id ${quote(id)}, which is not like ${quote(ids.at(0))}. ${cure}`);
  }

  function read(row: Row): void {
    const { cells, line } = row;
    if ((row.mark && (own.id === 0 || cells.length < names.length)) || !body.has(row)) return;
    const [id, from, to] = [cells[own.id], cells[start], cells[end]];
    // Without quotes, a delimiter or a line break in a value shifts the columns. Only their number shows that.
    if (cells.length !== header.row.cells.length || /^_id\b/i.test(id)) {
      throw body.refusal(row, "does not fit the header. Get a whole copy of one export, made without quotes: 'none'.");
    }
    if (id && !from && !to) {
      if (records.note(id, cells[own.labels])) return;
      const node = nodeOf(id, row);
      hasRow.set(node, 1);
      values.addLabels(node, cells[own.labels]);
      for (const { index, name, marks } of wanted)
        values.setProperty(node, name, marks?.read(cells[index], line) ?? cells[index]);
    } else if (!id && from && to) {
      if ((owner >= 0 && cells[owner]) || records.isAtEnd(from, to)) return;
      let weight: Weight;
      for (let index = end + 2; index < names.length; index++) {
        const isWeight = properties[index] === options.relationshipWeightProperty;
        weight = edges.note(properties[index], isWeight ? weightMarks.read(cells[index], line) : cells[index], weight);
      }
      edges.add(nodeOf(from, row), nodeOf(to, row), undefined, weight);
    } else {
      const [ofNode, first, second] = [own.id, start, end].map((index) => quote(names[index]));
      throw body.refusal(row, `needs either ${ofNode}, or both ${first} and ${second}. Correct it, or remove it.`);
    }
  }

  await table.read({ top: header.row, holdsIds: (column) => [own.id, start, end].includes(column), read });
  // APOC writes a decimal point with any delimiter, so a point is never taken for a thousands separator.
  for (const marks of [weightMarks, ...wanted.map(({ marks }) => marks)]) marks?.check(table.name);
  const lacking = hasRow.length === 0 ? [] : nodesWhere(ids.count, (node) => hasRow.at(node) < 0);
  if (lacking.length > 0) {
    context.warn(
      `${table.name} has no row for ${counted(lacking.length, "node")} that its relationships name, such as ` +
        `${quote(ids.at(lacking[0]))}. Such a node has no labels or properties.`,
    );
  }
  // Relationships come last, so this is also what a file that is cut off looks like.
  if (edges.untyped.count === 0) context.warn(`${table.name} has no relationships, so every node stands alone.`);
  return { ids, inputFormat: "apoc-csv", ...edges.finish(RELATIONSHIPS), ...values.finish(ids.count) };
}

interface WantedColumn {
  readonly index: number;
  /** The name of the property. */
  readonly name: string;
  /** For a cost, which a spreadsheet may have saved with a decimal comma. */
  readonly marks: DecimalMarks | undefined;
}

/** Declares the nodes' properties to `values`, and gives the columns of those that it wants. */
function wantedColumns(
  names: readonly string[],
  own: ApocColumns,
  values: NodeValues,
  { wanted }: FileOptions,
): WantedColumn[] {
  // As in a node table, if no column has a property's exact name, one in another letter case will do.
  const unmatched = wanted.filter(({ name, kind }) => kind !== "label" && !names.includes(name));
  return names.flatMap((spelled, index) => {
    if (Object.values(own).includes(index)) return [];
    const alike = unmatched.find(({ name }) => name.toLowerCase() === spelled.toLowerCase());
    const name = alike && !values.wants(spelled) ? alike.name : spelled;
    // From `_start` on, the columns hold the relationships' properties, so they are not declared for nodes.
    if (index < own.start) values.declare(name);
    const isCost = wanted.some((property) => property.kind === "cost" && property.name === name);
    return values.wants(name) ? [{ index, name, marks: isCost ? new DecimalMarks() : undefined }] : [];
  });
}
