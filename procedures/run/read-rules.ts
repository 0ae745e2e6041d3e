// Reads the rules' values from the options and the nodes' properties and labels, and refuses contradictions by name.
import { warnOfScale } from "../../adapters/common/arc-weights.js";
import type { Context, NodeNames, RawGraph } from "../../adapters/common/graph-source.js";
import { errorListing } from "../../adapters/common/node-error.js";
import { amount, grouped, quote } from "../../adapters/common/phrases.js";
import type { PropertyValues, WantedProperty } from "../../adapters/common/properties.js";
import { didYouMean } from "../../adapters/common/suggest.js";
import { COUNTING, type CostUnits, costUnitsOf } from "../../src/problem/cost-units.js";
import { costOf } from "../../src/problem/costs.js";
import type { NodeReader } from "../../src/problem/rule-entry.js";
import { forbiddenNodes, RULE_ENTRIES, type RuleOptions, type Rules, targetNodes } from "../../src/problem/rules.js";
import { flagsWhere, nodesWhere } from "../../src/util/nodes-where.js";
import type { Aim, ProblemOptions } from "../options/problem.js";
import {
  type DeclaredOption,
  hasCandidates,
  hasCosts,
  LABEL_OPTIONS,
  type LabelKey,
  labelsIn,
  PROPERTY_OPTIONS,
  type PropertyKey,
} from "../options/rules.js";
import type { Options } from "../options/schema.js";
import { checkLabel, checkProperty, type Graph } from "./check-properties.js";
import { checkRange, costsOf, worthsOf } from "./read-costs.js";

type Configuration = ProblemOptions &
  Pick<Options, "nodes" | "addListedNodes" | "query" | "nodeQuery" | "relationshipFilter">;

export interface RulesWithUnit extends Pick<CostUnits, "inUsersUnit"> {
  readonly rules: Rules;
  /** As `inUsersUnit`, for a sum of the targets' worths. */
  worthInUsersUnit(sum: number): number;
}

function propertyOptionsIn(configuration: Configuration, aim: Aim): DeclaredOption<PropertyKey>[] {
  return PROPERTY_OPTIONS.filter(
    ({ key, isPreference }) => configuration[key] !== undefined && !(isPreference && aim.set === "tagged"),
  );
}

/** The node properties and labels that an adapter must read for the rules. */
export function wantedProperties(configuration: Configuration, aim: Aim): WantedProperty[] {
  const labels = new Set(LABEL_OPTIONS.flatMap(({ key }) => labelsIn(configuration, key)));
  return [
    ...propertyOptionsIn(configuration, aim).map(
      ({ key, kind }): WantedProperty => ({
        name: configuration[key] as string,
        kind: kind === "costProperty" ? "cost" : "flag",
      }),
    ),
    ...Array.from(labels, (name): WantedProperty => ({ name, kind: "label" })),
  ];
}

/** The graph's properties must start with `wantedProperties`. The solver starts from `lastSet` if there is no seed. */
export function readRules(
  graph: Graph & Pick<RawGraph, "arcs"> & { readonly lastSet?: Uint8Array },
  configuration: Configuration,
  aim: Aim,
  context: Pick<Context, "warn">,
): RulesWithUnit {
  const { ids, properties, lastSet } = graph;
  const keys = propertyOptionsIn(configuration, aim).map(({ key }) => key);
  const valuesOf = (key: string): PropertyValues | undefined => properties.values[keys.indexOf(key as PropertyKey)];
  const labelled = (label: string): PropertyValues => labelIn(properties, label);
  checkProperties({ ids, properties, startsFromLastSet: lastSet !== undefined }, configuration, aim, context);

  const given: RuleOptions = configuration;
  let [units, worthUnits] = [COUNTING, COUNTING];
  const nodes: NodeReader<string> = {
    flags(key) {
      const values = valuesOf(key);
      return values && flagsWhere(ids.count, (node) => values.at(node) === 1);
    },
    labelled(key) {
      const labels = labelsIn(configuration, key as LabelKey).map(labelled);
      if (labels.length === 0) return undefined;
      return flagsWhere(ids.count, (node) => labels.some((label) => label.has(node)));
    },
    costs(key, ofLabels = {}, fallback) {
      const own = valuesOf(key);
      const byLabel = Object.entries(ofLabels).map(([label, cost]) => [labelled(label), cost] as const);
      if (!own && byLabel.length === 0) return undefined;
      const forbidden = forbiddenNodes(nodes);
      const costs = costsOf({ own, byLabel, fallback, forbidden }, ids, context);
      if ((given.maxCost ?? given.minCoverage) !== undefined)
        checkRange(costs, "Under `maxCost` or a goal, a cost must be", ids);
      units = costUnitsOf(costs);
      return units.costs;
    },
    costLimit: (limit) => units.limitOf(limit),
    worths(key) {
      const own = valuesOf(key);
      if (!own) return undefined;
      worthUnits = costUnitsOf(
        worthsOf(own, configuration.optionalProperties?.includes(own.name) === true, targetNodes(nodes), ids),
      );
      return worthUnits.costs ?? { values: new Float64Array(ids.count).fill(1), isWhole: true };
    },
  };
  const read = Object.fromEntries(RULE_ENTRIES.map(([name, entry]) => [name, entry.read(given, nodes)])) as Rules;
  const rules = lastSet && !read.previous?.includes(1) ? { ...read, previous: lastSet } : read;
  checkRequired(rules, ids, configuration, units);
  if (ids.count > 0 && rules.targets?.includes(1) === false) context.warn(noTargets(configuration));
  warnOfScale(graph.arcs, configuration, context);
  if (ids.count > 0) warnOfAmounts(rules, configuration, units, context);
  return { rules, inUsersUnit: units.inUsersUnit, worthInUsersUnit: worthUnits.inUsersUnit };
}

function warnOfAmounts(
  rules: Rules,
  configuration: Configuration,
  units: CostUnits,
  context: Pick<Context, "warn">,
): void {
  const { costs, worths, forbidden, targets, maxCost } = rules;
  if (worths?.values.every((worth) => worth === 0) && targets?.includes(1) !== false) {
    context.warn(
      `${quote(configuration.targetWeightProperty ?? "")} is 0 for every target, so nothing is worth observing.`,
    );
  }
  if (maxCost === undefined) return;
  if (!hasCosts(configuration)) {
    context.warn("`maxCost` counts each monitor as 1, since neither `nodeWeightProperty` nor `labelWeights` is set.");
  }
  const cheapest =
    costs?.values.reduce(
      (least, cost, node) => (forbidden?.[node] ? least : Math.min(least, cost)),
      Number.MAX_VALUE,
    ) ?? 1;
  if (cheapest > maxCost && forbidden?.includes(0) !== false) {
    context.warn(
      `\`maxCost\` pays for no monitor, since the cheapest costs ${amount(units.inUsersUnit(cheapest))}. Check its unit.`,
    );
  }
}

function labelIn({ values }: Graph["properties"], label: string): PropertyValues {
  return values.find(({ name, kind }) => kind === "label" && name === label) as PropertyValues;
}

export function checkProperties(
  graph: Graph,
  configuration: Configuration,
  aim: Aim,
  context: Pick<Context, "warn">,
): void {
  const { properties } = graph;
  const keys = propertyOptionsIn(configuration, aim).map(({ key }) => key);
  const { optionalProperties = [] } = configuration;
  // A missing property gets its own refusal below, which says more than this warning.
  const isUnexplained = properties.values.every(
    ({ exists, kind, name }) => exists || kind === "caption" || optionalProperties.includes(name),
  );
  if (
    configuration.nodes !== undefined &&
    aim.set === "new" &&
    !configuration.addListedNodes &&
    !properties.values.some(({ source }) => source === "nodes") &&
    isUnexplained
  ) {
    context.warn("`nodes` has no effect, since no option such as `nodeWeightProperty` names one of its columns.");
  }
  const named = PROPERTY_OPTIONS.flatMap(({ key }) => configuration[key] ?? []);
  const cypher = [configuration.query, configuration.nodeQuery, configuration.relationshipFilter].join();
  for (const name of optionalProperties.filter((one) => !named.includes(one) && !cypher.includes(one))) {
    const cure = name.includes(",") ? "Give each name on its own." : didYouMean(name, named, "Leave it out.");
    context.warn(`${quote(name)} is in \`optionalProperties\`, but no rule names that property. ${cure}`);
  }
  for (const [index, key] of keys.entries())
    checkProperty(key, properties.values[index], graph, configuration, context);
  for (const { key } of LABEL_OPTIONS) {
    for (const label of labelsIn(configuration, key)) checkLabel(key, labelIn(properties, label), graph, context);
  }
}

export function noTargets({ targetProperty = "", targetLabels }: Configuration): string {
  const among = targetLabels ? " with one of `targetLabels`" : "";
  return `${quote(targetProperty)} is true for no node${among}, so nothing needs observing.`;
}

export function tornRules(configuration: Configuration, list: string): string {
  const problem = hasCandidates(configuration)
    ? "A required node must be a candidate, and not forbidden. Change the rules for"
    : `A node cannot be both required and forbidden. ${(configuration.requiredLabels ?? configuration.forbiddenLabels) ? "Change the rules for" : "Clear one flag on"}`;
  return `${problem} ${list}.`;
}

function checkRequired(rules: Rules, ids: NodeNames, configuration: Configuration, units: CostUnits): void {
  const { required, forbidden, maxSize = Number.POSITIVE_INFINITY } = rules;
  const nodes = required ? nodesWhere(ids.count, (node) => required[node]) : new Int32Array(0);
  const torn = nodes.filter((node) => forbidden?.[node]);
  if (torn.length > 0) throw errorListing(torn, "node", ids, (list) => tornRules(configuration, list));
  if (nodes.length > maxSize) {
    const wording = (list: string): string =>
      `\`maxSize\` is ${grouped(maxSize)}, too few for the ${list}. Raise it, or require fewer.`;
    throw errorListing(nodes, "required node", ids, wording);
  }
  const cost = required ? costOf(required, rules.costs) : 0;
  if (cost > (rules.maxCost ?? cost)) {
    const wording = (list: string): string =>
      `\`maxCost\` is ${amount(configuration.maxCost ?? 0)}, less than the ${amount(units.inUsersUnit(cost))} for the ` +
      `${list}. Raise it, or require fewer.`;
    throw errorListing(nodes, "required node", ids, wording);
  }
}
