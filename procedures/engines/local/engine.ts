// The engine that holds the graph in this machine's memory.

import type { LoadedGraph } from "../../../adapters/common/graph-source.js";
import { observedPairCount } from "../../../adapters/common/observed-pairs.js";
import { type Tags, tagsOf } from "../../../adapters/common/tags.js";
import { rowsOf } from "../../../adapters/files/formats/table/tag-rows.js";
import { digraphOf } from "../../../adapters/threads/build.js";
import { clashIn } from "../../../src/plans/solve.js";
import { measureCoverage } from "../../../src/problem/check.js";
import { sizeOf } from "../../../src/problem/costs.js";
import { activeRules, atDistance, type Problem } from "../../../src/problem/rules.js";
import type { Solution } from "../../../src/problem/solution.js";
import { flagsWhere } from "../../../src/util/nodes-where.js";
import type { Configuration } from "../../options/schema.js";
import { captionsOf, checkCaptions } from "../../run/captions.js";
import type { RunContext } from "../../run/context.js";
import type { CheckedSet, Engine, EngineGraph } from "../../run/engine.js";
import { type RulesWithUnit, readRules } from "../../run/read-rules.js";
import { changesFrom, type LocalFindings, summarise } from "../../run/summarise.js";
import { type Search, type Solved, solveGraph } from "./solving.js";
import { verdictOf } from "./verdict.js";

/** With the arrays themselves, for the procedures that run only on this engine. */
export interface LocalSet<Found extends Solution = Solution> extends CheckedSet, Omit<RulesWithUnit, "rules"> {
  readonly findings: LocalFindings;
  readonly graph: LoadedGraph;
  /** With `minimizeDistance`, its `maxDistance` is the distance of this set. */
  readonly problem: Problem;
  readonly solution: Found;
  readonly tags: Tags;
}

export function localEngine<Found extends Solution>(
  { adapter, procedure, context }: RunContext,
  search: Search<Found>,
): Engine<LocalSet<Found>> {
  return {
    lastRun: async (configuration) => adapter.lastRun?.(configuration, context),
    load: async (runContext, wanted) =>
      inMemory(await adapter.load({ ...runContext.configuration, wanted }, procedure, context), search, runContext),
  };
}

function inMemory<Found extends Solution>(
  graph: LoadedGraph,
  search: Search<Found>,
  { procedure, configuration, context }: RunContext,
): EngineGraph<LocalSet<Found>> {
  const { ids, stored, replaced = stored } = graph;
  const lastSet = flagsWhere(procedure.writes ? ids.count : 0, (node) => replaced.wasMonitor(node));
  return {
    source: graph,
    hasTags: () => stored.hasAny(ids.count),
    lastMonitorCount: () => sizeOf(lastSet),
    async count() {
      const { nodeCount, arcCount } = await digraphOf(graph, configuration, context);
      return { nodeCount, relationshipCount: arcCount };
    },
    async readProblem(startsFromLastSet) {
      const read = readRules({ ...graph, ...(startsFromLastSet && { lastSet }) }, configuration, procedure, context);
      if (procedure.needsCaptions?.(configuration)) checkCaptions(graph, configuration);
      return {
        hasProvableRoles: () => stored.hasOwnRoles(ids.count) && !clashIn([...activeRules(read.rules), "roles"]),
        async solve({ configuration, isJudged, mostMoves }) {
          const solving = {
            configuration,
            judged: isJudged ? flagsWhere(ids.count, (node) => stored.isOccupied(node)) : undefined,
            moveLimit: mostMoves === undefined ? undefined : { from: lastSet, most: mostMoves },
            finishesOnAbort: procedure.finishesOnAbort,
          };
          return asChecked(await solveGraph(graph, read.rules, search, solving, context), graph, read, configuration);
        },
      };
    },
  };
}

function asChecked<Found extends Solution>(
  solved: Solved<Found>,
  graph: LoadedGraph,
  read: RulesWithUnit,
  { captions, seedProperty, writeRelationshipType }: Configuration,
): LocalSet<Found> {
  const { ids, stored, replaced = stored, properties } = graph;
  const { digraph, solution, built } = solved;
  const tags = tagsOf(solution);
  const { rules, inUsersUnit, worthInUsersUnit } = read;
  const problem = atDistance({ graph: digraph, rules }, solution.distance);
  return {
    graph,
    problem,
    solution,
    tags,
    inUsersUnit,
    worthInUsersUnit,
    built,
    findings: summarise(solved, read),
    rows: () => ({ [Symbol.iterator]: () => rowsOf(ids, tags, captions ? captionsOf(graph) : undefined) }),
    verdict: () => verdictOf(graph, problem, tags, solution.isValid),
    changes() {
      const seed = properties.values.find(({ name, kind }) => kind === "flag" && name === seedProperty);
      return {
        hasTags: replaced.hasAny(ids.count),
        fromTags: changesFrom((node) => replaced.wasMonitor(node), tags.occupied),
        fromSeed: seed?.exists ? changesFrom((node) => seed.at(node) === 1, tags.occupied) : undefined,
      };
    },
    async displacesFittingTags() {
      const before = flagsWhere(ids.count, (node) => replaced.isOccupied(node));
      if (before.every((flag, node) => flag === tags.occupied[node])) return false;
      return measureCoverage(digraph, before).observers.every((count, node) => count === replaced.observersOf(node));
    },
    write: async (thisRun) => ({
      ...(await graph.write(tags, problem, thisRun)),
      ...(writeRelationshipType !== undefined && { writeRelationshipCount: observedPairCount(tags, rules) }),
    }),
  };
}
