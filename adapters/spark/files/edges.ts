// Reads an edge table or list on Spark. A row that the local reader would doubt or refuse is refused.
import { badInput } from "../../common/errors.js";
import { quote } from "../../common/phrases.js";
import { checkNullWord } from "../../files/formats/common/nulls.js";
import { FIRST_TWO, typeColumnOf } from "../../files/formats/edge-list/columns.js";
import { checkNoOtherComments, OTHER_COMMENT_MARKS, SURE_COMMENT } from "../../files/formats/edge-list/comments.js";
import { checkNotCutOff } from "../../files/formats/edge-list/declared-counts.js";
import { checkNotCounts, checkNotHeader } from "../../files/formats/edge-list/first-line.js";
import { TOTAL, WHOLE_VALUE } from "../../files/formats/edge-list/lines.js";
import type { Preamble } from "../../files/formats/edge-list/preamble.js";
import { formatOf } from "../../files/formats/edge-list/read.js";
import { NULL_WORDS } from "../../files/parsing/rows/cells.js";
import { COMMENT, isComment, startsWithHashId } from "../../files/parsing/rows/fields.js";
import { isBlank, isRuler } from "../../files/parsing/rows/sample.js";
import type { Cluster } from "../connect/cluster.js";
import { isAmong, literal, matches } from "../connect/sql.js";
import type { Edges } from "../graph/graph.js";
import { flagIn } from "../graph/values.js";
import { type OpenText, open } from "./open.js";
import type { Place } from "./place.js";
import {
  type Checking,
  checkedRows,
  type Fault,
  hasWholeNumbers,
  type Rows,
  rowsOfColumns,
  rowsOfText,
  saveRows,
  type TextLayout,
} from "./rows.js";
import { type EdgeOptions, notOnSpark, type Sample, sampleOf } from "./sample.js";

const ODD_WORDS = [...NULL_WORDS, ...OTHER_COMMENT_MARKS];

export interface FileEdges extends Edges {
  readonly inputFormat: string;
  readonly preamble: Preamble;
  /** Both ends are in columns of an integer type. */
  readonly hasIntegerIds: boolean;
}

interface Figures {
  readonly rowCount: number;
  readonly typedCount: number;
  readonly untypedCount: number;
  readonly otherType?: string;
  readonly firstMentions?: number;
  /** Which of `ODD_WORDS` occur as ids at all, and which at each end of an arc. */
  readonly words: readonly string[];
  readonly sources: readonly string[];
  readonly targets: readonly string[];
}

export async function readEdges(cluster: Cluster, place: Place, options: EdgeOptions): Promise<FileEdges> {
  const opened = await open(cluster, place);
  const sample = await sampleOf(opened, place.name, options, cluster.context);
  const { layout, lines, reading } = sample;
  const ends = [layout.columns.sourceColumn, layout.columns.targetColumn];
  const rows =
    "columns" in opened ? rowsOfColumns(opened, ends, place.name) : rowsOfText(opened, textLayoutOf(sample, opened));
  const checking = checkingOf(rows, sample, "lines" in opened);

  const isArc = "source <> target";
  const wordsIn = (end: string, condition = "true"): string =>
    `collect_set(IF(${condition} AND ${isAmong(end, ODD_WORDS)}, ${end}, NULL))`;
  const firstIds = lines.first?.fields.slice(0, 2);
  const saved = await saveRows<Figures>(cluster, rows, checking, {
    rowCount: "count_if(NOT isHeader)",
    typedCount: "count(isUndirected)",
    untypedCount: `count_if(${isArc} AND isUndirected IS NULL)`,
    otherType: `min(IF(${isArc} AND isUndirected IS NULL, typeText, NULL))`,
    firstMentions:
      firstIds !== undefined && `count_if(${isAmong("source", firstIds)}) + count_if(${isAmong("target", firstIds)})`,
    words: `array_union(${wordsIn("source")}, ${wordsIn("target")})`,
    sources: wordsIn("source", isArc),
    targets: wordsIn("target", isArc),
  });
  if ("lines" in opened) await checkAgainstSample(cluster, opened, sample);
  checkWhole(saved, sample);

  const usual = layout.preamble.stated?.type ?? options.defaultEdgeType ?? "directed";
  return {
    sql: `SELECT source, target, coalesce(isUndirected, ${usual !== "directed"}) AS isUndirected FROM ${saved.table}`,
    saved,
    inputFormat: "lines" in opened ? formatOf(layout, lines, reading) : place.table === undefined ? "parquet" : "table",
    preamble: layout.preamble,
    hasIntegerIds: "columns" in opened && ends.every((column) => hasWholeNumbers(opened, column)),
  };
}

function textLayoutOf(
  { layout: { header, delimiter }, reading: { options } }: Sample,
  { lines }: OpenText,
): TextLayout {
  const isRow = (text: string): boolean =>
    !isBlank(text) &&
    !isRuler(text) &&
    (!isComment(text) ||
      (startsWithHashId(text) &&
        options.hashLines !== "comments" &&
        (options.hashLines === "edges" || header !== undefined)));
  const firstRow = lines.findIndex((text, at) => at >= (header?.line ?? 0) && isRow(text));
  const mayLack = !header && delimiter !== undefined && !options.inputFormat?.endsWith("sv");
  return {
    delimiter,
    lacksDelimiter: mayLack
      ? `NOT contains(text, ${literal(delimiter)}) AND ${matches("text", /^[\d\s,.-]+$/)}`
      : undefined,
    header: header && { text: lines[header.line - 1], width: header.fields.length },
    leading: lines.slice(0, firstRow < 0 ? undefined : firstRow),
    isComment: `${matches("line", COMMENT)}${options.hashLines === "comments" ? "" : ` AND ${matches("line", SURE_COMMENT)}`}`,
  };
}

function checkingOf(rows: Rows, sample: Sample, isText: boolean): Checking {
  const { layout, reading } = sample;
  const { header, columns } = layout;
  const { nulls, sourceColumn } = reading.options;
  const [source, target] = [columns.sourceColumn, columns.targetColumn].map(rows.id);
  const idOf = (cell: string): string =>
    nulls === "missing" ? `IF(${isAmong(cell, NULL_WORDS)}, NULL, ${cell})` : cell;
  const typeColumn = header ? typeColumnOf(header.fields, header) : -1;
  const typeText = typeColumn < 0 ? "CAST(NULL AS STRING)" : rows.cell(typeColumn);
  const ofFlag = /directed/i.test(header?.fields[typeColumn] ?? "") ? `${flagIn(typeText)} = 0` : "NULL";
  const inEither = (pattern: RegExp): string => `${matches("source", pattern)} OR ${matches("target", pattern)}`;
  const faults: (Fault | false)[] = [
    ...source.faults,
    ...target.faults,
    ...(isText ? faultsOfLines(rows, sample) : []),
    [
      nulls === "missing" ? `source IS NULL AND ${source.text} IS NULL AND ${target.text} IS NULL` : "source IS NULL",
      "lacks a source. Fill it in, or set `nulls` to missing if no arc leads to that target.",
    ],
    [inEither(/(?!\t)\p{Cc}/u), "has a control character. Remove it, or check that the file is not damaged."],
    [
      `target IS NULL AND ${matches("source", TOTAL)}`,
      "may be a row of totals. Remove it or, if it is a node that has no arc, make it its own target.",
    ],
    header !== undefined &&
      sourceColumn === undefined && [
        inEither(WHOLE_VALUE),
        "has a whole node, map or list, which may not name one node. To take such text as ids, set `sourceColumn` and `targetColumn`.",
      ],
  ];
  return {
    name: reading.input.name,
    columns: {
      source: idOf(source.text),
      target: idOf(target.text),
      typeText,
      isUndirected: `CASE lower(trim(${typeText})) WHEN 'directed' THEN false WHEN 'undirected' THEN true WHEN 'mutual' THEN true ELSE ${ofFlag} END`,
    },
    faults: faults.filter((fault) => fault !== false),
  };
}

function faultsOfLines(
  rows: Rows,
  { layout: { header, delimiter, columns }, lines, reading }: Sample,
): (Fault | false)[] {
  const usualWidth = lines.first?.fields.length ?? 2;
  const width = "size(array_remove(fields, ''))";
  const names = [columns.sourceColumn, columns.targetColumn].map((column) => header?.fields[column] ?? "");
  const mayBeLone =
    delimiter === undefined ? "false" : `size(fields) > ${columns.targetColumn}${header ? "" : ` AND ${width} = 1`}`;
  return [
    reading.options.hashLines === undefined && [
      matches("line", COMMENT),
      "may be a comment or an edge. Set `hashLines` to edges or to comments.",
    ],
    [
      `target IS NULL AND ${rows.cell(columns.targetColumn)} IS NULL AND NOT (${mayBeLone})`,
      'lacks a target. For a node that has no arc, make it its own target, as in "v v".',
    ],
    header !== undefined &&
      names.some((name) => !/^\d*$/.test(name)) && [
        `${isAmong("source", names)} AND ${isAmong("target", names)} AND source <> target`,
        "may be another header. Remove it, or write it as the first one.",
      ],
    [matches("line", /^[-=+|:_,;"\s]*(--|==|__)[-=+|:_,;"\s]*$/), "is a ruler. Remove it."],
    !header &&
      columns === FIRST_TWO &&
      (delimiter ?? " ") === " " && [
        `size(fields) > 2 AND NOT ${isAmong(rows.cell(2), NULL_WORDS)} AND ${matches(rows.cell(2), /^[^\d+.-]/)}`,
        "has more than two ids. Quote ids that hold spaces. If the rest is a label, set `inputFormat` to edgelist, `sourceColumn` to 1 and `targetColumn` to 2.",
      ],
    !header && [
      `source <> target AND greatest(size(fields), ${usualWidth}) > 3 AND ${width} <> ${usualWidth} AND greatest(${width}, ${usualWidth}) > 3`,
      `has another number of columns than the first row's ${usualWidth}. Write one edge a line.`,
    ],
  ];
}

/** Spark's reading of the sample must give the graph that the local reader got. */
async function checkAgainstSample(cluster: Cluster, opened: OpenText, sample: Sample): Promise<void> {
  const view = `(SELECT value, '' AS file FROM (${await cluster.upload(opened.lines)}))`;
  const rows = rowsOfText({ view, fileCount: 1 }, textLayoutOf(sample, opened));
  const found = await cluster.rows<Record<"source" | "target", string | null>>(
    `SELECT source, target FROM (${checkedRows(rows, checkingOf(rows, sample, true))})`,
  );
  const { ids, edges } = sample.lines;
  const theirs = new Set(found.flatMap(({ source, target }) => partsOf(source, target)));
  const ours = new Set(Array.from({ length: ids.count }, (_, node) => JSON.stringify([ids.at(node)])));
  for (const ends of edges.lists.flatMap((list) => list.blocks())) {
    for (let at = 0; at < ends.length; at += 2) ours.add(JSON.stringify([ids.at(ends[at]), ids.at(ends[at + 1])]));
  }
  if (theirs.size !== ours.size || [...ours].some((part) => !theirs.has(part))) {
    throw notOnSpark(sample.reading.input.name, "has a layout of its own");
  }
}

/** The nodes and the arc of one row. */
function partsOf(source: string | null, target: string | null): string[] {
  const parts = [[source], [target], ...(source === target ? [] : [[source, target]])];
  return parts.filter((part) => !part.includes(null)).map((part) => JSON.stringify(part));
}

/** The doubts that only all rows can settle. */
function checkWhole(figures: Figures, { layout, lines, reading }: Sample): void {
  const { rowCount, typedCount, untypedCount, otherType, firstMentions = 0, words, sources, targets } = figures;
  const { header, preamble } = layout;
  const { input, options, context } = reading;
  const { first, ids, edges } = lines;
  if (rowCount === 0) context.warn(`${input.name}: it has no edges, so the graph is empty.`);
  if (preamble.isDynamic)
    context.warn(`${input.name}: it is a dynamic graph, and was read with every edge that exists at any time.`);
  if (typedCount > 0 && otherType !== undefined) {
    throw badInput(
      `${input.name}: ${quote(otherType)} is no edge type, though other rows have one. Use directed, undirected or mutual.`,
    );
  }
  const isUnstated = !preamble.stated && !options.defaultEdgeType;
  if (typedCount > 0 && untypedCount > 0 && isUnstated) {
    context.warn(
      `${input.name} does not say whether some of its edges are directed, so those were read as directed. Set \`defaultEdgeType\` to choose.`,
    );
  }
  if (options.defaultEdgeType && (preamble.stated || (typedCount > 0 && untypedCount === 0))) {
    context.warn(
      `${input.name} gives every edge a type, so \`defaultEdgeType\` has no effect. To ignore directions, set \`orientation\`.`,
    );
  }
  if (first && !preamble.format && options.inputFormat !== "edgelist") {
    if (firstMentions <= 2) checkNotHeader(first, ids, edges.untyped, reading);
    checkNotCounts(first, ids, rowCount, input.name);
  }
  if (!header) checkNoOtherComments((id) => words.includes(id), reading);
  for (const word of options.nulls === undefined ? NULL_WORDS.filter((one) => words.includes(one)) : []) {
    checkNullWord(word, sources.includes(word), targets.includes(word), reading);
  }
  checkNotCutOff(preamble, rowCount, input.name);
}
