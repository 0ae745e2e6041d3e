import type { Edges } from "./edges.js";

/** An edge of GEXF, GraphML or GML that is being read. */
export interface OpenEdge {
  /** Its own value of `relationshipWeightProperty`, if it has one. NaN if that is not one number. */
  value?: number;
}

/** Several values, as in a list or over time, are no one number. igraph writes NaN for a missing one. */
export function noteValue(edges: Edges, wanted: string | undefined, edge: OpenEdge, name: string, text: string): void {
  if (/^\s*(nan)?\s*$/i.test(text)) return;
  const number = edges.note(name, text) ?? Number.NaN;
  if (name === wanted) edge.value = (edge.value ?? number) === number ? number : Number.NaN;
}
