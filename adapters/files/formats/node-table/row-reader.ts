import { badInput, badLine } from "../../../common/errors.js";
import type { Context, NodeIndex } from "../../../common/graph-source.js";
import { NodeLabels, parseLabels } from "../../../common/labels.js";
import { grouped, quote, quoteAll } from "../../../common/phrases.js";
import { isMissing, PropertyValues } from "../../../common/properties.js";
import { StoredTags } from "../../../common/tags.js";
import { browserValue } from "../../parsing/rows/cells.js";
import { DecimalMarks } from "../../parsing/rows/decimals.js";
import type { RecordReader } from "../../parsing/rows/records.js";
import type { AttributeProfiles } from "../common/attribute-profiles.js";
import type { NodeData } from "../common/reading.js";
import { columnOf, labelColumnsOf, type TableHeader } from "./header.js";
import type { IdColumn } from "./id-column.js";
import type { ListedNodes } from "./listed-nodes.js";
import { NearMisses } from "./near-misses.js";

const IDS_SHOWN = 3;
/** To neo4j-admin, a colon is part of a label, as in `owl:Class`. */
const ARRAY_DELIMITERS = /[;|,]/;

interface Column {
  readonly index: number;
  readonly property: PropertyValues;
  readonly marks: DecimalMarks;
}

interface Table {
  readonly file: string;
  readonly header: TableHeader;
  readonly idColumn: IdColumn;
  /** Strings have Neo4j Browser's second pair of quotes. */
  readonly isOfBrowser: boolean;
}

interface Graph {
  readonly ids: NodeIndex;
  readonly own: NodeData;
  /** False for a database, whose nodes keep their own labels. */
  readonly isFile: boolean;
  /** The names of the tags to read. */
  readonly tags: readonly string[];
  readonly listed: ListedNodes | undefined;
  readonly profiles: AttributeProfiles | undefined;
}

/** Gives the rows of a node table to the nodes that they name. */
export class RowReader implements RecordReader {
  readonly quotingCure = "Put such a field in quotes, and double the quotes inside it.";
  /** The graph's own values, except for the properties that the table has a column for. */
  readonly values: readonly PropertyValues[];
  readonly stored: StoredTags;
  /** The table's labels. Undefined if it has no such column, and the graph's own apply. */
  readonly labels: NodeLabels | undefined;
  private readonly labelColumns: readonly number[];
  private readonly columns: Column[] = [];
  private readonly tagColumns: readonly number[];
  private readonly header: TableHeader;
  private readonly idColumn: IdColumn;
  private readonly ids: NodeIndex;
  private readonly file: string;
  private readonly isOfBrowser: boolean;
  private readonly isOfFile: boolean;
  /** The number of nodes before `addListedNodes` adds any. */
  private readonly ownCount: number;
  private readonly nearMisses = new NearMisses();
  private readonly listed: ListedNodes | undefined;
  private readonly profiles: AttributeProfiles | undefined;
  private readonly unmatchedIds: string[] = [];
  private strangerCount = 0;
  private hasMatched = false;

  constructor({ file, header, idColumn, isOfBrowser }: Table, { ids, own, isFile, tags, listed, profiles }: Graph) {
    this.isOfBrowser = isOfBrowser;
    this.listed = listed;
    this.profiles = profiles;
    this.isOfFile = isFile;
    this.ownCount = ids.count;
    this.header = header;
    this.ids = ids;
    this.file = file;
    this.idColumn = idColumn;
    this.labelColumns = labelColumnsOf(header);
    const hasLabels = this.labelColumns.length > 0;
    const tagColumns = tags.map((name) => columnOf(header, name, file));
    this.tagColumns = tagColumns[0] >= 0 ? tagColumns : [];
    this.stored = tagColumns[0] >= 0 ? new StoredTags() : own.stored;
    this.values = own.properties.values.map((ofGraph) => {
      if (ofGraph.kind === "label") return hasLabels ? new PropertyValues(ofGraph, "nodes") : ofGraph;
      const index = columnOf(header, ofGraph.name, file);
      if (index < 0) return ofGraph;
      const property = new PropertyValues(ofGraph, "nodes");
      property.exists = true;
      this.columns.push({ index, property, marks: new DecimalMarks() });
      return property;
    });
    this.labels = hasLabels ? new NodeLabels(this.values) : undefined;
  }

  read(cells: readonly string[], line: number): void {
    const fields = this.isOfBrowser ? cells.map(browserValue) : cells;
    const { columns, names } = this.header;
    const id = fields[this.idColumn.index] ?? "";
    const node = this.idColumn.find(id);
    if (node < 0 && (fields[0].startsWith("#") || this.isHeaderAgain(fields, line))) return;
    const isRelationship = id === "" && columns.length < names.length && fields[columns.length];
    if (isRelationship) return;
    const width = fields.findLastIndex((field) => field !== "") + 1;
    if (width > names.length) {
      const problem = `the row has ${width} fields, but the header has ${names.length}.`;
      throw badLine(
        this.file,
        line,
        `${problem} Put quotes around a value that holds ${quote(this.header.delimiter)}.`,
      );
    }
    if (id === "") throw badLine(this.file, line, "the row has no id. Give it one, or remove it.");
    if (node < 0 && this.strangerCount++ < IDS_SHOWN) this.unmatchedIds.push(id);
    const isMatch = node >= 0 && node < this.ownCount;
    this.hasMatched ||= isMatch;
    if (isMatch) this.nearMisses.noteMatch(node);
    else if (this.isUsedByRule(fields)) this.nearMisses.noteUnmatched(id, line);
    if (node >= 0) this.readValues(node, fields, line);
    else if (this.listed) this.readValues(this.listed.add(id, columns[this.idColumn.index].space), fields, line);
  }

  private isUsedByRule(fields: readonly string[]): boolean {
    if (this.columns.some(({ index, property }) => property.kind !== "caption" && !isMissing(fields[index])))
      return true;
    if (!this.isOfFile || !this.labels?.wantsAny) return false;
    const labels = this.labelsIn(fields);
    return this.values.some(({ kind, name }) => kind === "label" && labels.includes(name));
  }

  private readValues(node: number, fields: readonly string[], line: number): void {
    for (const { index, property, marks } of this.columns) {
      const text = fields[index] ?? "";
      property.set(node, property.kind === "caption" ? text : marks.read(text, line));
    }
    if (this.labels?.wantsAny || this.profiles) this.labels?.add(node, this.labelsIn(fields));
    if (this.profiles) {
      for (const [index, { name }] of this.header.columns.entries()) {
        if (name) this.profiles.add(node, name, fields[index]?.replace(/^(\d+),(\d+)$/, "$1.$2"));
      }
    }
    for (const [tag, index] of this.tagColumns.entries()) this.stored.parse(node, tag, fields[index]);
  }

  finish(context: Context): void {
    const { file, strangerCount, ids, idColumn, ownCount, isOfFile } = this;
    const own = { count: ownCount, at: (node: number) => ids.at(node) };
    this.nearMisses.check(file, own, idColumn, this.header.columns[idColumn.index].space);
    const unmatchedIds = quoteAll(this.unmatchedIds, IDS_SHOWN, strangerCount);
    if (!this.hasMatched && ownCount > 0 && strangerCount > 0) {
      throw badInput(
        `No id in ${file} is a node of the graph: it has ${unmatchedIds}, and the graph has ids such as ` +
          `${quote(ids.at(0))}. Write them as the graph does.`,
      );
    }
    for (const { property, marks } of this.columns)
      if (property.kind === "cost") marks.check(file, this.header.delimiter);
    for (const id of this.unmatchedIds) {
      const twin = this.listed?.twinOf(id);
      if (twin)
        context.warn(`${file}: ${quote(id)} was added beside ${quote(twin)}. If they are one, write them alike.`);
    }
    if (strangerCount === 0 || this.listed) return;
    const cure = isOfFile ? " To make them nodes, set `addListedNodes`." : "";
    const rows = strangerCount === 1 ? "1 row names" : `${grouped(strangerCount)} rows name`;
    context.warn(`${file}: ${rows} no node of the graph, and had no effect: ${unmatchedIds}.${cure}`);
  }

  private labelsIn(fields: readonly string[]): string[] {
    return this.labelColumns.flatMap((index) =>
      parseLabels(fields[index], this.header.columns[index].role === "label" ? ARRAY_DELIMITERS : undefined),
    );
  }

  /**
   * Concatenated files repeat their header. The same one is skipped. Another is refused, since columns and id spaces
   * may differ.
   */
  private isHeaderAgain(fields: readonly string[], line: number): boolean {
    const { names, columns } = this.header;
    if (columns[this.idColumn.index].role !== "id") return false;
    if (names.every((name, index) => name === fields[index])) return true;
    if (!fields.some((field) => /:ID\s*($|[({])/.test(field))) return false;
    throw badLine(this.file, line, "another header starts here. Give one table, with the same columns in every row.");
  }
}
