import { textLines } from "../files/lines.js";
import { isNumeral } from "../numeral.js";

/** How an edge list is written, judged from its first lines. */
export interface Layout {
  /** A tab, semicolon or comma that most lines have; ids may then hold spaces. Otherwise blanks and commas separate. */
  readonly delimiter: string | undefined;
  readonly header: Header | undefined;
  /** From SNAP's comment `# Nodes: 7115 Edges: 103689`. */
  readonly declaredEdges: number | undefined;
}

export interface Header {
  readonly line: number;
  /** Of the source and target columns. */
  readonly names: readonly string[];
  readonly sourceColumn: number;
  readonly targetColumn: number;
}

const SOURCE_NAME = /^((source|from|src)(node)?(id)?|start(node|id)+|(node|id)1)$/;
const TARGET_NAME = /^((target|to|dst|dest|destination)(node)?(id)?|end(node|id)+|(node|id)2)$/;
const QUOTED = /"(?:[^"]|"")*"/g;
const LINES_SAMPLED = 200;

interface Line {
  readonly text: string;
  readonly line: number;
}

export function isComment(text: string): boolean {
  return /^\s*[#%]/.test(text);
}

export function detectLayout(head: string): Layout {
  const sample = textLines(head)
    .map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => text.trim() !== "" && !isComment(text))
    .slice(0, LINES_SAMPLED);
  const bare = sample.map(({ text }) => withoutRemark(text.trim()).replace(QUOTED, "q"));
  const delimiter = ["\t", ";", ","].find(
    (mark) => 2 * bare.filter((text) => text.includes(mark)).length > bare.length,
  );
  const declared = /^# Nodes: \d+ Edges: (\d+)/m.exec(head);
  return {
    delimiter,
    header: findHeader(sample, delimiter),
    declaredEdges: declared ? Number(declared[1]) : undefined,
  };
}

/** A header is the first line of two or more fields, if they have the usual names. What is above it is a title. */
function findHeader(sample: readonly Line[], delimiter: string | undefined): Header | undefined {
  const [first, ...rows] = sample
    .map(({ text, line }) => ({ fields: splitFields(text, delimiter) ?? [], line }))
    .filter(({ fields }) => fields.filter(Boolean).length >= 2);
  const plain = first?.fields.map((name) => name.toLowerCase().replace(/\(.*\)|[\s_:.#-]/g, "")) ?? [];
  const sourceColumn = plain.findIndex((name) => SOURCE_NAME.test(name));
  const targetColumn = plain.findIndex((name) => TARGET_NAME.test(name));
  if (sourceColumn < 0 || targetColumn < 0) return undefined;

  // People also give such names to nodes: node1, node2 and so on, or the source and target of a flow network.
  const names = [first.fields[sourceColumn], first.fields[targetColumn]];
  const isNumbered = plain[sourceColumn].endsWith("1") && !isNumeral(rows[0]?.fields[sourceColumn] ?? "");
  const recurs = delimiter === undefined && rows.some(({ fields }) => fields.some((id) => names.includes(id)));
  return isNumbered || recurs ? undefined : { line: first.line, names, sourceColumn, targetColumn };
}

/** Cuts off what may follow two ids with spaces between: a comment, or the `{…}` of attributes that NetworkX writes. */
function withoutRemark(text: string): string {
  return /^\s*([^\s,;"]+ +[^\s,;"]+)\s+(?:#\s|\{.*\}$)/.exec(text)?.[1] ?? text;
}

const fieldPatterns = new Map<string | undefined, RegExp>();

/** Matches one field, quoted or bare, and the separator or the end of the line after it. */
function fieldPattern(delimiter: string | undefined): RegExp {
  let pattern = fieldPatterns.get(delimiter);
  if (!pattern) {
    const source = delimiter
      ? ` *(?:"((?:[^"]|"")*)" *|(?![" ])([^${delimiter}]*))([${delimiter}]|$)`
      : `\\s*(?:"((?:[^"]|"")*)"|(?!["\\s])([^\\s,]*))(\\s*,|\\s+|$)`;
    pattern = new RegExp(source, "y");
    fieldPatterns.set(delimiter, pattern);
  }
  return pattern;
}

/** The fields of a line, without empty ones at its end. Undefined if its quotes do not pair up. */
export function splitFields(line: string, delimiter: string | undefined): string[] | undefined {
  const text = withoutRemark(line);
  const pattern = fieldPattern(delimiter);
  const fields: string[] = [];
  pattern.lastIndex = 0;
  for (;;) {
    const match = pattern.exec(text);
    if (!match) return undefined;
    fields.push(match[1]?.replaceAll('""', '"') ?? match[2].trim());
    if (match[3] === "") break;
  }
  while (fields.at(-1) === "") fields.pop();
  return fields;
}
