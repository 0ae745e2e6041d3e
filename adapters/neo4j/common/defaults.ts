// Kept apart from the code that uses them, so that the help can name them without loading that code.
import { grouped } from "../../common/phrases.js";
export const DEFAULT_BATCH_SIZE = 10_000;
export const DEFAULT_LEASE_SECONDS = 60;
/** The most that `writeRelationshipType` may write. With `hops` their number can grow with the square of the nodes. */
export const MOST_RELATIONSHIPS = 10_000_000;

export function tooManyRelationships(count: number): string {
  return (
    `\`writeRelationshipType\` would take ${grouped(count)} relationships, and a write keeps at most ` +
    `${grouped(MOST_RELATIONSHIPS)}. Lower \`hops\`, name fewer targets, or leave it out.`
  );
}
