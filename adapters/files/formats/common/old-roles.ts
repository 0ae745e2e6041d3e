// A write without `roles` removes an earlier run's roles from the copy. Whether a value is domset's or the user's is
// known only once its whole node has been read. So the taggers drop each one tentatively, and this file decides.
import { nodesWhere } from "../../../../src/util/nodes-where.js";
import type { Context } from "../../../common/graph-source.js";
import { ROLE_TAG, rolesComeOff } from "../../../common/tags.js";
import type { FileGraph } from "./reading.js";

/**
 * `stored` must be the file's own tags. An edit with node -1 drops the attribute's declaration, which must stay if any
 * value does.
 */
export function settleOldRoles({ ids, stored, oldRoles }: FileGraph, prefix: string, context: Context): void {
  if (!stored || !oldRoles) return;
  const isAnyOwn = oldRoles.tentativeNodes().some((node) => node >= 0 && stored.hasOwnRole(node));
  const staying = nodesWhere(ids.count, (node) => stored.has(node, ROLE_TAG) && !stored.hasOwnRole(node));
  oldRoles.settle((node) => (node >= 0 ? stored.hasOwnRole(node) : isAnyOwn && staying.length === 0));
  if (isAnyOwn) context.warn(rolesComeOff(prefix));
}
