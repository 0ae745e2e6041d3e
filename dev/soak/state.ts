// What the database holds, and the soak's checks of it. They share no code with domset's own.
import { isDeepStrictEqual } from "node:util";
import type { Driver } from "neo4j-driver";

type Properties = Record<string, unknown>;

export interface StoredNode {
  readonly id: number;
  readonly labels: string[];
  readonly properties: Properties;
}

export interface Relationship {
  readonly from: number;
  readonly to: number;
  readonly type: string;
  readonly properties: Properties;
}

export interface State {
  readonly nodes: StoredNode[];
  readonly relationships: Relationship[];
}

/** In a fixed order, so that a seed gives the same nights each time. */
export async function readState(driver: Driver): Promise<State> {
  const { records } = await driver.executeQuery(
    `RETURN COLLECT { MATCH (n:!DomsetRun) RETURN {id: n.id, labels: labels(n), properties: properties(n)} ORDER BY n.id } AS nodes,
       COLLECT {
         MATCH (a)-[r]->(b) RETURN {from: a.id, to: b.id, type: type(r), properties: properties(r)} ORDER BY a.id, b.id, type(r)
       } AS relationships`,
  );
  return records[0].toObject() as State;
}

export function userData({ nodes, relationships }: State): State {
  return {
    nodes: nodes.map(({ id, labels, properties }) => ({
      id,
      // The label Monitor on a desk is the user's own.
      labels: labels.filter((label) => label !== "Monitor" || labels.includes("Desk")).sort(),
      properties: Object.fromEntries(Object.entries(properties).filter(([name]) => !name.startsWith("mds"))),
    })),
    relationships: relationships.filter(({ type }) => type !== "OBSERVES"),
  };
}

export const isService = ({ labels }: StoredNode): boolean => labels.includes("Service");
const hasTag = ({ properties }: StoredNode): boolean => properties.mdsOccupied === true;
const hasLabel = ({ labels }: StoredNode): boolean => labels.includes("Monitor");

/** The CALLS relationships between two services. */
export function calls({ nodes, relationships }: State): Relationship[] {
  const services = new Set(nodes.filter(isService).map(({ id }) => id));
  return relationships.filter(({ from, to, type }) => type === "CALLS" && services.has(from) && services.has(to));
}

/** The services that a reader finds observed: by the tag, by the label, and by the relationships. */
function covers(state: State): Record<string, Set<number>> {
  const observedBy = (isMonitor: (node: StoredNode) => boolean, arcs: Relationship[]): Set<number> => {
    const monitors = new Set(state.nodes.filter((node) => isService(node) && isMonitor(node)).map(({ id }) => id));
    return new Set([...monitors, ...arcs.filter(({ from }) => monitors.has(from)).map(({ to }) => to)]);
  };
  const arcs = calls(state);
  const links = new Set(state.relationships.filter(({ type }) => type === "OBSERVES").map(pairOf));
  const linked = arcs.filter((arc) => links.has(pairOf(arc)));
  return {
    tag: observedBy(hasTag, arcs),
    label: observedBy(hasLabel, arcs),
    relationships: observedBy(hasTag, linked),
  };
}

export const pairOf = ({ from, to }: Pick<Relationship, "from" | "to">): string => `${from}>${to}`;

/**
 * Lists the harm done between two states: a target that lost its cover, or a change to the user's data. No run may do
 * any.
 */
export function harmBetween(before: State, after: State): string[] {
  const now = covers(after);
  const lost = Object.entries(covers(before)).flatMap(([way, ids]) =>
    [...ids].filter((id) => !now[way].has(id)).map((id) => `The target ${id} lost its cover by ${way}.`),
  );
  return isDeepStrictEqual(userData(before), userData(after)) ? lost : [...lost, "The user's data changed."];
}

/** What is wrong after a run that says it has finished. */
export function flawsOf(state: State): string[] {
  const services = state.nodes.filter(isService);
  const monitors = new Set(services.filter(hasTag).map(({ id }) => id));
  const due = calls(state).filter(({ from }) => monitors.has(from));
  const links = state.relationships.filter(({ type }) => type === "OBSERVES");
  const observers = (id: number): number => Number(monitors.has(id)) + due.filter(({ to }) => to === id).length;
  const isRight = (node: StoredNode): boolean => {
    const { mdsObservers, maintenance } = node.properties;
    if (!isService(node)) return mdsObservers === undefined && hasLabel(node) === node.labels.includes("Desk");
    const count = observers(node.id);
    return count > 0 && mdsObservers === count && hasLabel(node) === hasTag(node) && !(maintenance && hasTag(node));
  };
  return [
    ...state.nodes.filter((node) => !isRight(node)).map(({ id }) => `The node ${id} is wrongly tagged or unobserved.`),
    ...(isDeepStrictEqual(links.map(pairOf), due.map(pairOf)) ? [] : ["The relationships do not match the monitors."]),
  ];
}
