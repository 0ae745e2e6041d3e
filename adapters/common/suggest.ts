// "Did you mean": only what is close, since a far-fetched guess sends the user the wrong way.
import { distance } from "fastest-levenshtein";
import { quote } from "./phrases.js";

/** The shortest part of a name that counts as a match. Shorter ones, such as "id", occur in too many names. */
const SHORTEST_PART = 4;
const LONGEST_WORD = 200;

/** The question about the nearest candidate, or `otherwise` if none is close. `show` writes the candidate. */
export function didYouMean(
  word: string,
  candidates: readonly string[],
  otherwise: string,
  show: (candidate: string) => string = quote,
): string {
  let [best, least] = ["", Number.POSITIVE_INFINITY];
  for (const candidate of word.length > LONGEST_WORD ? [] : candidates) {
    const cost = costOf(word, candidate);
    if (cost < least) [best, least] = [candidate, cost];
  }
  return Number.isFinite(least) ? `Did you mean ${show(best)}?` : otherwise;
}

/** A candidate that differs from `word` by no more than a typo. */
export function lookAlike(word: string, candidates: readonly string[]): string | undefined {
  return candidates.find((candidate) => candidate !== word && costOf(word, candidate) < LONGEST_WORD);
}

/** How far `word` is from `candidate`: least for a typo, more if one is part of the other, and otherwise infinite. */
function costOf(word: string, candidate: string): number {
  const [typed, name] = [word, candidate].map((text) => wordsOf(text).join(""));
  if (typed === name) return 0;
  const longest = Math.max(typed.length, name.length);
  const edits = isSwapped(typed, name) ? 1 : distance(typed, name);
  if (edits <= (longest < 3 ? 0 : longest < 8 ? 1 : 2)) return edits;
  return isPartOf(typed, candidate) || (name.length >= typed.length / 2 && isPartOf(name, word))
    ? LONGEST_WORD + edits
    : Number.POSITIVE_INFINITY;
}

/** Whether `part` starts at a word of `whole`: "seed" is part of "randomSeed", but "port" is not of "report". */
function isPartOf(part: string, whole: string): boolean {
  const words = wordsOf(whole);
  return part.length >= SHORTEST_PART && words.some((_, from) => words.slice(from).join("").startsWith(part));
}

/** Two neighbouring letters have changed places, which Levenshtein's distance counts twice. */
function isSwapped(one: string, other: string): boolean {
  const at = one.split("").findIndex((letter, place) => letter !== other[place]);
  return at >= 0 && other === one.slice(0, at) + one[at + 1] + one[at] + one.slice(at + 2);
}

function wordsOf(text: string): string[] {
  return text
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[-_/\s]+/);
}
