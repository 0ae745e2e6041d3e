// What the members of an edge's object mean: its ends, its direction and its numbers.
import { quote } from "../../../common/phrases.js";
import { flagOf } from "../../../common/properties.js";
import type { Json } from "../../parsing/json/value.js";
import type { EdgeType } from "../common/edge-types.js";
import { type Convention, type Edges, edgeTypeOf, type Weight } from "../common/edges.js";
import { type DirectionColumn, directionsOf, endsOf } from "../common/end-names.js";
import type { FileOptions } from "../common/reading.js";

/** Where an edge may keep its attributes. */
const NESTED = ["attributes", "properties", "data"];
const MOST_NAMES_KEPT = 1000;

/** The members of each record that are the ends of its edge. */
export interface EndNames {
  readonly columns: { readonly source: string; readonly target: string };
  readonly convention: Convention;
}

/** Undefined unless the options, or the names in the first record, say which members are the ends. */
export function endNamesOf(first: Json, options: FileOptions): EndNames | undefined {
  const names = [...new Set(first.members.map(({ key }) => key))];
  const ends = endsOf(names, options);
  if (!ends) return undefined;
  return {
    columns: { source: names[ends.source], target: names[ends.target] },
    convention: { type: "directed", basis: "an arc goes from its source to its target", doubt: ends.doubt },
  };
}

/** The id at one end. Undefined if that is null or empty, which makes the record a node without an edge. */
export function endIn(record: Json, name: string): string | undefined {
  const end = record.get(name);
  const id = end?.id;
  if (id !== undefined || end?.value === null || end?.value === "") return id;
  const problem = `this record has ${end ? "no text, number or node in" : "no column"} ${quote(name)}.`;
  throw record.refusal(`${problem} Give each record one id at each end. In Cypher, UNWIND a list.`);
}

/** Gives a function that adds the edge of a record. Its `attributes` count as its members, except for the direction. */
export function edgeAdder(edges: Edges, { columns }: EndNames, statesDirection = false) {
  /** What each name that was met says about the direction. Any record may be the first to have it. */
  const directions = new Map<string, DirectionColumn[]>();
  function directionsBy(name: string): DirectionColumn[] {
    const known = directions.get(name);
    // If the file states its direction, an edge's "type" is only one of the user's attributes.
    const found = known ?? (statesDirection && !/^(un)?directed$/.test(name) ? [] : directionsOf([name]));
    if (!known && directions.size < MOST_NAMES_KEPT) directions.set(name, found);
    return found;
  }
  return (record: Json, tail: number, head: number, attributes?: Json): void => {
    let type: EdgeType | undefined;
    let weight: Weight;
    let nested = attributes;
    for (const member of record.members) {
      if (member.key === columns.source || member.key === columns.target) continue;
      if (member.isObject && NESTED.includes(member.key)) nested ??= member;
      const column = directionsBy(member.key)[0];
      if (column?.ifTrue) type = typeByFlag(member, column.ifTrue) ?? type;
      else if (column) type ??= edgeTypeOf(member.id ?? "");
      if (!column?.ifTrue) weight = edges.note(member.key, member.value, weight);
    }
    const nestedWeight = nested && weightIn(nested, edges);
    edges.add(tail, head, type, weight ?? nestedWeight);
  };
}

/** Notes the values of the members, except for `others`. */
export function weightIn(object: Json | undefined, edges: Edges, others?: readonly string[]): Weight {
  let weight: Weight;
  for (const { key, value } of object?.members ?? [])
    if (!others?.includes(key)) weight = edges.note(key, value, weight);
  return weight;
}

export function typeByFlag(member: Json | undefined, ifTrue = "directed"): EdgeType | undefined {
  if (!member || member.value === null) return undefined;
  const flag = flagOf(member.value);
  if (Number.isNaN(flag)) throw member.refusal(`${quote(member.key)} is neither true nor false. Correct it.`);
  return (flag === 1) === (ifTrue === "directed") ? "directed" : "undirected";
}
