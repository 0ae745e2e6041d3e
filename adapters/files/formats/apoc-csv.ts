// The CSV of apoc.export.csv.all, .data and .graph: a row for each node, and then one for each relationship.

import { nodesWhere } from "../../../src/util/nodes-where.js";
import { badInput, badLine } from "../../common/errors.js";
import { IntList } from "../../common/int-list.js";
import { isNumeral } from "../../common/numeral.js";
import { OWNER } from "../../common/own-marks.js";
import { counted, quote } from "../../common/phrases.js";
import { Codec, type Texts } from "../io/codec.js";
import { DecimalMarks } from "../parsing/rows/decimals.js";
import type { HeaderLine } from "../parsing/rows/header-line.js";
import { type RecordReader, readRecords } from "../parsing/rows/records.js";
import { ApocGraph } from "./common/apoc-graph.js";
import { type ApocColumns, apocColumns, parseColumn } from "./common/neo4j-columns.js";
import type { NodeValues } from "./common/node-values.js";
import type { FileGraph, FileOptions, Reading } from "./common/reading.js";
import { RunRecords } from "./common/run-records.js";
import { findApocHeader } from "./common/signatures.js";

export async function readApocCsv(reading: Reading): Promise<FileGraph> {
  const { name } = reading.input;
  // The first chunk holds the file's whole head, so the header is in it.
  const texts = new Codec(reading).read()[Symbol.asyncIterator]();
  const head: string = (await texts.next()).value ?? "";
  const header = findApocHeader(head);
  if (!header) {
    throw badInput(
      `${name} has no header with _id, _labels, _start and _end, between commas, semicolons, tabs or bars. ` +
        "Export it with apoc.export.csv.all, .data or .graph and such a delimiter, or change `inputFormat`.",
    );
  }
  async function* all(): Texts {
    yield head;
    yield* { [Symbol.asyncIterator]: () => texts };
  }
  const reader = new RowReader(header, reading);
  await readRecords(all(), name, header, reader);
  return reader.finish();
}

/** A row with an `_id` is a node, and one with a `_start` and an `_end` is a relationship. */
class RowReader implements RecordReader {
  readonly quotingCure = "Get a whole copy, or export it again without quotes: 'none'.";
  private readonly graph: ApocGraph;
  private readonly header: HeaderLine;
  private readonly columns: ApocColumns;
  private readonly wanted: readonly WantedColumn[];
  /** The column that marks domset's own relationships, or -1. */
  private readonly owner: number;
  private readonly records = new RunRecords();
  private readonly hasRow = new IntList();
  private readonly idKinds: IdKinds;
  private readonly reading: Reading;
  private readonly file: string;

  constructor(header: HeaderLine, reading: Reading) {
    const { names } = header;
    const { sourceColumn, targetColumn } = reading.options;
    const columns = apocColumns(names) as ApocColumns;
    this.header = header;
    this.reading = reading;
    this.file = reading.input.name;
    this.idKinds = new IdKinds(this.file);
    this.graph = new ApocGraph(reading);
    this.columns = {
      ...columns,
      start: this.columnNamed(sourceColumn) ?? columns.start,
      end: this.columnNamed(targetColumn) ?? columns.end,
    };
    this.owner = names.findLastIndex((name) => parseColumn(name).name === OWNER);
    this.wanted = wantedColumns(names, columns, this.graph.values, reading.options);
  }

  read(fields: readonly string[], line: number): void {
    const { graph, columns, header, file } = this;
    const isComment = fields[0].startsWith("#") && (columns.id === 0 || fields.length !== header.width);
    if (isComment) return;
    const id = fields[columns.id];
    const start = fields[columns.start];
    const end = fields[columns.end];
    if (/^_id\b/i.test(id)) {
      if (header.names.every((name, index) => name === fields[index])) return;
      throw badLine(file, line, "another header starts here, with other columns. Export the graph as one file.");
    }
    // Without quotes, a delimiter or a line break in a value shifts the columns. Only their number shows that.
    if (fields.length !== header.width) {
      const problem = `the row has ${counted(fields.length, "field")}, but the header has ${header.width}.`;
      throw badLine(file, line, `${problem} ${this.quotingCure}`);
    }
    if (id && !start && !end) {
      if (!this.records.note(id, fields[columns.labels])) this.readNode(this.nodeOf(id, line), fields, line);
    } else if (!id && start && end) {
      if ((this.owner >= 0 && fields[this.owner]) || this.records.isAtEnd(start, end)) return;
      graph.addRelationship(this.nodeOf(start, line), this.nodeOf(end, line));
    } else {
      const [ofNode, from, to] = [columns.id, columns.start, columns.end].map((index) => quote(header.names[index]));
      throw badLine(file, line, `a row needs either ${ofNode}, or both ${from} and ${to}. Correct it, or remove it.`);
    }
  }

  finish(): FileGraph {
    const { graph, hasRow } = this;
    // APOC writes a decimal point with any delimiter, so a point is never taken for a thousands separator.
    for (const { marks } of this.wanted) marks?.check(this.file, ",");
    const lacking = hasRow.length === 0 ? [] : nodesWhere(graph.ids.count, (node) => hasRow.at(node) < 0);
    if (lacking.length > 0) {
      this.reading.context.warn(
        `${this.file} has no row for ${counted(lacking.length, "node")} that its relationships name, such as ` +
          `${quote(graph.ids.at(lacking[0]))}. Such a node has no labels or properties.`,
      );
    }
    return graph.finish();
  }

  private nodeOf(id: string, line: number): number {
    const { ids } = this.graph;
    const countBefore = ids.count;
    const node = ids.add(id);
    if (node === countBefore) this.idKinds.check(id, line);
    return node;
  }

  private readNode(node: number, fields: readonly string[], line: number): void {
    const { values } = this.graph;
    this.hasRow.set(node, 1);
    values.addLabels(node, fields[this.columns.labels]);
    for (const { index, name, marks } of this.wanted) {
      values.setProperty(node, name, marks ? marks.read(fields[index], line) : fields[index]);
    }
  }

  private columnNamed(name: string | undefined): number | undefined {
    if (name === undefined) return undefined;
    const { names } = this.header;
    const exact = names.lastIndexOf(name.trim());
    const index =
      exact >= 0 ? exact : names.findLastIndex((other) => other.toLowerCase() === name.trim().toLowerCase());
    if (index >= 0) return index;
    throw badInput(`${this.file} has no column ${quote(name)}. Leave out \`sourceColumn\` and \`targetColumn\`.`);
  }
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
  fields: readonly string[],
  columns: ApocColumns,
  values: NodeValues,
  { wanted }: FileOptions,
): WantedColumn[] {
  const hasTypes = fields[columns.id].includes(":");
  const names = fields.map((field) => (hasTypes && parseColumn(field).name) || field);
  // As in a node table, if no column has a property's exact name, one in another letter case will do.
  const unmatched = wanted.filter(({ name, kind }) => kind !== "label" && !names.includes(name));
  return names.flatMap((spelled, index) => {
    if (Object.values(columns).includes(index)) return [];
    const alike = unmatched.find(({ name }) => name.toLowerCase() === spelled.toLowerCase());
    const name = alike && !values.wants(spelled) ? alike.name : spelled;
    // From `_start` on, the columns hold the relationships' properties, so they are not declared for nodes.
    if (index < columns.start) values.declare(name);
    const isCost = wanted.some((property) => property.kind === "cost" && property.name === name);
    return values.wants(name) ? [{ index, name, marks: isCost ? new DecimalMarks() : undefined }] : [];
  });
}

interface Example {
  readonly id: string;
  readonly line: number;
  readonly kind: "whole" | "fraction" | "text";
}

/**
 * Checks that all ids are of one kind. APOC writes whole numbers, and a user may have replaced them all. But one odd id
 * is probably a row of units or totals.
 */
class IdKinds {
  private readonly file: string;
  private first: Example | undefined;

  constructor(file: string) {
    this.file = file;
  }

  check(id: string, line: number): void {
    const kind = /^-?\d+$/.test(id) ? "whole" : isNumeral(id) ? "fraction" : "text";
    const next: Example = { id, line, kind };
    this.first ??= next;
    if (kind === this.first.kind) return;
    const [usual, odd] = kind === "whole" || this.first.kind === "text" ? [next, this.first] : [this.first, next];
    throw badLine(
      this.file,
      odd.line,
      `${quote(odd.id)} is not an id like ${quote(usual.id)} on line ${usual.line}. If the row holds units, totals or ` +
        "a note, remove it. Otherwise write every id as a whole number, as APOC does.",
    );
  }
}
