// Which columns of a table are the ends of its arcs. A column is one only on evidence: the user says so, or the format,
// or the header's names, or nothing else is possible beside the weight. This machine and Spark both go by what is
// decided here.
import { badInput, badLine } from "../../../common/errors.js";
import { isNumeral } from "../../../common/numeral.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import {
  areGenerated,
  type Ends,
  endsByName,
  endsOf,
  givenEnds,
  namedEnds,
  noSource,
  placeOfName,
} from "../common/end-names.js";
import { columnsWith, type Neo4jColumn, parseColumn } from "../common/neo4j-columns.js";
import { type FileOptions, namesColumns } from "../common/reading.js";
import { type IsHeader, type Row, type TableStart, widthOf } from "../common/table.js";
import { unclear } from "./advice.js";
import { FOOTER } from "./body.js";
import { kindOfAll } from "./cells.js";
import {
  columnDoubt,
  columnOf,
  firstRowDoubt,
  isAboveNumbers,
  isLikeOthers,
  listOfIds,
  pairDoubt,
} from "./evidence.js";
import { asHeader, findHeader, type Header, plainRows, readingsOf } from "./header.js";
import { type Preamble, readPreamble } from "./preamble.js";
import { isAttributes } from "./split.js";

export interface Layout {
  readonly header?: Header;
  readonly ends: Ends;
  /** What `relationshipWeightProperty` calls each column. "" for one that holds no attribute. */
  readonly names: readonly string[];
  /** The column that it names, or -1. */
  readonly weight: number;
  /** The number of cells in a row. Undefined if whatever follows the first two is ignored. */
  readonly width?: number;
  readonly preamble: Preamble;
  /** What a line such as `#tea #milk` is. Undefined makes it a doubt. */
  readonly hashLines?: "comments" | "edges";
  /** The sample's rows below the header. */
  readonly rows: readonly Row[];
  /** Nothing says that there is no header. The first row is then an edge only if one of these ids comes again. */
  readonly mustRecur?: readonly string[];
  /** What looks like a header below the first edges, where sorting may have put it. */
  readonly buried?: readonly string[];
  /** The user said that each line is an edge. */
  readonly isList: boolean;
}

/** Lines such as "Exported,Monday" above a header. */
const MOST_FULL_TITLES = 3;
const FIRST_TWO: Ends = { source: 0, target: 1 };

/** Accepts the names of an edge table's columns. */
export function edgeHeader(options: FileOptions): IsHeader {
  if (options.inputFormat === "edgelist") return () => false;
  if (!namesColumns(options)) {
    return (names, others) => {
      const ends = endsAmong(names, options);
      // Beside n3 and n4, n1 and n2 are ids.
      return ends !== undefined && !(ends.doubt && isLikeOthers(names, others, ends));
    };
  }
  const { sourceColumn = "", targetColumn = "", inputFormat = "" } = options;
  // Numbers count the columns from 1, unless they can only be the names that pandas gives.
  const areNumbers = isNumeral(sourceColumn) && isNumeral(targetColumn);
  const areNames = [sourceColumn, targetColumn].includes("0") || /^[ct]sv$/.test(inputFormat);
  const isOfPandas = (names: readonly string[]): boolean =>
    (areNames || names[0] === "") && areGenerated(names.filter(Boolean));
  return (names) => givenEnds(names, options) !== undefined && (!areNumbers || isOfPandas(names));
}

export function layoutOf(table: TableStart, options: FileOptions): Layout {
  const preamble = readPreamble(table, options.inputFormat);
  const isList = options.inputFormat === "edgelist";
  if (isList && table.hasNames) {
    const cure = "Leave out `inputFormat`, and name two of them by `sourceColumn` and `targetColumn`.";
    throw badInput(`${table.name} is a table, and the names of its columns are no edge. ${cure}`);
  }
  const found = preamble.format === "konect" ? undefined : findHeader(table, edgeHeader(options));
  const buried = found && buriedNames(found, table, options);
  // Any three words of a comment may include the name of the weight.
  const named = buried || (found?.row.mark && !endsOf(found.names, options)) ? undefined : found;
  const header = named ?? (isList ? undefined : namelessHeader(table, options));
  const below = table.sample.filter(({ line, text = "" }) => line > (header?.row.line ?? 0) && !FOOTER.test(text));
  const plain = below.filter(({ mark }) => !mark);
  const ends = named ? endsIn(named, plain, table, options) : endsByPlace(header, plain, table, options, preamble);
  const hashLines = options.hashLines ?? hashLinesIn(below, ends, header);
  const rows = below.filter(({ mark }) => !mark || (mark === "hash" && hashLines === "edges"));
  const isDeclared = isList || preamble.format !== undefined || options.inputFormat === "snap";
  // Beside ends that go by their places, pandas' names 0, 1, 2 would be taken for places too.
  const goesByPlace = !header || (!named && !table.hasNames && namesColumns(options) && header.names.every(isNumeral));
  const names = goesByPlace
    ? Array.from({ length: Math.max(0, ...rows.map(({ cells }) => cells.length)) }, (_, column) => String(column + 1))
    : header.names.map((name) => parseColumn(name).name);
  const weight = weightColumn(goesByPlace ? impliedNames(rows, ends, preamble) : header.names, options);
  checkWeightColumn(weight, names, ends, table.name);
  const layout = { header, ends, names, weight, preamble, hashLines, rows, isList, buried };
  if (header) return { ...layout, width: header.names.length };
  // A further cell may be the rest of a weight with a separator in it.
  const isLoose =
    isDeclared && Math.max(ends.source, ends.target) === 1 && (weight < 0 || preamble.format !== undefined);
  const width = isLoose
    ? undefined
    : Math.max(rows[0]?.cells.length ?? 0, ends.source + 1, ends.target + 1, Math.min(weight + 1, names.length));
  if (isDeclared || rows.length === 0) return { ...layout, width };
  const { doubt, mustRecur } = firstRowDoubt(rows, ends, table, weight >= 0);
  if (doubt) throw unclear(table, doubt);
  return { ...layout, width, mustRecur };
}

/** A column's place, from its number. -1 if the text is none. */
function placeIn(text: string): number {
  return /^[1-9]\d{0,3}$/.test(text) ? Number(text) - 1 : -1;
}

/** Without a header, `weight` is KONECT's third column, or the only one beside the ends. */
function impliedNames(rows: readonly Row[], { source, target }: Ends, { format }: Preamble): string[] {
  const hasOne = format === "konect" || rows.every(({ cells }) => cells.length <= 3 && !cells.some(isAttributes));
  return hasOne ? [0, 1, 2].map((column) => (column === source || column === target ? "" : "weight")) : [];
}

/** By its name, with or without neo4j-admin's type, or else by its number. -1 if there is none. */
function weightColumn(names: readonly string[], { relationshipWeightProperty: name }: FileOptions): number {
  if (name === undefined) return -1;
  const bare = names.map((one) => parseColumn(one).name);
  return [placeOfName(names, name), placeOfName(bare, name)].find((place) => place >= 0) ?? placeIn(name);
}

function checkWeightColumn(weight: number, names: readonly string[], { source, target }: Ends, file: string): void {
  if (weight === source || weight === target) {
    throw badInput(
      `${file}: \`relationshipWeightProperty\` names the column of the ${weight === source ? "sources" : "targets"}. ` +
        "Name another, or say which are the ends, by `sourceColumn` and `targetColumn`.",
    );
  }
  if (names[weight] && names.indexOf(names[weight]) !== names.lastIndexOf(names[weight]))
    throw badInput(`${file}: two columns are named ${quote(names[weight])}. Rename one.`);
}

/** The first two columns, other than an index and the weight. `width` counts up to the last of all those. */
function besideWeight(names: readonly string[], options: FileOptions): { ends: Ends; width: number } {
  const first = Number(names[0] === "");
  const [source, target, third] = [first, first + 1, first + 2].filter((at) => at !== weightColumn(names, options));
  return { ends: { source, target }, width: first + (third === undefined ? 3 : 2) };
}

/** If the weight is one of three named columns, the others are the ends, though nothing says in which order. */
function endsAmong(names: readonly string[], options: FileOptions): Ends | undefined {
  const known = endsOf(names, options);
  // A row of edges may hold the number of a column.
  if (known || isNumeral(options.relationshipWeightProperty ?? "0")) return known;
  const { ends, width } = besideWeight(names, options);
  if (widthOf(names) !== width || weightColumn(names, options) < 0) return undefined;
  return areGenerated(names.filter(Boolean))
    ? ends
    : { ...ends, doubt: noSource(names[ends.source], names[ends.target]) };
}

/** What the names of the source's column and the target's mean to Neo4j. */
export function endColumns({ header, ends }: Layout): Neo4jColumn[] {
  return [ends.source, ends.target].map((end) => parseColumn(header?.names[end] ?? ""));
}

/**
 * A header that says nothing of the ends: the names of Parquet, those that a program makes up, as `V1,V2`, or a plain
 * one above columns that the user gives by their places.
 */
function namelessHeader(table: TableStart, { sourceColumn }: FileOptions): Header | undefined {
  const [first, ...rest] = plainRows(table);
  if (!first) return undefined;
  const header = asHeader(first, readingsOf(first, table)[0], table);
  const hasIndex = header.names[0] === "";
  const isMadeUp = areGenerated(header.names.slice(Number(hasIndex))) && header.names.length > 1;
  const isNamed = isAboveNumbers(first, rest, Number(sourceColumn) - 1)
    ? rest.length > 1
    : endsByName(header.names)?.isUsual;
  const isAbove = Number(sourceColumn) > 0 && isNamed && header.fits;
  return table.hasNames || isAbove || (isMadeUp && (hasIndex || !isLikeOthers(first.cells, rest, FIRST_TWO)))
    ? header
    : undefined;
}

/** The names of the ends, if the rows above them are no title: they are many, or have the ids of those below. */
function buriedNames({ names, row }: Header, table: TableStart, options: FileOptions): string[] | undefined {
  const { source, target, isUsual = namesColumns(options) } = endsAmong(names, options) as Ends;
  const rows = plainRows(table).map(({ line, cells }) => ({ line, ids: [cells[source], cells[target]], cells }));
  const below = new Set(rows.flatMap(({ line, ids }) => (line > row.line ? ids : [])));
  const above = rows.filter(({ line, ids }) => line < row.line && ids.every(Boolean) && ids[0] !== names[source]);
  const full = above.filter(({ cells }) => widthOf(cells) === names.length);
  const hasEdge = above.some(({ ids }) => ids.some((id) => below.has(id)) || ids.every(isNumeral) || below.size === 0);
  return hasEdge || full.length > (isUsual || names.length > 3 ? MOST_FULL_TITLES : 0)
    ? [names[source], names[target]]
    : undefined;
}

function endsIn(header: Header, rows: readonly Row[], table: TableStart, options: FileOptions): Ends {
  const { names, row } = header;
  const isGiven = namesColumns(options);
  const ends = endsAmong(names, options) as Ends;
  const used = [names[ends.source], names[ends.target]];
  const twice = used.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice !== undefined) throw badLine(table.name, row.line, `two columns are named ${quote(twice)}. Rename one.`);
  for (const role of isGiven ? [] : (["start_id", "end_id"] as const)) {
    const columns = names.map(parseColumn);
    const parts = columnsWith(role, columns).flatMap((index) => (columns[index].isApoc ? [] : names[index]));
    const problem = `${quoteAll(parts, 2)} together make an id, which domset does not read. Join them into one column.`;
    if (parts.length > 1) throw badLine(table.name, row.line, problem);
  }
  const list = listOfIds(rows, ends);
  if (list) throw badInput(`${table.name}: ${quote(list)} is a list of ids. Give each edge a row of its own.`);
  // A flow network between blanks may start with the edge "source target".
  const mayBeEdge =
    names.length === 2 && !table.hasNames && !row.mark && (!ends.isUsual || table.dialect?.delimiter === " ");
  const below = rows.filter(({ cells }) => `${cells}` !== `${row.cells}`);
  const node = mayBeEdge ? used.find((name) => below.some(({ cells }) => cells.includes(name))) : undefined;
  const ofRow = node && `${quote(node)} is a node too, so the first row may be a header or an edge`;
  const doubt = isGiven ? undefined : (ofRow ?? columnDoubt(below, ends, names.length > 2));
  if (doubt) throw unclear(table, doubt, header);
  return ends;
}

/** Without names, the ends are the columns that the user numbers, or the first two if there is no other choice. */
function endsByPlace(
  header: Header | undefined,
  rows: readonly Row[],
  table: TableStart,
  options: FileOptions,
  { format }: Preamble,
): Ends {
  const { sourceColumn = "", targetColumn = "", inputFormat } = options;
  if (namesColumns(options)) {
    if (table.hasNames) return namedEnds(header?.names ?? [], options, table.name);
    const [source, target] = [sourceColumn, targetColumn].map(placeIn);
    if (Math.min(source, target) >= 0 && source !== target) return { source, target };
    if (inputFormat === "edgelist" || format === "konect") {
      const cure = "Give `sourceColumn` and `targetColumn` as two numbers from 1.";
      throw badInput(`${table.name} is read as a list with no header, so its columns have no names. ${cure}`);
    }
    const wanted = [sourceColumn, targetColumn].map((name, end) =>
      name ? quote(name) : ["a source", "a target"][end],
    );
    throw unclear(table, `it has no header with ${wanted.join(" and ")} as two columns`);
  }
  const { ends, width } = besideWeight(header?.names ?? [], options);
  const isPair = ({ cells }: Row): boolean =>
    cells.length > ends.target && (widthOf(cells) <= width || (widthOf(cells) === 3 && isAttributes(cells[2])));
  if (format || inputFormat === "snap") return FIRST_TWO;
  if (inputFormat === "edgelist") return rows.every(isPair) ? ends : FIRST_TWO;
  if (rows.length > 0 && rows.every(({ cells }) => /^[([{][^)\]}]*$/.test(cells[0]))) {
    throw badInput(`${table.name}: each edge is in brackets, as in ${quote(rows[0].text ?? "")}. Remove them.`);
  }
  // One odd row among pairs is better refused by itself, when it is read.
  const odd = rows.filter((row) => !isPair(row));
  const hasPairs = odd.length === 0 || (odd.length === 1 && odd[0] !== rows[0]);
  const isNameless =
    !header || (header.names.length === width && areGenerated(header.names.slice(Number(header.names[0] === ""))));
  const doubt =
    hasPairs && isNameless ? pairDoubt(rows, ends, table) : "nothing says which columns are source and target";
  if (doubt) throw unclear(table, doubt);
  return ends;
}

/** An id may start with # if a target does, or most rows of a table. None does if all are numbers. */
function hashLinesIn(below: readonly Row[], { source, target }: Ends, header: Header | undefined): Layout["hashLines"] {
  const rows = below.filter(({ mark }) => mark !== "comment");
  const plain = rows.filter(({ mark }) => !mark);
  const isTable = header !== undefined && !header.row.mark;
  if (isTable && 2 * plain.length < rows.length) return "edges";
  if (Math.min(source, target) === 0 && kindOfAll([source, target].flatMap((end) => columnOf(plain, end))) === "whole")
    return "comments";
  return (isTable ? rows : plain).some(({ cells }) => /^[#%]\S/.test(cells[target] ?? "")) ? "edges" : undefined;
}
