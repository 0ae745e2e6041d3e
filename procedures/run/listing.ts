// From the solver's list of sets to what `sets` gives.
import type { NodeNames } from "../../adapters/common/graph-source.js";
import { counted } from "../../adapters/common/phrases.js";
import type { Listed, list } from "../../src/plans/solve.js";
import { checkerOfSets } from "../../src/problem/check-list.js";
import type { Problem } from "../../src/problem/rules.js";
import type { Clock } from "../../src/util/clock.js";
import { nodesWhere } from "../../src/util/nodes-where.js";
import type { Work } from "../../src/util/work.js";
import { DEFAULT_LIMIT, type ProblemOptions } from "../options/problem.js";
import type { SetsSummary } from "./results.js";
import { moreTime } from "./sentences.js";

/** Checking may take this long even if time is up, so that a stopped search still gives a list. */
const GRACE_MILLIS = 150;

/** Its sets are checked, and include the required nodes. */
export interface CheckedList extends Listed {
  /** More were found than there was time to check. */
  readonly isCut: boolean;
}

export function setsWanted({ limit = DEFAULT_LIMIT, minimal = false }: ProblemOptions): Parameters<typeof list>[1] {
  return { limit, isMinimal: minimal };
}

/** Keeps as many sets as there is time to check, and at least one. */
export function* checkList(
  problem: Problem,
  listed: Listed,
  { minimal }: ProblemOptions,
  millisLeft: Clock,
): Work<CheckedList> {
  const graceEnd = performance.now() + GRACE_MILLIS;
  const check = yield* checkerOfSets(problem, minimal ? undefined : listed.cost);
  const required = nodesWhere(problem.graph.nodeCount, (node) => problem.rules.required?.[node]);
  const sets: Int32Array[] = [];
  for (const chosen of listed.sets) {
    const nodes = required.length > 0 ? Int32Array.from([...required, ...chosen]).sort() : chosen;
    yield* check(nodes);
    sets.push(nodes);
    yield { stage: "Checking sets", done: sets.length, total: listed.sets.length };
    if (millisLeft() <= 0 && performance.now() > graceEnd) break;
  }
  const isCut = sets.length < listed.sets.length;
  return { ...listed, sets, isCut, hasMore: isCut || listed.hasMore };
}

export function countsOf({ sets, hasMore }: CheckedList): Pick<SetsSummary, "setCount" | "complete" | "hasMore"> {
  return { setCount: sets.length, complete: hasMore === false, hasMore: hasMore === true };
}

export function warningsOn(
  { sets, hasMore, optimal, isCut }: CheckedList,
  configuration: ProblemOptions,
  interrupted: boolean,
): string[] {
  const { limit, isMinimal } = setsWanted(configuration);
  const isUnproven = !isMinimal && !optimal;
  const unproven = "These are the best sets that were found, but they are not proven to be minimum sets.";
  if (interrupted) {
    const stopped = "The search was stopped early. The list has the sets that were found and checked by then.";
    return isUnproven ? [stopped, unproven] : [stopped];
  }
  const cure = `${moreTime(configuration.timeLimit)} may help.`;
  const ending = `The list ends at ${counted(sets.length, "set")}, since`;
  return [
    isUnproven && `${unproven} ${cure}`,
    !isUnproven &&
      hasMore === undefined &&
      `The search for further sets ended without a proof that there are none. ${cure}`,
    isCut && `${ending} there was no time to check more. ${cure}`,
    !isCut && hasMore === true && sets.length < limit && `${ending} more of this size would take too much memory.`,
  ].filter((warning) => warning !== false);
}

/** The sets share most of their nodes, so each id is decoded once. */
export function* idsOfSets({ sets }: CheckedList, ids: NodeNames): Generator<{ ids: string[] }> {
  const known = new Array<string | undefined>(ids.count);
  for (const nodes of sets) {
    const named = new Array<string>(nodes.length);
    for (let place = 0; place < nodes.length; place++) named[place] = known[nodes[place]] ??= ids.at(nodes[place]);
    yield { ids: named };
  }
}
