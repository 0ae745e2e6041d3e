// Refuses rules that a graph on Spark cannot meet, in the words of a run on one machine.
import { errorListingIds } from "../../../adapters/common/node-error.js";
import { COST_RANGE, type Condition } from "../../../adapters/spark/graph/nodes.js";
import type { SparkSource } from "../../../adapters/spark/graph/source.js";
import { hasCosts } from "../../options/rules.js";
import type { RunContext } from "../../run/context.js";
import { clashingCosts, missingCost, noLabelCost } from "../../run/read-costs.js";
import { checkProperties, noTargets, tornRules } from "../../run/read-rules.js";

export async function checkRules(
  { nodes, properties }: SparkSource,
  startsFromLastSet: boolean,
  { procedure, configuration, context }: RunContext,
): Promise<void> {
  const { saved, count } = nodes;
  const ids = { count, at: (place: number) => saved.profiles?.[place].fault?.id ?? "" };
  checkProperties({ ids, properties, startsFromLastSet }, configuration, procedure, context);

  const refuse = async (condition: Condition, wording: (list: string) => string): Promise<void> => {
    if (saved[condition] > 0) throw errorListingIds(await nodes.sample(condition), saved[condition], "node", wording);
  };
  const { nodeWeightProperty, defaultWeight } = configuration;
  if (saved.clashingCosts > 0) context.warn(clashingCosts(saved.clashingCosts, ""));
  if (hasCosts(configuration) && defaultWeight === undefined && saved.lackingCost > 0) {
    if (nodeWeightProperty !== undefined) await refuse("lackingCost", (list) => missingCost(nodeWeightProperty, list));
    context.warn(noLabelCost(saved.lackingCost));
  }
  const { least, most } = COST_RANGE;
  await refuse("oddCost", (list) => `On Spark, a cost is 0 or from ${least} to ${most}. Use another unit for ${list}.`);
  await refuse("torn", (list) => tornRules(configuration, list));
  if (count > 0 && saved.target === 0) context.warn(noTargets(configuration));
}
