// Refuses a property or label that the rules name and that is missing or unusable.
import { badInput } from "../../adapters/common/errors.js";
import type { Context, LoadedGraph } from "../../adapters/common/graph-source.js";
import { checkValues } from "../../adapters/common/node-error.js";
import { quote, quoteAll } from "../../adapters/common/phrases.js";
import type { PropertyValues } from "../../adapters/common/properties.js";
import { didYouMean, lookAlike } from "../../adapters/common/suggest.js";
import { tagNames } from "../../adapters/common/tags.js";
import type { ProblemOptions } from "../options/problem.js";
import type { LabelKey, PropertyKey } from "../options/rules.js";

const MOST_LABELS_LISTED = 50;
const IF_OPTIONAL = "If at times no node has it, name it in `optionalProperties`.";

export interface Graph extends Pick<LoadedGraph, "ids" | "properties"> {
  /** Without a seed, the run starts from the monitors that it replaces. */
  readonly startsFromLastSet?: boolean;
}

export function checkProperty(
  key: PropertyKey,
  values: PropertyValues,
  { ids, properties, startsFromLastSet }: Graph,
  { writePrefix, nodes, optionalProperties }: ProblemOptions & { readonly nodes?: string },
  context: Pick<Context, "warn">,
): void {
  const { name, exists, source } = values;
  checkValues(values, ids);
  if (exists || ids.count === 0) return;
  if (optionalProperties?.includes(name)) {
    const other = lookAlike(name, properties.names);
    if (other === undefined) return;
    throw badInput(
      `${nobodyHas(key, name)} It is optional, but did you mean ${quote(other)}? If not, give one node a value for it, ` +
        "such as false.",
    );
  }
  if (key !== "seedProperty" && source === "nodeQuery") {
    throw badInput(
      `\`nodeQuery\` gave no node of the subgraph a value in its column ${quote(name)}, which \`${key}\` names. ` +
        `Check what it matches, and that it compares values of one type. ${IF_OPTIONAL}`,
    );
  }
  if (key !== "seedProperty") throw missingProperty(key, name, properties.names, IF_OPTIONAL);
  // A first run has no tags yet. Any other name may be a typo.
  if (name !== tagNames(writePrefix)[0] || (nodes !== undefined && properties.names.includes("occupied"))) {
    context.warn(`${nobodyHas(key, name)} This run starts ${startsFromLastSet ? "from the last monitors" : "afresh"}.`);
  }
}

export function checkLabel(
  key: LabelKey,
  { name, exists }: PropertyValues,
  { ids, properties: { labels = [] } }: Graph,
  context: Pick<Context, "warn">,
): void {
  if (exists || ids.count === 0) return;
  const problem = `has the label ${quote(name)}, which \`${key}\` names.`;
  if (labels.length === 0) {
    throw badInput(
      `No node ${problem} This graph has no labels. Give its nodes an attribute "labels", or give \`nodes\` a table with a column "labels" or ":LABEL".`,
    );
  }
  if (!labels.includes(name)) {
    const cure = name.includes(",") ? "Give each name on its own." : didYouMean(name, labels, "Name one of those.");
    throw badInput(`No node ${problem} There are ${quoteAll([...labels].sort(), MOST_LABELS_LISTED)}. ${cure}`);
  }
  // A node outside the subgraph is no monitor and costs nothing, so these two rules still hold. The others would not.
  if (key === "forbiddenLabels" || key === "labelWeights") context.warn(`No node of the subgraph ${problem}`);
  else throw badInput(`No node of the subgraph ${problem} Add those nodes to it, or leave the label out.`);
}

function nobodyHas(key: string, name: string): string {
  return `No node has the property ${quote(name)}, which \`${key}\` names.`;
}

export function missingProperty(key: string, name: string, names: readonly string[], more = ""): Error {
  const others = names.filter((other) => other !== name);
  const cure = didYouMean(name, others, "Check the name, or give it to the nodes, for a file through `nodes`.");
  return badInput(`${nobodyHas(key, name)} ${cure} ${more}`.trimEnd());
}
