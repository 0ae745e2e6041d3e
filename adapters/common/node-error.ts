// Errors that name nodes. They start with the nodes' ids, and an adapter that knows captions can word them again.

import { badInput, DomsetError } from "./errors.js";
import type { NodeNames } from "./graph-source.js";
import { counted, joinSome, quote, quoteAll } from "./phrases.js";
import type { PropertyValues } from "./properties.js";

/** How many nodes a message names. */
export const NODES_SHOWN = 5;
/** How many nodes each list in a summary names. */
export const NAMES_LISTED = 20;

export type Wording = (names: readonly string[]) => string;

export class RewordableError<Node> extends DomsetError {
  readonly #nodes: readonly Node[];
  readonly #wording: Wording;

  constructor(nodes: readonly Node[], names: readonly string[], wording: Wording) {
    super("BAD_INPUT", wording(names));
    this.#nodes = nodes;
    this.#wording = wording;
  }

  /** The same error with the names from `namesOf`, or with the ids if that fails. */
  renamed(namesOf: (nodes: readonly Node[]) => Promise<string[]>): Promise<DomsetError> {
    return namesOf(this.#nodes).then(
      (names) => new DomsetError(this.code, this.#wording(names)),
      () => this,
    );
  }
}

export class NodeError extends RewordableError<number> {
  constructor(nodes: readonly number[], ids: NodeNames, wording: Wording) {
    super(
      nodes,
      nodes.map((node) => quote(ids.at(node))),
      wording,
    );
  }
}

/** The key `names` of a summary, which maps ids to names. It is left out if every name is just the id. */
export function namesById(ids: readonly string[], names: readonly string[]): { names?: Record<string, string> } {
  const entries = ids.map((id, place) => [id, names[place]]).filter(([id, name]) => name !== quote(id));
  return entries.length > 0 ? { names: Object.fromEntries(entries) } : {};
}

/** `wording` gets a phrase such as: 7 targets: "a", "b", "c", "d", "e" and 2 more. */
export function errorListing(
  nodes: Int32Array,
  noun: string,
  ids: NodeNames,
  wording: (list: string) => string,
): NodeError {
  return new NodeError(Array.from(nodes.subarray(0, NODES_SHOWN)), ids, (names) =>
    wording(`${counted(nodes.length, noun)}: ${joinSome(names, nodes.length)}`),
  );
}

/** As `errorListing`, for a caller that has the ids of only the first few of `count` nodes. */
export function errorListingIds(
  ids: readonly string[],
  count: number,
  noun: string,
  wording: (list: string) => string,
): DomsetError {
  return badInput(wording(`${counted(count, noun)}: ${quoteAll(ids, NODES_SHOWN, count)}`));
}

/** Refuses the first value of a property that cannot be used. */
export function checkValues({ name, fault }: PropertyValues, ids: NodeNames): void {
  if (!fault) return;
  throw new NodeError(
    [fault.node],
    ids,
    ([node]) => `The node ${node} has ${fault.has} as its ${quote(name)}. ${fault.cure}`,
  );
}
