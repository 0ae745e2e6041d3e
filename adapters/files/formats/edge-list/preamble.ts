// What the comments at the top of an edge list declare, as in the collections SNAP and KONECT.
import { badLine } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { isComment } from "../../parsing/rows/fields.js";
import type { Line } from "../../parsing/rows/sample.js";
import type { Stated } from "../common/edges.js";
import type { Reading } from "../common/reading.js";

export interface Preamble {
  readonly format?: "snap" | "konect";
  readonly stated?: Stated;
  /** Sources and targets are numbered separately, so the same number can name two nodes. */
  readonly isBipartite?: boolean;
  /** `nodes` has one count, or one for each side of a bipartite graph. */
  readonly counts?: { readonly line: number; readonly edges: number; readonly nodes: readonly number[] };
  /** A weight of -1 removes an edge. */
  readonly isDynamic?: boolean;
}

const KONECT = /^% (sym|asym|bip)( (un|pos|multi|signed|weighted|positive|rating|dynamic)\w*)?$/;

const DIRECTION = /^[#%] (?:(?:un)?weighted )?((?:un)?directed)(?:$| (?:node )?(?:graph|network|(?:un)?weighted)\b)/i;

export function readPreamble(lines: readonly Line[], reading: Reading): Preamble {
  const firstRow = lines.findIndex(({ text }) => !isComment(text.replace(/^"(?=[#%]("|\s))/, "")));
  // A spreadsheet may have split a comment into cells.
  const comments = lines.slice(0, firstRow < 0 ? undefined : firstRow).map(({ text, line }) => ({
    text: text
      .replace(/^[\s"]*([#%])+/, "$1 ")
      .replace(/[\s,;"]+/g, " ")
      .trim(),
    line,
  }));
  const konect = ofKonect(comments);
  if (konect) return konect;
  if (reading.options.inputFormat === "konect") {
    const problem = 'a file of KONECT starts with "% sym", "% asym" or "% bip". Add that, or leave out `inputFormat`.';
    throw badLine(reading.input.name, lines[0]?.line ?? 1, problem);
  }
  const stated = directionIn(comments, reading);
  for (const { text, line } of comments) {
    const [, nodes, edges] = /^# Nodes: (\d+) Edges: (\d+)$/.exec(text) ?? [];
    if (edges) return { format: "snap", stated, counts: { line, edges: Number(edges), nodes: [Number(nodes)] } };
  }
  return { format: stated && "snap", stated };
}

function ofKonect(comments: readonly Line[]): Preamble | undefined {
  const at = comments.findIndex(({ text }) => KONECT.test(text));
  if (at < 0) return undefined;
  const [, kind, weights] = comments[at].text.split(" ");
  const sizes = comments.slice(at + 1, at + 2).find(({ text }) => /^% \d+ \d+ \d+$/.test(text));
  const [edges, ...sides] = sizes?.text.split(" ").slice(1).map(Number) ?? [];
  const isBipartite = kind === "bip";
  return {
    format: "konect",
    stated: { type: kind === "asym" ? "directed" : "undirected", basis: `its header says "${kind}"` },
    isBipartite,
    isDynamic: weights === "dynamic",
    counts: sizes && { line: sizes.line, edges, nodes: isBipartite ? sides : [Math.max(...sides)] },
  };
}

function directionIn(comments: readonly Line[], { input, options }: Reading): Stated | undefined {
  for (const { text, line } of comments) {
    const word = DIRECTION.exec(text)?.[1];
    const type = word?.toLowerCase() === "directed" ? "directed" : "undirected";
    if (word) return { type, basis: `line ${line} says ${quote(word)}` };
  }
  const mention = comments.find(({ text }) => /\bundirected\b|\bdirected\W+(false|no|0)\b/i.test(text));
  if (!mention || options.defaultEdgeType || options.orientation === "undirected") return undefined;
  const problem = `${quote(mention.text)} may mean that the edges are undirected.`;
  throw badLine(input.name, mention.line, `${problem} Set \`defaultEdgeType\` to undirected or directed.`);
}
