// Checks, after a list has been read, whether its first line was an edge at all.
import type { ArcList } from "../../../../src/graph/arc-list.js";
import { badLine } from "../../../common/errors.js";
import type { NodeIds } from "../../../common/node-ids.js";
import { quote } from "../../../common/phrases.js";
import { kindOf } from "../../parsing/rows/cells.js";
import type { Reading } from "../common/reading.js";
import { NAME_THE_COLUMNS } from "./columns.js";
import type { SplitLine } from "./doubts.js";

const WORDS = /^\p{L}[\p{L}_ .-]{2,}\d?$/u;
const COLUMN_WORD = /(^|[\s_.])(source|target|src|dst|from|to|id|name|node|vertex|user|item|parent|child)([\s_.]|$)/i;
const ARCS_SAMPLED = 200;

/**
 * Two words that no other line has could be a header with names of its own. They are refused if they are like names
 * of columns and unlike the ids, or if the file calls itself a table. Any other file gets a warning.
 */
export function checkNotHeader({ line, fields }: SplitLine, ids: NodeIds, arcs: ArcList, reading: Reading): void {
  const { input, options, context } = reading;
  const names = fields.slice(0, 2);
  if (names[0] === names[1] || arcs.count < 2 || names.some((name) => kindOf(name) !== "word")) return;
  if (countMentions(arcs) > 2) return;
  const sample = Array.from(arcs.blocks()[0].subarray(2, 2 * ARCS_SAMPLED), (node) => ids.at(node));
  const columns = [0, 1].map((end) => sample.filter((_, index) => index % 2 === end));
  const isOdd = areLikeColumnNames(names, sample) || names.some((name, end) => isUnlike(name, columns[end]));
  const isTable = options.inputFormat !== undefined || /\.[ct]sv(\.gz)?$/i.test(input.name);
  if (!isOdd && !(names.every((name) => WORDS.test(name)) && (arcs.count >= 3 || isTable))) return;
  const problem = `${quote(names[0])} and ${quote(names[1])} occur nowhere else, so they may be the names of columns.`;
  if (isOdd || isTable) throw badLine(input.name, line, `${problem} ${NAME_THE_COLUMNS}`);
  context.warn(`${input.name}: line ${line} was read as an edge, but ${problem} ${NAME_THE_COLUMNS}`);
}

/** Whether they look like `gene_a` and `gene_b`, or `user id`, while none of the ids does. */
function areLikeColumnNames(names: readonly string[], ids: readonly string[]): boolean {
  const [one, other] = names.map((name) => /^(.{2,}?)[\s_.]?(?:[12]|[AB]|(?<=[\s_.])[abxy])$/.exec(name)?.[1]);
  if (one !== undefined && one === other) return !ids.some((id) => id.startsWith(one));
  const spaced = (text: string): string => text.replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return names.some((name) => COLUMN_WORD.test(spaced(name))) && !ids.some((id) => COLUMN_WORD.test(spaced(id)));
}

/** Whether the name lacks something that every id below it has: a digit, an at sign, or a second character. */
function isUnlike(name: string, ids: readonly string[]): boolean {
  if (ids.length < 2) return ids.every((id) => kindOf(id) !== "word");
  return [/\d/, /@/, /../su].some((trait) => !trait.test(name) && ids.every((id) => trait.test(id)));
}

/**
 * Whether the first line may be pandas' header `0,1`. If ids start at 1, it adds a false node 0. But many paths and
 * trees start with that edge too.
 */
export function mayBePandasHeader({ text }: SplitLine, ids: NodeIds, arcs: ArcList): boolean {
  return /^"?0"?,"?1"?(,"?2"?)?$/.test(text) && arcs.count >= ids.count && countMentions(arcs, 1) === 1;
}

/** How often the first `nodeCount` nodes, which are those of the first line, occur in the arcs. */
function countMentions(arcs: ArcList, nodeCount = 2): number {
  let count = 0;
  for (const ends of arcs.blocks())
    for (let index = 0; index < ends.length; index++) if (ends[index] < nodeCount) count++;
  return count;
}

/** Contests and textbooks start a graph with its numbers of nodes and edges, and Matrix Market with its size. */
export function checkNotCounts({ text, line, fields }: SplitLine, ids: NodeIds, rowCount: number, file: string): void {
  const numbers = fields.map(Number);
  const [nodeCount, edgeCount] = numbers[0] === numbers[1] ? numbers.slice(1) : numbers;
  if (edgeCount !== rowCount - 1 || edgeCount < 3) return;
  // Nodes 0 and 1 are skipped: they are the two counts, read as ids.
  for (let node = 2; node < ids.count; node++) if (!(Number(ids.at(node)) <= nodeCount)) return;
  throw badLine(
    file,
    line,
    `${quote(text.trim())} may be the numbers of nodes and edges. If so, replace it by a line "v v" for each node v ` +
      "that no edge names. If it is an edge, set `inputFormat` to edgelist.",
  );
}
