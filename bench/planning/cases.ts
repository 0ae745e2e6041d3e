// Which questions are put to which graphs, by the flags of `--planning`.
import { basename } from "node:path";
import { instancesIn, isFolder } from "../folder/instances.js";
import { type Reader, readPmed, readRoads, readSnap } from "./inputs.js";
import { QUESTION_NAMES, type QuestionName } from "./questions.js";

export interface Choice {
  readonly snap?: readonly string[];
  readonly roads?: readonly string[];
  readonly pmed?: readonly string[];
  readonly cases?: readonly string[];
}

export interface Case {
  readonly question: QuestionName;
  readonly value?: number;
}

interface Source {
  /** A file, or a graph to make. */
  readonly path: string;
  readonly name: string;
  readonly read: Reader;
  readonly cases: readonly Case[];
}

const SCALE = "scale";
const USUAL_SCALE = 100_000;
const ON_WORTH: readonly QuestionName[] = ["maxSize", "maxCost", "minCoverage"];

export const CASE_HELP =
  "as GRAPH, QUESTION[=VALUE] or GRAPH/QUESTION[=VALUE], where GRAPH is a file's name without its extension. The " +
  `questions are ${QUESTION_NAMES.join(", ")}, and ${SCALE}, whose value is the nodes of the smaller graph`;

/** Reads no graph, so that a wrong name is refused at once, and a file that is not picked is never opened. */
export function chooseCases({ snap = [], roads = [], pmed = [], cases }: Choice): {
  sources: Source[];
  scales: number[];
} {
  const isMade = snap.length + roads.length + pmed.length === 0;
  const all = [
    ...sourcesIn(isMade ? ["er:5000:3"] : snap, readSnap, ON_WORTH),
    ...sourcesIn(isMade ? ["road:2000"] : roads, readRoads, ["maxDistance"]),
    ...sourcesIn(isMade ? ["road:200"] : pmed, isMade ? readRoads : readPmed, ["centers"]),
  ];
  if (!cases) return { sources: all, scales: isMade ? [USUAL_SCALE] : [] };

  const scales: number[] = [];
  const picked = all.map((source) => ({ ...source, cases: [] as Case[] }));
  for (const text of cases) {
    const [, path, number] = /^(.*?)(?:=(.*))?$/s.exec(text) ?? [];
    const value = number === undefined ? undefined : Number(number);
    if (value !== undefined && !(value > 0 && Number.isFinite(value))) {
      throw new Error(`The value in ${text} must be a number above 0.`);
    }
    if (path === SCALE) {
      scales.push(Math.ceil(value ?? USUAL_SCALE));
      continue;
    }
    const matches = all.flatMap(({ name, cases }, index) =>
      cases
        .filter(({ question }) => [question, `${name}/${question}`].includes(path) || text === name)
        .map(({ question }) => ({ index, question })),
    );
    if (matches.length === 0) {
      const known = all.flatMap(({ name, cases }) => cases.map(({ question }) => `${name}/${question}`));
      throw new Error(`There is no case ${text}. The cases are ${[...known, SCALE].join(", ")}.`);
    }
    for (const { index, question } of matches) picked[index].cases.push({ question, value });
  }
  return { sources: picked.filter(({ cases }) => cases.length > 0), scales };
}

function sourcesIn(paths: readonly string[], read: Reader, questions: readonly QuestionName[]): Source[] {
  return paths
    .flatMap((path) => (isFolder(path) ? instancesIn(path) : [path]))
    .map((path) => ({
      path,
      name: basename(path).replace(/\.[a-z]+(\.gz)?$/i, ""),
      read,
      cases: questions.map((question) => ({ question })),
    }));
}
