// Rounds of leaf removal, until the rest fits the client, nothing more can be removed, or more rounds are not worth it.
import { alongChains } from "./chains.js";
import type { Rest } from "./rest.js";
import type { Rounds } from "./rounds.js";
import { simplify } from "./simplify.js";

const MOST_ROUNDS = 32;
/** Progress is measured by comparing the last two spans of this many rounds. */
const SPAN = 4;
/** If the later span removes at least this share of what the earlier did, removal is running along chains. */
const STEADY_SHARE = 0.7;

export interface Reduced {
  readonly rest: Rest;
  /** No rule applies any more. */
  readonly isExhausted: boolean;
}

export async function removeLeaves(rounds: Rounds, whole: Rest, sparesPrevious: boolean): Promise<Reduced> {
  let rest = whole;
  let sizes = [rest.entries];
  for (let round = 0; round < MOST_ROUNDS && !rounds.fits(rest); round++) {
    let alsoForced: string | undefined;
    if (isSteady(sizes)) {
      alsoForced = await alongChains(rounds, rest, sparesPrevious);
      if (alsoForced === undefined && !endsSoon(sizes)) break;
      sizes = [];
    }
    const next = await simplify(rounds, rest, { stage: "Removing leaves", sparesPrevious, alsoForced });
    if (next.entries === rest.entries && next.forced === 0) return { rest: next, isExhausted: true };
    rest = next;
    sizes.push(rest.entries);
  }
  return { rest, isExhausted: false };
}

/** `sizes` has the number of entries after each round. */
function isSteady(sizes: readonly number[]): boolean {
  if (sizes.length <= 2 * SPAN) return false;
  const [first, middle, last] = [2, 1, 0].map((spans) => sizes[sizes.length - 1 - spans * SPAN]);
  return middle - last >= STEADY_SHARE * (first - middle);
}

/** At the pace of the last span, nothing would be left within half of the rounds. */
function endsSoon(sizes: readonly number[]): boolean {
  const [before, last] = [SPAN, 0].map((back) => sizes[sizes.length - 1 - back]);
  return last * SPAN <= ((before - last) * MOST_ROUNDS) / 2;
}
