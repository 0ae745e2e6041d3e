// What the names of columns, or of a record's members, say about an edge's ends and its direction.
import { badInput } from "../../../common/errors.js";
import { printable, quote, quoteAll } from "../../../common/phrases.js";
import { didYouMean } from "../../../common/suggest.js";
import { columnsWith, parseColumn } from "./neo4j-columns.js";
import { type FileOptions, namesColumns } from "./reading.js";

/** Places among the names. */
export interface Ends {
  readonly source: number;
  readonly target: number;
  /** Set if the names give no direction: the words before ", so its edges may have no direction". */
  readonly doubt?: string;
  /** The names are source and target, or as usual as those. */
  readonly isUsual?: boolean;
}

interface Pair extends Ends {
  /** The two words in which the names differ. */
  readonly roles: string;
  /** The words that they share, joined. */
  readonly rest: string;
}

export const NAMES_SHOWN = 8;
/** A wider table is a matrix, or no edge table. Comparing its names in pairs would take too long. */
const MOST_NAMES = 300;

/** These mean the ends of an arc wherever they stand. */
const USUAL = /^((source|src) (target|tgt|trg|dst|dest|destination)|from to)$/;
/** These do if no other pair does. */
const ROLES =
  /^(orig(in)? dest(ination)?|parent child|sender (receiver|recipient)|subject object|client server|user friend|upstream downstream|start end|init term|source sink)$/;
/** So do a doer and what it acts on, as in caller/callee and citing/cited. */
const DOER = /^(\w{3,})(er|or|ing) \1(ee|ed)$/;
const UNORDERED = /^(1 2|0 1|a b|u v|i j)$/;
/** What may stand beside such a word without changing its sense, in the order of preference. */
const NODE_WORDS = ["id", "", "node", "nodeid", "vertex", "key", "index", "name", "nodename"];
/** What R, Spark, databases and spreadsheets call a column that has no name. */
const GENERATED = /^(c|col|column|v|x|var|field|f|unnamed)$/;

/** The words in a name, in lower case. A type such as `:int` is none. */
function wordsOf(name: string): string[] {
  const bare = name.replace(/:(string|int|long)$|\([^)]*\)$/i, "").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  const words = bare.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  return words.flatMap((word) => /^(\w{2,}?|)(node(?:id|a|b)?|id|name)$/.exec(word)?.slice(1).filter(Boolean) ?? word);
}

/** Each two names that differ in one word only, if those words name the ends of an edge. */
function pairsIn(names: readonly string[]): Pair[] {
  const all = names.length > MOST_NAMES ? [] : names.map(wordsOf);
  return all.flatMap((one, source) =>
    all.flatMap((other, target): Pair[] => {
      const at = one.findIndex((word, index) => word !== other[index]);
      if (at < 0 || one.length !== other.length) return [];
      const [rest, otherRest] = [one, other].map((words) => words.toSpliced(at, 1).join(""));
      const roles = `${one[at]} ${other[at]}`.replace("nodea nodeb", "a b");
      if (rest !== otherRest) return [];
      if ([USUAL, ROLES, DOER].some((pattern) => pattern.test(roles)))
        return [{ source, target, roles, rest, isUsual: USUAL.test(roles) }];
      if (!UNORDERED.test(roles) || GENERATED.test(rest) || (rest === "" && !/^[ui]|^node/.test(one[at]))) return [];
      return [{ source, target, roles, rest, doubt: noSource(names[source], names[target]) }];
    }),
  );
}

export function noSource(one: string, other: string): string {
  return `${quote(one)} and ${quote(other)} do not say which end is the source`;
}

/** The two names that are an edge's ends, if the names leave no doubt which those are. */
export function endsByName(names: readonly string[]): Ends | undefined {
  const ofNeo4j = neo4jEnds(names);
  if (ofNeo4j) return ofNeo4j;
  const pairs = pairsIn(names);
  const rank = ({ rest }: Pair): number => NODE_WORDS.indexOf(rest);
  const plain = pairs.filter((pair) => rank(pair) >= 0).sort((one, other) => rank(one) - rank(other));
  const usual = plain.filter(({ isUsual }) => isUsual);
  // Bare start and end are as often times or places in a genome.
  const others = plain.filter(({ roles, rest }) => rest !== "" || roles !== "start end");
  const best = usual.length > 0 ? usual : others;
  const first = Number(names[0] === "");
  const leading = pairs.find(({ source, target }) => Math.max(source, target) === first + 1);
  if (best.length > 0) {
    const rivals = usual.length > 0 || !leading ? best : [...best, leading];
    return rivals.every(({ roles }) => roles === best[0].roles) ? best[0] : undefined;
  }
  // With other words, as in from_stop and valid_from, a pair must come first, and be ids or leave no two other columns.
  if (pairs.length !== 1 || !leading || /time|date|year|valid/.test(leading.rest)) return undefined;
  return leading.rest === "" || /(id|name)$/.test(leading.rest) || leading.doubt || names.length <= first + 3
    ? leading
    : undefined;
}

/** Whether these two names give no direction. */
export function areUnordered(names: readonly [string, string]): boolean {
  return pairsIn(names).some(({ doubt }) => doubt !== undefined);
}

/** Whether a program numbered these columns, as `V1,V2`, `_c0,_c1` or `0,1`. */
export function areGenerated(names: readonly string[]): boolean {
  const parts = names.map((name) => /^[\s_]*([a-z]*)[\s_:]*(\d+)$/i.exec(name.trim())?.slice(1) ?? []);
  const [stem = "?", first] = parts[0] ?? [];
  const isKnown = stem === "" ? first === "0" : GENERATED.test(stem.toLowerCase()) && Number(first) <= 1;
  return isKnown && parts.every(([other, number], at) => other === stem && Number(number) === Number(first) + at);
}

/** Beside neo4j-admin's `:START_ID` and `:END_ID`, or APOC's three columns, `source` or `from` is a property. */
function neo4jEnds(names: readonly string[]): Ends | undefined {
  const columns = names.map(parseColumn);
  const isOfApoc = columns.some(({ role, isApoc }) => isApoc && role === "type");
  const [source, target] = (["start_id", "end_id"] as const).map((role) =>
    columnsWith(role, columns).find((index) => isOfApoc || !columns[index].isApoc),
  );
  return source === undefined || target === undefined ? undefined : { source, target };
}

/** The place of exactly that name, or else of that name in another letter case. -1 if there is none. */
export function placeOfName(names: readonly string[], name: string): number {
  const bare = (text: string): string => text.normalize().trim().toLowerCase();
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => bare(other) === bare(name));
}

/** The ends that the options name, or undefined if one is absent. An end that they leave out needs a usual name. */
export function givenEnds(names: readonly string[], { sourceColumn, targetColumn }: FileOptions): Ends | undefined {
  const given = [sourceColumn, targetColumn].map((name) => (name === undefined ? -1 : placeOfName(names, name)));
  const isUsual = (name: string, end: number): boolean => {
    const [word, ...rest] = wordsOf(name);
    const pairs = end === 0 ? [`${word} target`, `${word} to`] : [`source ${word}`, `from ${word}`];
    return NODE_WORDS.includes(rest.join("")) && pairs.some((pair) => USUAL.test(pair));
  };
  const [source, target] = [sourceColumn, targetColumn].map((name, end) =>
    name === undefined ? names.findIndex((other, at) => !given.includes(at) && isUsual(other, end)) : given[end],
  );
  return Math.min(source, target) < 0 || source === target ? undefined : { source, target };
}

/** The ends that the options name or, if they name none, that the names do. */
export function endsOf(names: readonly string[], options: FileOptions): Ends | undefined {
  return namesColumns(options) ? givenEnds(names, options) : endsByName(names);
}

/** As `givenEnds`, but refuses the options if the names lack an end. */
export function namedEnds(names: readonly string[], options: FileOptions, file: string): Ends {
  const ends = givenEnds(names, options);
  if (ends) return ends;
  const { sourceColumn, targetColumn } = options;
  const absent = [sourceColumn, targetColumn].find((name) => name !== undefined && placeOfName(names, name) < 0);
  const cure = "Set both `sourceColumn` and `targetColumn`, to two of these.";
  const has = `It has ${quoteAll(names, NAMES_SHOWN)}.`;
  if (absent === undefined) throw badInput(`${file} needs a column for each end. ${has} ${cure}`);
  throw badInput(`${file} has no column ${quote(absent)}. ${has} ${didYouMean(absent, names, cure)}`);
}

/** A column that may say of each edge whether it is directed. */
export interface DirectionColumn {
  readonly index: number;
  /** For a column of flags: what true means. Otherwise it holds words, such as Gephi's Directed and Undirected. */
  readonly ifTrue?: "directed" | "undirected";
  /** Its name is Direction, so a word such as both or back is about that too. */
  readonly isNamedSo?: boolean;
}

export function directionsOf(names: readonly string[]): DirectionColumn[] {
  return names.flatMap((name, index): DirectionColumn[] => {
    const bare = name.toLowerCase().replace(/[\s_.?-]/g, "");
    if (/^(is)?(directed|oneway)$/.test(bare)) return [{ index, ifTrue: "directed" }];
    if (/^(is)?(undirected|bidirectional|twoway|mutual|symmetric)$/.test(bare))
      return [{ index, ifTrue: "undirected" }];
    return /^((edge)?type|direction)$/.test(bare) ? [{ index, isNamedSo: bare === "direction" }] : [];
  });
}

/** The options as flags to paste, quoted so that a shell takes each value for text. */
export function asFlags(options: Readonly<Record<string, string | number | undefined>>): string {
  const word = (text: string): string => (/^[\w.:/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return Object.entries(options)
    .flatMap(([key, value]) => (value === undefined ? [] : `\`${key}\` ${printable(word(String(value)))}`))
    .join(" ");
}
