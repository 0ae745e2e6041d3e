// The solver's refusals, in the user's words.

import { badInput, failed } from "../../adapters/common/errors.js";
import type { NodeNames } from "../../adapters/common/graph-source.js";
import { errorListing } from "../../adapters/common/node-error.js";
import { grouped } from "../../adapters/common/phrases.js";
import { NoBackbone, NoIndependentSet, TooManyEntries, UnobservableTargets } from "../../src/problem/refusals.js";
import type { ProblemOptions } from "../options/problem.js";
import { hasCandidates, ruleOptionsIn } from "../options/rules.js";
import { moreTime } from "./sentences.js";

/** Any other error is returned as it is. */
export function explainRefusal(error: unknown, ids: NodeNames, configuration: ProblemOptions): unknown {
  const { hops, maxSize } = configuration;
  if (error instanceof UnobservableTargets) {
    const wording = (list: string): string =>
      unobservable(configuration, list, ", or set `allowUnobserved` to observe the rest");
    return errorListing(error.nodes, "target", ids, wording);
  }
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
  return badInput(
    `With \`hops\` ${hops} there are about ${grouped(Number(error.entries.toPrecision(2)))} pairs of a target and a node ` +
      "that could observe it, which is more than the memory at hand or domset's limit allows. Lower `hops`, " +
      `${maxSize === undefined ? "" : "leave out `maxSize`, "}or name fewer targets with \`targetProperty\`.`,
  );
}

export function unobservable(configuration: ProblemOptions, list: string, orElse = ""): string {
  const [problem, cure] = hasCandidates(configuration)
    ? [
        "No candidate can observe",
        "Check which arcs there are and their direction, allow more candidates or `hops`, name fewer targets",
      ]
    : configuration.selfObserving === false
      ? [
          "Under `selfObserving: false`, no other node that may be a monitor reaches",
          "Check the arcs and their direction",
        ]
      : ["Only forbidden nodes could observe", "Forbid fewer nodes"];
  return `${problem} ${list}. ${cure}${orElse}.`;
}
