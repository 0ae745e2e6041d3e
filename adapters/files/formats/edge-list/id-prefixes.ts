import { NodeIds } from "../../../common/node-ids.js";

/** The prefixes of source ids and of target ids, if the two are in different id spaces. */
export type Prefixes = readonly [string, string];

/** The ids without their prefixes, or undefined if two would then be equal. */
export function withoutPrefixes(ids: NodeIds, prefixes: Prefixes): NodeIds | undefined {
  const bare = new NodeIds();
  for (let node = 0; node < ids.count; node++) {
    const id = ids.at(node);
    if (bare.add(id.slice(prefixes.find((prefix) => id.startsWith(prefix))?.length)) !== node) return undefined;
  }
  return bare;
}
