// Reads each row of an edge table or list.
import { badLine } from "../../../common/errors.js";
import { IntList } from "../../../common/int-list.js";
import { OWNER } from "../../../common/own-marks.js";
import { counted, quote } from "../../../common/phrases.js";
import type { EdgeType } from "../common/edge-types.js";
import { Edges, type Weight } from "../common/edges.js";
import { parseColumn } from "../common/neo4j-columns.js";
import type { Reading } from "../common/reading.js";
import { type Row, type RowReader, type TableStart, widthOf } from "../common/table.js";
import { Body } from "./body.js";
import { DAMAGED, kindOf, NULL_WORDS } from "./cells.js";
import { DecimalMarks } from "./decimals.js";
import { Direction, directionColumns, NO_EDGE_TYPE } from "./directions.js";
import { endColumns, type Layout } from "./layout.js";
import { PlainLines } from "./plain-lines.js";
import { CONTROL, hasFractions, NO_ID, PLAIN, Spellings } from "./spellings.js";
import { isAttributes } from "./split.js";

/** A name and a number among the attributes that NetworkX writes. */
const ATTRIBUTE = /['"]([^'"]+)['"]: ?(?:np\.\w+\()?([\d.e+-]+)/g;
/** The words after a quoted row, which Spark's refusals have too. */
export const PROBLEMS = {
  hash: "may be a comment or an edge. Set `hashLines` to edges or to comments.",
  noSource: "lacks a source. Fill it in, or set `nulls` to missing if no arc leads to that target.",
  noTarget: "lacks a target. For a node that has no arc, make it its own target.",
  remark: "may be a remark. Remove it or, if it is a node, make it its own target.",
  moreIds:
    "has more than two ids. Put quotes around ids that hold spaces. Otherwise number the ends from 1, by `sourceColumn` and `targetColumn`.",
  widthCure: "Write one edge a line, and put quotes around a value that holds a separator.",
} as const;

/** Otherwise a row with spaces and one end is more likely a remark, which a spreadsheet has padded with separators. */
export function hasSpacedIds({ rows, ends: { source, target } }: Layout): boolean {
  return rows.some(({ cells }) => cells[source] && cells[target] && (cells[source] + cells[target]).includes(" "));
}

/** The prefixes of source ids and of target ids, if the two are numbered apart. */
export function prefixesOf(layout: Layout): readonly [string, string] | undefined {
  if (layout.preamble.isBipartite) return ["left:", "right:"];
  const [from, to] = endColumns(layout);
  return from.role === "start_id" && from.space !== to.space ? [`${from.space}:`, `${to.space}:`] : undefined;
}

/** The column that marks domset's own relationships, or -1. */
export function ownerColumn({ header }: Layout): number {
  return header?.names.findIndex((name) => parseColumn(name).name === OWNER) ?? -1;
}

/** A line that starts with # and has more cells than this is no edge. */
export function widestHashRow({ width, rows }: Layout): number {
  return width ?? Math.max(rows[0]?.cells.length ?? 0, 2);
}

/** What a line such as `#tea #milk` is. At the top it is a comment, unless it names a node. */
export function hashRow({ cells, line }: Row, layout: Layout): Layout["hashLines"] {
  const { hashLines, ends, rows, header } = layout;
  const isShaped = cells.length > Math.max(ends.source, ends.target) && widthOf(cells) <= widestHashRow(layout);
  if (hashLines !== undefined || !isShaped) return hashLines === "edges" && cells.length > 1 ? "edges" : "comments";
  const isAtTop = (!header || header.row.mark) && line < (rows[0]?.line ?? 0);
  const namesNode = (): boolean => rows.some((row) => row.cells.includes(cells[ends.target]));
  return isAtTop && !/^[#%]/.test(cells[ends.target]) && !namesNode() ? "comments" : undefined;
}

/** Notes the numbers among NetworkX's attributes, if the row ends in those. */
export function weightAmong(cells: readonly string[], edges: Edges): Weight {
  const last = cells[cells.length - 1];
  const pairs = isAttributes(last) ? [...last.matchAll(ATTRIBUTE)] : [];
  return pairs.reduce<Weight>((earlier, [, name, value]) => edges.note(name, value, earlier), undefined);
}

/** Notes in which columns the sample has numbers, other than ids and flags of direction. */
export function noteNumbers(layout: Layout, edges: Edges): void {
  const { ends, names, rows } = layout;
  const owner = ownerColumn(layout);
  const others = [
    ends.source,
    ends.target,
    ...directionColumns(layout).flatMap(({ index, ifTrue }) => (ifTrue ? index : [])),
  ];
  for (const { cells } of rows.filter(({ cells }) => !cells[owner] && cells[ends.target])) {
    weightAmong(cells, edges);
    for (const [column, name] of names.entries()) {
      if (name && !others.includes(column) && !NULL_WORDS.includes(cells[column]))
        edges.note(name, cells[column]?.replace(",", "."));
    }
  }
}

export class EdgeRows implements RowReader {
  readonly top: Row | undefined;
  readonly plain: PlainLines | undefined;
  readonly spellings: Spellings;
  readonly edges: Edges;
  readonly directions: readonly Direction[];
  readonly prefixes: readonly [string, string] | undefined;
  /** 1 for a node that is its own target. */
  readonly loops = new IntList();
  readonly marks = new DecimalMarks();
  /** The rows that name one node and no arc. */
  loneCount = 0;
  private readonly body: Body;
  private readonly layout: Layout;
  private readonly table: TableStart;
  private readonly reading: Reading;
  private readonly owner: number;
  private readonly hasSpacedIds: boolean;

  constructor(layout: Layout, table: TableStart, reading: Reading) {
    const { header, weight, rows } = layout;
    const { relationshipWeightProperty, nulls } = reading.options;
    this.layout = layout;
    this.table = table;
    this.reading = reading;
    this.top = header?.row;
    this.body = new Body(table, header);
    this.edges = new Edges(reading);
    this.spellings = new Spellings(hasFractions(rows, (column) => this.holdsIds(column)));
    this.directions = directionColumns(layout).map((column) => new Direction(column));
    this.prefixes = prefixesOf(layout);
    this.hasSpacedIds = hasSpacedIds(layout);
    this.owner = ownerColumn(layout);
    noteNumbers(layout, this.edges);
    const { isOfBrowser = true, isPrinted } = table.dialect ?? {};
    const needsCells =
      this.directions.length > 0 ||
      (relationshipWeightProperty !== undefined && weight < 0) ||
      Math.max(this.owner, this.body.action) >= 0;
    const isPlain = !needsCells && !isOfBrowser && !isPrinted && !this.prefixes && nulls !== "missing";
    const onLoop = (node: number): void => this.loops.set(node, 1);
    if (isPlain) this.plain = new PlainLines(this.spellings.ids, this.edges.untyped, layout, onLoop);
  }

  get rowCount(): number {
    return this.body.count + (this.plain?.count ?? 0);
  }

  holdsIds(column: number): boolean {
    return column === this.layout.ends.source || column === this.layout.ends.target;
  }

  read(row: Row): void {
    const { body, layout, spellings, prefixes, plain } = this;
    const { cells, text = "" } = row;
    const kind = row.mark === "hash" ? hashRow(row, layout) : "edges";
    if (kind === undefined) throw body.refusal(row, PROBLEMS.hash);
    if (kind === "comments" || !body.has(row, plain?.count) || (this.owner >= 0 && cells[this.owner])) return;
    this.checkWidth(row);
    const source = this.idIn(row, layout.ends.source);
    const target = this.idIn(row, layout.ends.target);
    if (source === "" && this.reading.options.nulls !== "missing") throw body.refusal(row, PROBLEMS.noSource);
    const tail = source === "" ? -1 : spellings.nodeOf(source, prefixes?.[0]);
    const head = target === "" ? -1 : spellings.nodeOf(target, prefixes?.[1]);
    if (tail < 0 || head < 0) {
      if ((source + target).includes(this.hasSpacedIds ? ": " : " ")) throw body.refusal(row, PROBLEMS.remark);
      this.loneCount += Number(tail >= 0 || head >= 0);
      return;
    }
    if (tail === head) this.loops.set(tail, 1);
    this.edges.add(tail, head, this.typeOf(row), this.weightOf(row));
    if (plain && layout.weight >= 0) {
      plain.takesPoints = this.marks.proven.has(".");
      plain.takesWeights = plain.takesPoints || this.marks.hasWhole;
    }
    const delimiter = this.table.dialect?.delimiter ?? "";
    const separator = delimiter === " " && text.includes("\t") ? "\t" : delimiter;
    // Between blanks, a word after the ends of a list may be the rest of an id.
    const isSafe = layout.width !== undefined || cells.length === 2 || kindOf(cells[2]) !== "word";
    if (separator < "\x80" && isSafe) plain?.resume(separator.charCodeAt(0), cells.length, delimiter === " ");
  }

  private checkWidth(row: Row): void {
    const { header, ends, width, weight } = this.layout;
    const { cells } = row;
    const isBlank = this.table.dialect?.delimiter === " ";
    if (cells.length <= Math.max(ends.source, ends.target)) throw this.body.refusal(row, PROBLEMS.noTarget);
    if (width === undefined) {
      const isWord = isBlank && cells.length > 2 && kindOf(cells[2]) === "word" && !isAttributes(cells[2]);
      if (!isWord || this.reading.options.sourceColumn !== undefined || NULL_WORDS.includes(cells[2])) return;
      throw this.body.refusal(row, PROBLEMS.moreIds);
    }
    // An empty cell between blanks leaves no trace, and shifts those after it.
    const usesLater = Math.max(ends.source, ends.target) > 1 || (weight >= 0 && weight < cells.length);
    const mayBeShifted = isBlank && cells.length < width && usesLater;
    if (!mayBeShifted && (widthOf(cells) <= width || isAttributes(cells[width]))) return;
    const problem = `has ${counted(cells.length, "field")}, but the ${header ? "header" : "first row"} has ${width}.`;
    throw this.body.refusal(row, `${problem} ${PROBLEMS.widthCure}`);
  }

  /** "" if the cell names no node. */
  private idIn(row: Row, column: number): string {
    const cell = row.cells[column];
    if (!PLAIN.test(cell) && (CONTROL.test(cell) || DAMAGED.test(cell))) {
      throw this.body.refusal(row, CONTROL.test(cell) ? NO_ID.control : NO_ID.damaged);
    }
    return this.reading.options.nulls === "missing" && NULL_WORDS.includes(cell) ? "" : cell;
  }

  private typeOf(row: Row): EdgeType | undefined {
    let type: EdgeType | undefined;
    for (const direction of this.directions) {
      const own = direction.typeOf(row.cells[direction.column.index] ?? "");
      type ??= own;
      if (direction.typo && this.reading.options.orientation !== "undirected")
        throw badLine(this.table.name, row.line, `${quote(direction.typo)} ${NO_EDGE_TYPE}`);
    }
    return type;
  }

  private weightOf({ cells, line }: Row): Weight {
    const { relationshipWeightProperty: name } = this.reading.options;
    const { weight } = this.layout;
    if (name === undefined) return undefined;
    return weight < 0
      ? weightAmong(cells, this.edges)
      : this.edges.note(name, this.marks.read(cells[weight] ?? "", line));
  }
}
