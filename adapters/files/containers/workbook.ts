// Which sheet of a workbook holds the graph, and which the nodes.

import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { joinSome, quote } from "../../common/phrases.js";
import { isIdName, type Table } from "../formats/common/made-table.js";
import { type FileOptions, namesColumns } from "../formats/common/reading.js";
import { possibleColumns, usualColumns } from "../formats/edge-list/columns.js";
import {
  edgesHeader,
  NODEXL_COLUMNS,
  nodeXlTable,
  skippedRow,
  statedDirection,
  verticesHeader,
} from "../formats/xlsx/nodexl.js";
import { type SampledSheet, SheetTable, sampled, textsOf } from "../formats/xlsx/sheet-table.js";
import { readWorkbook, type Workbook } from "../formats/xlsx/workbook.js";
import type { Member } from "../io/zip.js";
import type { FoundTable, Wanted } from "./found.js";

const SHEETS_SHOWN = 12;
const NO_OPTIONS: FileOptions = { writePrefix: "", wanted: [] };
const EDGES_NAME = /^(edge|link|arc|relationship)(s|[ _-]?list)?$/i;
const NODES_NAME = /^(nodes?|vertices|node[ _-]?list)$/i;

export async function tableOfWorkbook(
  members: readonly Member[],
  file: string,
  wanted: Wanted,
  context: Context,
): Promise<FoundTable> {
  const workbook = await readWorkbook(members, file);
  const all: SampledSheet[] = [];
  for (const sheet of workbook.sheets) all.push(await sampled(workbook, sheet));
  const sheets = all.filter(({ sample }) => sample.length > 0);
  if (sheets.length === 0) throw badInput(`${file} is an empty workbook. Check the step that produced it.`);
  if (wanted.content === "nodes") {
    const sheet = nodesSheet(sheets, file);
    return { table: tableOf(workbook, sheet, context), notes: [] };
  }

  const { options } = wanted;
  const sheet = options.sheet === undefined ? edgesSheet(sheets, options, file) : named(options.sheet, sheets, file);
  const others = sheets.filter((other) => other !== sheet);
  const listsNodes = others.find((other) => NODES_NAME.test(other.name));
  if (listsNodes && options.nodes === undefined) {
    context.warn(
      `${file}: the sheet ${quote(listsNodes.name)} was not read. To use its properties, or its nodes that have no ` +
        "edge, give the workbook as `nodes` too.",
    );
  }
  const notes = [`The graph is the sheet ${quote(sheet.name)}${others.length > 0 ? `, not ${listed(others)}` : ""}.`];
  const table = tableOf(workbook, sheet, context);
  if (sheet.sample.every(({ cells }) => cells.length === 1)) {
    throw badInput(`${table.name} has only one value in each row. Split them, as with Data > Text to Columns.`);
  }
  if (!edgesHeader(sheet)) return { table, notes };
  for (const one of [sheet, ...others.filter(verticesHeader)]) {
    const row = await skippedRow(workbook, one);
    if (row === undefined) continue;
    const problem = `${file}: NodeXL leaves out what is marked Skip, as row ${row} of the sheet ${quote(one.name)} is.`;
    if (options.sheet === undefined) {
      throw badInput(`${problem} To read every edge, set \`sheet\` to ${quote(sheet.name)}. Otherwise export GraphML.`);
    }
    context.warn(`${problem} Every edge was read.`);
  }
  const type = statedDirection(sheets);
  return { table, notes, columns: NODEXL_COLUMNS, stated: type && { type, basis: "NodeXL's settings say so" } };
}

function tableOf(workbook: Workbook, sheet: SampledSheet, context: Context): Table {
  const table = new SheetTable(workbook, sheet, context);
  const header = edgesHeader(sheet) ?? verticesHeader(sheet);
  return header ? nodeXlTable(table, header) : table;
}

/** Ignoring letter case is safe, since no two sheets' names can differ only in case. */
function named(name: string, sheets: readonly SampledSheet[], file: string): SampledSheet {
  const sheet = sheets.find((one) => one.name.trim().toLowerCase() === name.trim().toLowerCase());
  if (sheet) return sheet;
  throw badInput(`${file} has no sheet ${quote(name)} with anything in it. Set \`sheet\` to one of ${listed(sheets)}.`);
}

function edgesSheet(sheets: readonly SampledSheet[], options: FileOptions, file: string): SampledSheet {
  const sheet = onlyCandidate(sheets, (one) => EDGES_NAME.test(one.name) || hasEnds(one, options));
  if (sheet) return sheet;
  throw badInput(`${file} has several sheets that could be the graph: ${listed(sheets)}. Name one by \`sheet\`.`);
}

/** A column Id is not enough to mark the node table, since an edge table may have one too. */
function nodesSheet(sheets: readonly SampledSheet[], file: string): SampledSheet {
  const hasIds = ({ sample }: SampledSheet): boolean => sample.some((row) => textsOf(row).some(isIdName));
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === "nodes") ??
    sheets.find(verticesHeader) ??
    onlyCandidate(sheets, (one) => NODES_NAME.test(one.name) || (hasIds(one) && !hasEnds(one, NO_OPTIONS)));
  if (sheet) return sheet;
  throw badInput(
    `${file} has several sheets that could be the table \`nodes\`: ${listed(sheets)}. Name that one Nodes.`,
  );
}

/** The only sheet, or the only visible one of those that pass `isPlain` (of all, if none does). Otherwise undefined. */
function onlyCandidate(
  sheets: readonly SampledSheet[],
  isPlain: (sheet: SampledSheet) => boolean,
): SampledSheet | undefined {
  if (sheets.length === 1) return sheets[0];
  const plain = sheets.filter(isPlain);
  const visible = (plain.length > 0 ? plain : sheets).filter(({ isHidden }) => !isHidden);
  return visible.length === 1 ? visible[0] : undefined;
}

function hasEnds(sheet: SampledSheet, options: FileOptions): boolean {
  const isNamed = namesColumns(options);
  const isHeader = (names: string[]): unknown => usualColumns(names, options) ?? (!isNamed && possibleColumns(names));
  return sheet.sample.map(textsOf).some(isHeader) || (!isNamed && edgesHeader(sheet) !== undefined);
}

function listed(sheets: readonly SampledSheet[]): string {
  const names = sheets.slice(0, SHEETS_SHOWN).map(({ name, isHidden }) => quote(name) + (isHidden ? " (hidden)" : ""));
  return joinSome(names, sheets.length);
}
