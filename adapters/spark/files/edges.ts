// Reads an edge table or list on Spark. A row that the local reader would doubt or refuse is refused.
import { badInput, badLine } from "../../common/errors.js";
import { printable, quote } from "../../common/phrases.js";
import { detectFormat } from "../../files/detect.js";
import { Edges as EdgeTypes } from "../../files/formats/common/edges.js";
import type { DirectionColumn } from "../../files/formats/common/end-names.js";
import type { FileOptions } from "../../files/formats/common/reading.js";
import { type FormatName, isContainer } from "../../files/formats/formats.js";
import { NULL_WORDS } from "../../files/formats/table/cells.js";
import { checkCensus } from "../../files/formats/table/census.js";
import { HASH } from "../../files/formats/table/dialect.js";
import { directionColumns, NO_EDGE_TYPE, SHORT_FLAGS } from "../../files/formats/table/directions.js";
import {
  hashRow,
  hasSpacedIds,
  noteNumbers,
  ownerColumn,
  PROBLEMS,
  prefixesOf,
  widestHashRow,
} from "../../files/formats/table/edge-rows.js";
import { conventionOf, declaredNodeCount, formatOf } from "../../files/formats/table/edges.js";
import { edgeHeader, endColumns, type Layout, layoutOf } from "../../files/formats/table/layout.js";
import { shapeOf } from "../../files/formats/table/read.js";
import { hasFractions } from "../../files/formats/table/spellings.js";
import type { Cluster } from "../connect/cluster.js";
import { isAmong, matches } from "../connect/sql.js";
import type { Edges } from "../graph/graph.js";
import { flagIn } from "../graph/values.js";
import { censusOf, checkSpellings, type Tally, tallyOf } from "./census.js";
import { notOnSpark, type OpenColumns, type OpenText, open } from "./open.js";
import { parquetView } from "./parquet.js";
import { checkIsWhole, type Place } from "./place.js";
import { cellsOf, type Fault, hasWholeNumbers, isWiderThan, type Rows, rowsOf, saveRows } from "./rows.js";

export type EdgeOptions = FileOptions & { readonly inputFormat?: FormatName };

export interface FileEdges extends Edges {
  readonly inputFormat: string;
  readonly arcNumbers?: readonly string[];
  readonly declaredNodeCount: number | undefined;
  /** Both ends are in columns of an integer type. */
  readonly hasIntegerIds: boolean;
  /** 2.0 is another id than 2. */
  readonly keepsFloats: boolean;
}

interface Types {
  readonly directed: number;
  readonly undirected: number;
  readonly untyped: number;
  /** A word that is no direction, in a column that has directions. */
  readonly typo?: string;
  /** Such a word in a column that is named for directions. */
  readonly hint?: string;
}

export async function readEdges(cluster: Cluster, place: Place, given: EdgeOptions): Promise<FileEdges> {
  const { name } = place;
  const options = { ...given, inputFormat: isContainer(given.inputFormat) ? undefined : given.inputFormat };
  await checkIsWhole(cluster, place);
  const opened = await open(cluster, place, edgeHeader(options), options.inputFormat);
  checkFormat(opened, given.inputFormat, options);
  const layout = layoutOf(opened, options);
  const { header, ends, preamble } = layout;
  if (prefixesOf(layout)) throw notOnSpark(name, "numbers its sources and its targets apart");
  const shown = [ends.source, ends.target];
  const keepsFloats = hasFractions(layout.rows, (column) => shown.includes(column));
  const rows = rowsOf(
    opened,
    header,
    keepsFloats,
    "start" in opened ? await skippedLines(cluster, opened, layout) : undefined,
  );

  const [source, target] = shown.map(rows.id);
  const owner = ownerColumn(layout);
  const isOwn = owner < 0 ? "false" : `${rows.cell(owner)} IS NOT NULL`;
  const idOf = (cell: string): string =>
    `IF(${isOwn} OR ${options.nulls === "missing" ? isAmong(cell, NULL_WORDS) : "false"}, NULL, ${cell})`;
  const directions = directionColumns(layout).map((column) => ({
    ...column,
    ...typeIn(rows.cell(column.index), column),
  }));
  const faults: (Fault | false)[] = [
    ...("start" in opened ? faultsOfLines(rows, opened, layout, options) : []),
    ...source.faults,
    ...target.faults,
    options.nulls !== "missing" && [`source IS NULL AND NOT ${isOwn}`, PROBLEMS.noSource],
    [
      `(source IS NULL OR target IS NULL) AND contains(coalesce(source, target), '${hasSpacedIds(layout) ? ": " : " "}')`,
      PROBLEMS.remark,
    ],
  ];
  const columns = {
    source: idOf(source.text),
    target: idOf(target.text),
    isUndirected: `coalesce(${directions.map(({ type }) => `${type}, `).join("")}CAST(NULL AS BOOLEAN))`,
    ...Object.fromEntries(
      directions.flatMap(({ type, other }, at) => [
        [`type${at}`, type],
        [`other${at}`, other],
      ]),
    ),
  };
  const typos = directions.map(
    ({ ifTrue }, at) =>
      `IF(${ifTrue !== undefined} OR count(type${at}) > 0, min(IF(target IS NULL, NULL, other${at})), NULL)`,
  );
  const hinted = directions.findIndex(({ isNamedSo }) => isNamedSo);
  const countOf = (value: string): string => `count_if(source <> target AND isUndirected <=> ${value})`;
  const saved = await saveRows<Omit<Tally, "rowCount"> & Types>(
    cluster,
    rows,
    { name, columns, faults: faults.filter((fault) => fault !== false), shown },
    {
      ...tallyOf(layout),
      directed: countOf("false"),
      undirected: countOf("true"),
      untyped: countOf("NULL"),
      hint: hinted >= 0 && `min(other${hinted})`,
      typo: typos.length > 0 && `coalesce(${typos.join(", ")})`,
    },
  );
  if (saved.typo !== undefined && options.orientation !== "undirected")
    throw badInput(`${name}: ${quote(saved.typo)} ${NO_EDGE_TYPE}`);
  if ("columns" in opened && opened.fileCount > 1)
    await checkParts(cluster, saved.table, opened.columns[ends.target].name, name);
  checkCensus(await censusOf(cluster, saved), layout, opened, options, cluster.context);
  await checkSpellings(cluster, saved, name);

  // One edge of each type that occurs gives the doubts and warnings that all would.
  const types = new EdgeTypes({ input: place, options, context: cluster.context });
  for (const type of ["directed", "undirected", undefined] as const)
    if (saved[type ?? "untyped"] > 0) types.add(0, 1, type);
  noteNumbers(layout, types);
  const { arcNumbers } = types.finish(
    conventionOf(layout, options, saved.directed + saved.undirected > 0, saved.hint),
    preamble.stated,
  );
  const usual = preamble.stated?.type ?? options.defaultEdgeType ?? "directed";
  return {
    sql: `SELECT source, target, coalesce(isUndirected, ${usual !== "directed"}) AS isUndirected FROM ${saved.table}`,
    saved,
    arcNumbers,
    inputFormat:
      "start" in opened ? formatOf(layout, opened, options) : place.table === undefined ? "parquet" : "table",
    declaredNodeCount: declaredNodeCount(layout),
    hasIntegerIds: "columns" in opened && shown.every((column) => hasWholeNumbers(opened, column)),
    keepsFloats,
  };
}

function checkFormat(
  opened: OpenColumns | OpenText,
  given: FormatName | undefined,
  options: Parameters<typeof shapeOf>[1] & { inputFormat: Parameters<typeof detectFormat>[2] },
): void {
  const { name } = opened;
  const isText = "start" in opened;
  if (given !== undefined && isText === (given === "parquet")) {
    throw badInput(`${name} is ${isText ? "not Parquet" : "a table with named columns"}. Leave out \`inputFormat\`.`);
  }
  if (isContainer(given) && isText) throw notOnSpark(name, `is said to be ${given}`);
  const format = isText ? detectFormat(opened.start, name, options.inputFormat) : undefined;
  if (format && !(format.isTable && format.hasColumns)) throw notOnSpark(name, `is in the format of ${format.title}`);
  const shape = shapeOf(opened, options);
  if (shape !== "edges") throw notOnSpark(name, shape === "matrix" ? "is an adjacency matrix" : "is an export of APOC");
}

/** `type` is true for undirected, and null where the cell gives none. `other` is the cell in that case. */
function typeIn(cell: string, { ifTrue }: DirectionColumn): { type: string; other: string } {
  const short = [...SHORT_FLAGS].map(([word, flag]) => `WHEN '${word}' THEN ${flag}`).join(" ");
  const ofFlag = ifTrue
    ? `CASE lower(${cell}) ${short} ELSE ${flagIn(cell)} END = ${ifTrue === "directed" ? 0 : 1}`
    : "NULL";
  const type = `CASE lower(trim(${cell})) WHEN 'directed' THEN false WHEN 'undirected' THEN true WHEN 'mutual' THEN true ELSE ${ofFlag} END`;
  return { type, other: `IF((${type}) IS NULL, ${cell}, NULL)` };
}

/** The condition for a line that starts with # or % to be a comment. It also checks that Spark splits as we do. */
async function skippedLines(cluster: Cluster, { name, sample, dialect }: OpenText, layout: Layout): Promise<string> {
  const { hashLines, rows, ends, header } = layout;
  const odd = rows.filter(({ text = "" }) => /["({|\u2502]/.test(text));
  if (odd.length > 0) {
    const lines = await cluster.upload(odd.map(({ text = "" }) => text));
    const most = Math.max(...odd.map(({ cells }) => cells.length));
    const found = await cluster.rows<{ value: string; cells: string | null }>(
      `SELECT value, to_json(${cellsOf("value", dialect.delimiter, most)}) AS cells FROM (${lines})`,
    );
    const theirs = new Map(found.map(({ value, cells }) => [value, JSON.parse(cells ?? "[]") as (string | null)[]]));
    const differs = ({ text = "", cells }: (typeof odd)[number]): boolean =>
      text.includes("\n") ||
      [ends.source, ends.target].some((end) => (theirs.get(text)?.[end] ?? "").trim() !== (cells[end] ?? "").trim());
    const row = odd.find(differs);
    if (row) throw notOnSpark(name, `has a row of a form that Spark cannot split (line ${row.line})`);
  }
  const marked = sample.filter(({ mark, line }) => mark === "hash" && line > (header?.row.line ?? 0));
  const doubtful = marked.find((row) => hashRow(row, layout) === undefined);
  if (doubtful) throw badLine(name, doubtful.line, `${quote(doubtful.text ?? "")} ${PROBLEMS.hash}`);
  const comments = marked.flatMap((row) => (hashRow(row, layout) === "comments" ? (row.text ?? "") : []));
  const isShaped = `size(cells) > ${Math.max(ends.source, ends.target)} AND NOT (${isWiderThan(widestHashRow(layout))})`;
  const isRow = {
    comments: "false",
    edges: "size(cells) > 1",
    doubt: `${isShaped} AND NOT ${isAmong("line", comments)}`,
  }[hashLines ?? "doubt"];
  return `${matches("line", HASH)} AND NOT coalesce(${isRow}, false)`;
}

function faultsOfLines(rows: Rows, { dialect }: OpenText, layout: Layout, options: FileOptions): (Fault | false)[] {
  const { header, ends, width, hashLines } = layout;
  const last = Math.max(ends.source, ends.target);
  const isBlank = dialect.delimiter === " ";
  const otherWidth = `has another number of fields than the ${header ? "header" : "first row"}'s ${width}. ${PROBLEMS.widthCure}`;
  return [
    hashLines === undefined && [`NOT isPlain AND ${matches("line", HASH)}`, PROBLEMS.hash],
    [`size(cells) <= ${last}`, PROBLEMS.noTarget],
    width !== undefined && [
      `(${isWiderThan(width)}) OR ${isBlank && last > 1 ? `size(cells) < ${width}` : "false"}`,
      otherWidth,
    ],
    width === undefined &&
      isBlank &&
      options.sourceColumn === undefined && [
        `${matches(rows.cell(2), /^[^\d+.-]/)} AND NOT ${isAmong(rows.cell(2), NULL_WORDS)}`,
        PROBLEMS.moreIds,
      ],
    endColumns(layout)[0].role === "start_id" && [
      `contains(line, ':START_ID')`,
      "starts another table. Keep one header.",
    ],
  ];
}

/** A part that lacks the column of targets would pass for one of nodes without arcs. */
async function checkParts(cluster: Cluster, table: string, column: string, name: string): Promise<void> {
  const suspects = await cluster.rows<{ file: string }>(
    `SELECT file FROM ${table} GROUP BY file HAVING count(target) = 0 ORDER BY file`,
  );
  for (const { file } of suspects) {
    const { columns } = await parquetView(cluster, { name, path: decodeURIComponent(file) });
    if (columns.some((one) => one.name === column)) continue;
    throw badInput(
      `${printable(file)} lacks the column ${quote(column)} of the other parts in ${name}. Give all the same columns.`,
    );
  }
}
