// The solver's refusals, in the user's words.

import { badInput, failed } from "../../adapters/common/errors.js";
import type { NodeNames } from "../../adapters/common/graph-source.js";
import { errorListing } from "../../adapters/common/node-error.js";
import { counted, grouped } from "../../adapters/common/phrases.js";
import {
  GoalOutOfReach,
  NoBackbone,
  NoIndependentSet,
  TooFewToReachAll,
  TooManyEntries,
  UnobservableTargets,
} from "../../src/problem/refusals.js";
import type { ProblemOptions } from "../options/problem.js";
import { hasCandidates, ruleOptionsIn } from "../options/rules.js";
import { moreTime } from "./sentences.js";

/** Any other error is returned as it is. */
export function explainRefusal(error: unknown, ids: NodeNames, configuration: ProblemOptions): unknown {
  if (error instanceof UnobservableTargets) {
    const wording = (list: string): string =>
      unobservable(configuration, list, ", or set `allowUnobserved` to observe the rest");
    return errorListing(error.nodes, "target", ids, wording);
  }
  if (error instanceof GoalOutOfReach) {
    const most = Math.min(Math.floor(error.share * 1e4), 9999) / 1e4;
    const wording = (list: string): string =>
      `No set reaches \`minCoverage\` ${configuration.minCoverage}. ` +
      unobservable(configuration, list, `, or lower the goal to ${most}`);
    return errorListing(error.nodes, "target", ids, wording);
  }
  if (error instanceof TooFewToReachAll) return tooFewToReachAll(error.least, configuration);
  if (error instanceof NoIndependentSet) {
    const cure = ruleOptionsIn(configuration).some(({ rule }) => rule === "required" || rule === "forbidden")
      ? "Require or forbid fewer nodes, or leave out `independent`"
      : "Leave out `independent`, or set `orientation` to undirected, where there always is one";
    return error.isProven
      ? badInput(`It is proven that no independent set of monitors observes every target. ${cure}.`)
      : failed(
          "No independent set of monitors that observes every target was found, though there may be one. " +
            `${moreTime(configuration.timeLimit)} lets the search go on. ${cure}.`,
        );
  }
  if (error instanceof NoBackbone) {
    const wording = (list: string): string =>
      `It is proven that no connected set exists, since nodes that may not be monitors keep the others apart. That is so in the part of the graph around each of ${list}. Allow more monitors, or leave out \`connected\`.`;
    return errorListing(error.nodes, "node", ids, wording);
  }
  if (!(error instanceof TooManyEntries)) return error;
  const { hops, maxDistance } = configuration;
  const [key, value] = maxDistance === undefined ? ["hops", hops] : ["maxDistance", maxDistance];
  const partial = (["maxSize", "maxCost", "minCoverage"] as const).filter((one) => configuration[one] !== undefined);
  const pairs =
    `are about ${grouped(Number(error.entries.toPrecision(2)))} pairs of a target and a node that could observe it, ` +
    "which is more than the memory at hand or domset's limit allows";
  const cure = "name fewer targets with `targetProperty`";
  if (value === undefined) return badInput(`There ${pairs}. Allow fewer candidates, or ${cure}.`);
  return badInput(
    `With \`${key}\` ${value} there ${pairs}. Lower \`${key}\`, ${partial.map((one) => `leave out \`${one}\`, `).join("")}or ${cure}.`,
  );
}

function tooFewToReachAll(least: number, { maxSize = 0, hops, timeLimit }: ProblemOptions): Error {
  const path = hops === undefined ? "a path" : `a path within \`hops\` ${hops}`;
  const cure = "Raise `maxSize`, check the direction of the arcs, or name fewer targets with `targetProperty`.";
  return least > maxSize
    ? badInput(
        `\`minimizeDistance\` needs ${path} from a monitor to every target. That takes at least ` +
          `${counted(least, "monitor")}, and \`maxSize\` is ${grouped(maxSize)}. ${cure}`,
      )
    : failed(
        `No set of ${counted(maxSize, "monitor")} with ${path} to every target was found, though there may be one. ` +
          `${moreTime(timeLimit)} lets the search go on. ${cure}`,
      );
}

export function unobservable(configuration: ProblemOptions, list: string, orElse = ""): string {
  const further = configuration.maxDistance === undefined ? "`hops`" : "a longer `maxDistance`";
  const [problem, cure] = hasCandidates(configuration)
    ? [
        "No candidate can observe",
        `Check which arcs there are and their direction, allow more candidates or ${further}, name fewer targets`,
      ]
    : configuration.selfObserving === false
      ? [
          "Under `selfObserving: false`, no other node that may be a monitor reaches",
          "Check the arcs and their direction",
        ]
      : ["Only forbidden nodes could observe", "Forbid fewer nodes"];
  return `${problem} ${list}. ${cure}${orElse}.`;
}
