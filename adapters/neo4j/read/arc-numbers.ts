// The numbers on the subgraph's arcs: which there are, and whether those that were read can be used.
import { arcInputOf } from "../../common/arc-weights.js";
import { badInput, DomsetError } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { NodeError } from "../../common/node-error.js";
import { anyOf, observing, whereFarEnd } from "../common/cypher.js";
import type { Queries } from "../common/queries.js";
import { isNoRecord } from "../common/run-record.js";
import { tokensOf } from "../common/tokens.js";
import { nameNodes } from "./naming.js";
import { ARCS_SAMPLED, type RawSubgraph } from "./pull.js";
import { FAR, NEAR, relationshipConditions, type Subgraph } from "./subgraph.js";

/** The search for a sample ends after this many relationships, however few of them are in the subgraph. */
const MOST_EXAMINED = 20_000;

interface Reading {
  readonly database: Queries;
  readonly subgraph: Subgraph;
  readonly context: Context;
  readonly isGivenArcs?: boolean;
}

/** The columns or properties with numbers that the run does not use, not even in the user's Cypher. */
export async function unusedNumbers(
  reading: Reading,
  { numericColumns = [] }: Pick<RawSubgraph, "numericColumns">,
): Promise<readonly string[]> {
  const { query, relationshipFilter = "", nodeQuery = "", relationshipWeightProperty } = reading.subgraph;
  if (relationshipWeightProperty !== undefined) return [];
  if (reading.isGivenArcs || query !== undefined) return numericColumns;
  const words = [relationshipFilter, nodeQuery].flatMap(tokensOf).map(({ text }) => text);
  return (await numericProperties(reading)).filter((name) => !words.includes(name));
}

/** The refusal of the first arc without a usable number, if there is one. */
export async function weightFault(
  reading: Reading,
  { directory, arcs, numericColumns = [] }: RawSubgraph,
  captionProperty: string | undefined,
): Promise<DomsetError | undefined> {
  const { database, subgraph, isGivenArcs } = reading;
  if (!arcs.isWeighted || arcs.count === 0) return undefined;
  const hasNone = arcs.weights().every(Number.isNaN);
  if (hasNone && isGivenArcs) {
    return badInput(
      "No row gave domset.of a number for its arc. Give that as the fourth argument, as in " +
        "domset.of(a, b, $options, r.length).",
    );
  }
  const arcNumbers = hasNone && subgraph.query === undefined ? await numericProperties(reading) : numericColumns;
  try {
    arcInputOf({ ids: directory.ids, arcs, arcNumbers }, subgraph);
    return undefined;
  } catch (error) {
    if (!(error instanceof NodeError)) throw error;
    return error.renamed((nodes) => {
      const stored = nodes.map((node) => directory.stored(node));
      return nameNodes(database, stored, captionProperty);
    });
  }
}

/** The properties that hold mostly numbers, in a sample of each type that is named. */
async function numericProperties({ database, subgraph, context }: Reading): Promise<string[]> {
  const { nodeLabels, relationshipTypes, parameters } = subgraph;
  const conditions = [`${FAR} <> ${NEAR}`, isNoRecord(NEAR), isNoRecord(FAR), ...relationshipConditions(subgraph)];
  const samples = (relationshipTypes.length > 0 ? relationshipTypes.map((type) => [type]) : [[]]).map(
    (types) => `MATCH (${NEAR}${anyOf(nodeLabels)})${observing(types, "natural")}(${FAR})
      WITH ${NEAR}, r, ${FAR} LIMIT ${MOST_EXAMINED} ${whereFarEnd(FAR, nodeLabels, ...conditions)}
      WITH r LIMIT ${ARCS_SAMPLED} UNWIND keys(r) AS name
      WITH name, count(*) AS values, count(toFloatOrNull(r[name])) AS numbers WHERE 2 * numbers > values RETURN name`,
  );
  try {
    const { records } = await database.read(async (transaction) =>
      transaction.run(samples.join(" UNION "), parameters),
    );
    return records.map((record): string => record.get(0)).sort();
  } catch (error) {
    // The sample serves only for advice, which is not worth a run.
    if (error instanceof DomsetError && !context.signal?.aborted) return [];
    throw error;
  }
}
