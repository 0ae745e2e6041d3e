// The options that say what to solve and how, wherever the graph lives.
import * as z from "zod";
import { goesByDistance } from "../../adapters/common/arc-weights.js";
import { badInput } from "../../adapters/common/errors.js";
import type { Purpose } from "../../adapters/common/graph-source.js";
import { ORIENTATIONS } from "../../src/graph/digraph.js";
import { ALGORITHMS, clashIn, type Feature, honours } from "../../src/plans/solve.js";
import { amount, choice, count, described, name, names, toggle } from "./kinds.js";
import { hasCosts, ruleOptionsIn, ruleShape } from "./rules.js";

export const DEFAULT_LIMIT = 100;

export const problemSchema = z.strictObject({
  algorithm: described(choice(ALGORITHMS).default("auto"), {
    value: "name",
    help: `${ALGORITHMS.join(", ")}; glr may leave nodes unobserved`,
    group: "solving",
  }),
  orientation: described(choice(ORIENTATIONS).default("natural"), {
    value: "name",
    help: "natural (a node observes those it points to), reverse or undirected",
    worksOnSpark: true,
  }),
  randomSeed: described(z.int("must be a whole number").default(1), {
    value: "number",
    help: "breaks ties; the same graph and seed give the same set",
    group: "solving",
    worksOnSpark: true,
  }),
  timeLimit: described(z.number("must be a number of seconds").positive("must be above 0").optional(), {
    value: "seconds",
    help: "keep improving the set for this long, unless it is proven minimal sooner",
    group: "solving",
    worksOnSpark: true,
  }),
  writePrefix: described(name().default("mds"), {
    value: "text",
    help: "start of the tags' names, as in mdsOccupied",
    group: "none",
    worksOnSpark: true,
  }),
  roles: described(toggle(), {
    value: "switch",
    help: "also say of each node whether it is in every minimum set, in some or in none",
    group: "none",
  }),
  limit: described(count(1).optional(), {
    value: "number",
    help: `the most sets to list (default: ${DEFAULT_LIMIT})`,
    group: "none",
  }),
  minimal: described(toggle(), {
    value: "switch",
    help: "list the sets from which no node can be dropped, whatever their size",
    group: "none",
  }),
  relationshipWeightProperty: described(name().optional(), {
    value: "name",
    help: "the property, attribute or column with each arc's number, such as its length",
    isRule: true,
  }),
  minRelationshipWeight: described(amount().optional(), {
    value: "number",
    help: "leave out the arcs with a smaller number, such as a confidence score",
    isRule: true,
  }),
  ...ruleShape,
  optionalProperties: described(names(), {
    value: "names",
    help: "properties of the rules that no node need have, such as maintenance",
    isRule: true,
    worksOnSpark: true,
  }),
});

export type ProblemOptions = z.output<typeof problemSchema>;

/** Fills in the default of `hops`, which depends on the other options. */
export function withDefaultHops<Options extends ProblemOptions>(options: Options): Options {
  return goesByDistance(options) ? options : { ...options, hops: options.hops ?? 1 };
}

/** What a procedure asks of the solver. */
export interface Aim extends Pick<Purpose, "set"> {
  /** Beyond one set. The solver may not offer it under every rule. */
  readonly feature?: Feature;
}

export function checkRules(configuration: ProblemOptions, aim: Aim): void {
  // Whatever `algorithm` says, the bound of a given set comes from auto.
  const algorithm = aim.set === "tagged" ? "auto" : configuration.algorithm;
  const asked = featuresIn(configuration, aim);
  const refused = asked.find(({ feature }) => !honours(algorithm, feature));
  if (refused) {
    if (!honours("auto", refused.feature)) throw badInput(`domset cannot solve under ${refused.name}. Leave it out.`);
    throw badInput(
      `${algorithm} solves only the bare problem, and cannot honour ${refused.name}. Set \`algorithm\` to auto.`,
    );
  }
  const clash = clashIn(asked.map(({ feature }) => feature));
  if (clash) {
    const [one, other] = clash.map((clashing) => asked.find(({ feature }) => feature === clashing)?.name);
    const cure =
      aim.feature && clash.includes(aim.feature)
        ? "Leave it out, or use stream for one set."
        : "Leave one of them out.";
    throw badInput(`${one} cannot be combined with ${other}. ${cure}`);
  }
  if (configuration.defaultWeight !== undefined && !hasCosts(configuration)) {
    throw badInput(
      "`defaultWeight` is for nodes that lack `nodeWeightProperty` or `labelWeights`. Set one of those too, or leave it out.",
    );
  }
  const onArcs = (["maxDistance", "minimizeDistance", "minRelationshipWeight"] as const).find(
    (key) => configuration[key] !== undefined && configuration[key] !== false,
  );
  if (onArcs && configuration.relationshipWeightProperty === undefined) {
    throw badInput(
      `\`${onArcs}\` needs a number on each arc. Set \`relationshipWeightProperty\` to the property or column that has it.`,
    );
  }
  if (configuration.minimizeDistance && configuration.maxSize === undefined) {
    throw badInput("`minimizeDistance` places a given number of monitors. Set `maxSize` to that number.");
  }
}

/** What the options ask of the solver beyond the bare problem, each with its name in a message. */
function featuresIn(configuration: ProblemOptions, { feature }: Aim): { feature: Feature; name: string }[] {
  const rules = ruleOptionsIn(configuration).map(({ rule, key }) => ({
    feature: rule,
    name: `\`${key}${configuration[key] === false ? ": false" : ""}\``,
  }));
  if (feature) return [...rules, { feature, name: feature }];
  return configuration.roles ? [...rules, { feature: "roles", name: "`roles`" }] : rules;
}
