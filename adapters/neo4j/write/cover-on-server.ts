// For one hop along labels and types, the server can check the cover itself, and sends only the nodes that it misses.
import { isSet } from "../../common/properties.js";
import { anyOf, identifier, isMonitor, observing, whereFarEnd } from "../common/cypher.js";
import { eachRow } from "../common/queries.js";
import { isNoRecord } from "../common/run-record.js";
import { plain } from "../common/values.js";
import type { NodeDirectory } from "../read/directory.js";
import type { StoredNode } from "../read/naming.js";
import { isComputed } from "../read/node-query.js";
import type { Subgraph } from "../read/subgraph.js";
import { hasOwnDirections, observesIn, relationshipConditions } from "../read/subgraph.js";
import { type CoverCheck, type CoverOptions, goesByNumbers, type SolvedRun } from "./cover.js";

export function canCheckOnServer(solved: SolvedRun): boolean {
  const { subgraph, hops, targetProperty: name, fromTable, independent, connected } = solved;
  const isFlagStored =
    name === undefined || !(isComputed(subgraph, { name, kind: "flag" }) || fromTable.some((one) => one.name === name));
  const isPlain =
    subgraph.query === undefined && subgraph.relationshipFilter === undefined && !hasOwnDirections(subgraph);
  return hops === 1 && !goesByNumbers(solved) && isPlain && isFlagStored && !independent && !connected;
}

/**
 * `uncovered` finds the targets with fewer than `minObservers` observers. `depending` finds those that would have too
 * few without the monitors in `$leaving`. Each row starts with the node's element id, target flag and observer count.
 */
export function coverStatements(subgraph: Subgraph, options: CoverOptions): Record<"uncovered" | "depending", string> {
  const { writePrefix, orientation, targetProperty, targetLabels, minObservers = 1, selfObserving = true } = options;
  const labels = anyOf(subgraph.nodeLabels);
  const isByType = hasOwnDirections(subgraph);
  const arc = observing(subgraph.relationshipTypes, isByType ? "undirected" : orientation);
  const observes = (monitor: string): string[] =>
    isByType
      ? [
          `CASE WHEN startNode(r) = ${monitor} THEN ${observesIn("natural", subgraph)} ELSE ${observesIn("reverse", subgraph)} END`,
        ]
      : [];
  const flag = targetProperty === undefined ? "true" : `n.${identifier(targetProperty)}`;
  const hasLabel = targetLabels ? `coalesce(n${anyOf(targetLabels)}) AND ` : "";
  const key = subgraph.keys?.expression("n") ?? "null";
  const inside = (node: string, ...conditions: string[]): string =>
    whereFarEnd(node, subgraph.nodeLabels, ...conditions, ...relationshipConditions(subgraph));
  const whereLacking = (counts: (node: string) => string): string => {
    const isTarget = `WHERE ${isNoRecord("n")} AND ${hasLabel}${flag} <> false`;
    const itself = selfObserving ? counts("n") : "false";
    const fromOther = `(m)${arc}(n) ${inside("m", "m <> n", counts("m"), ...observes("m"))}`;
    // EXISTS stops at the first observer, whereas a count would read all of a hub's relationships.
    if (minObservers === 1)
      return `${isTarget} AND NOT (${itself}) AND NOT EXISTS { ${fromOther} } WITH *, 0 AS observers`;
    // Parallel relationships must count once, and early releases of Neo4j 5 have no COUNT {} with DISTINCT.
    const distinct =
      `reduce(found = CASE WHEN ${itself} THEN [n] ELSE [] END, one IN [${fromOther} | m] | ` +
      `CASE WHEN size(found) = ${minObservers} OR one IN found THEN found ELSE found + [one] END)`;
    return `${isTarget} WITH *, size(${distinct}) AS observers WHERE observers < ${minObservers}`;
  };
  const isNow = (node: string): string => isMonitor(node, writePrefix);
  const stays = (node: string): string => `${isNow(node)} AND $leaving[elementId(${node})] IS NULL`;
  return {
    uncovered: `MATCH (n${labels}) ${whereLacking(isNow)} RETURN elementId(n), ${flag} AS flag, observers, ${key} AS key`,
    depending:
      `UNWIND keys($leaving) AS id MATCH (old) WHERE elementId(old) = id ` +
      `UNWIND ${selfObserving ? "[old] + " : ""}[(old)${arc}(seen) ${inside("seen", "seen <> old", ...observes("old"))} | seen] AS n ` +
      `WITH n, collect(id) AS ids ${whereLacking(stays)} RETURN elementId(n), ${flag} AS flag, observers, ids`,
  };
}

/** What the check needs to know of the nodes that were solved. */
export interface KnownNodes extends Pick<NodeDirectory, "elementIdOf" | "idOf"> {
  demandOf(elementId: string): number;
}

export function checkOnServer(
  solved: CoverOptions & Pick<SolvedRun, "database" | "subgraph">,
  directory: KnownNodes,
): CoverCheck {
  const { database } = solved;
  const { uncovered, depending } = coverStatements(solved.subgraph, solved);
  const isUncovered = (elementId: string, flag: unknown, observers: unknown): boolean =>
    isSet(plain(flag)) && Number(plain(observers)) < directory.demandOf(elementId);
  return {
    makeRetireFilter: async () => async (transaction, monitors) => {
      const leaving = Object.fromEntries(Array.from(monitors, (node) => [directory.elementIdOf(node), true]));
      const needed = new Set<string>();
      await eachRow(transaction.run(depending, { leaving }), (record) => {
        const ids: readonly string[] = record.get(3);
        if (isUncovered(record.get(0), record.get(1), record.get(2))) for (const id of ids) needed.add(id);
      });
      return monitors.filter((node) => !needed.has(directory.elementIdOf(node)));
    },
    faults: () =>
      database.read(async (transaction) => {
        const nodes: StoredNode[] = [];
        await eachRow(transaction.run(uncovered), (record) => {
          if (isUncovered(record.get(0), record.get(1), record.get(2)))
            nodes.push({ elementId: record.get(0), key: directory.idOf(record.get(3)) });
        });
        return { uncovered: nodes, misplaced: [] };
      }),
  };
}
