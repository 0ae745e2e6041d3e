// The options that say what to solve and how, wherever the graph lives.
import * as z from "zod";
import { badInput } from "../../adapters/common/errors.js";
import { ORIENTATIONS } from "../../src/graph/digraph.js";
import { ALGORITHMS, honours } from "../../src/plans/solve.js";
import { CHANGING, choice, described, name, names, type Procedure, SOLVING } from "./kinds.js";
import { hasCosts, ruleOptionsIn, ruleShape } from "./rules.js";

export const problemSchema = z.strictObject({
  algorithm: described(choice(ALGORITHMS).default("auto"), {
    value: "name",
    help: `${ALGORITHMS.join(", ")}; glr may leave nodes unobserved`,
    affects: [...SOLVING, "estimate"],
  }),
  orientation: described(choice(ORIENTATIONS).default("natural"), {
    value: "name",
    help: "natural (a node observes those it points to), reverse or undirected",
  }),
  randomSeed: described(z.int("must be a whole number").default(1), {
    value: "number",
    help: "breaks ties; the same graph and seed give the same set",
    affects: SOLVING,
  }),
  timeLimit: described(z.number("must be a number of seconds").positive("must be above 0").optional(), {
    value: "seconds",
    help: "keep improving the set for this long, unless it is proven minimal sooner",
    affects: SOLVING,
  }),
  writePrefix: described(name().default("mds"), {
    value: "text",
    help: "start of the tags' names, as in mdsOccupied",
    affects: [...CHANGING, "verify", "report"],
  }),
  ...ruleShape,
  optionalProperties: described(names(), {
    value: "names",
    help: "properties of the rules that no node need have, such as maintenance",
    isRule: true,
  }),
});

export type ProblemOptions = z.output<typeof problemSchema>;

export function checkRules(configuration: ProblemOptions, procedure: Procedure): void {
  // Whatever `algorithm` says, the bound of a given set comes from auto.
  const algorithm = procedure === "verify" ? "auto" : configuration.algorithm;
  const refused = ruleOptionsIn(configuration).find(({ rule }) => !honours(algorithm, rule));
  if (refused) {
    if (!honours("auto", refused.rule)) throw badInput(`domset cannot solve under \`${refused.key}\`. Leave it out.`);
    throw badInput(
      `${algorithm} solves only the bare problem, and cannot honour \`${refused.key}\`. Set \`algorithm\` to auto.`,
    );
  }
  if (configuration.defaultWeight !== undefined && !hasCosts(configuration)) {
    throw badInput(
      "`defaultWeight` is for nodes that lack `nodeWeightProperty` or `labelWeights`. Set one of those too, or leave it out.",
    );
  }
}
