// Refuses a write that would replace an attribute of the user's, in a file or a graphology graph.
import { badInput } from "./errors.js";
import type { NodeNames } from "./graph-source.js";
import { counted, quote } from "./phrases.js";
import { ROLE_TAG, type StoredTags, TAG_COUNT, tagNames } from "./tags.js";

const CURE = "Choose another `writePrefix`, or set `overwrite` to replace it.";

interface Claim {
  readonly writePrefix: string;
  readonly roles?: boolean;
  /** The node attributes that a file names, with values or without. */
  readonly declared?: readonly string[];
  /** What the run record says of this prefix. */
  readonly recorded?: { readonly hasRoles: boolean };
}

export function checkNothingIsForeign(ids: NodeNames, stored: StoredTags, claim: Claim): void {
  const { writePrefix, roles, declared = [], recorded } = claim;
  const names = tagNames(writePrefix, roles);
  let isInUse = recorded !== undefined;
  for (let node = 0; node < ids.count && !isInUse; node++) isInUse = stored.isTagged(node);

  let first: { readonly node: number; readonly tag: number } | undefined;
  let count = 0;
  for (let node = 0; node < ids.count; node++) {
    // domset writes all four at once. Under a prefix that it is known to use, someone may have removed one or two.
    const tag = stored.foreignTag(node, isInUse ? 2 : TAG_COUNT, names.length);
    if (tag < 0) continue;
    first ??= { node, tag };
    count++;
  }
  if (first) {
    const others = count > 1 ? `, and ${counted(count - 1, "more node")} the like` : "";
    const found = `The node ${quote(ids.at(first.node))} has an attribute ${quote(names[first.tag])}`;
    throw badInput(`${found} that domset did not write${others}. ${CURE}`);
  }

  // In a graph without nodes, the declarations of all four tags are the only sign of an earlier run.
  if (ids.count === 0 && tagNames(writePrefix).every((name) => declared.includes(name))) return;
  const hasRoles = recorded?.hasRoles || stored.hasOwnRoles(ids.count);
  const taken = names.find((name, tag) => declared.includes(name) && !(tag === ROLE_TAG ? hasRoles : isInUse));
  if (taken) throw badInput(`The graph declares an attribute ${quote(taken)} that domset did not write. ${CURE}`);
}
