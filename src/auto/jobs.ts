// What a task does to each of the components that it is given.
import { type Components, componentAt, entriesIn } from "../covering/components.js";
import { type Cover, type Covering, entryCount, sizeOf } from "../covering/covering.js";
import { BranchAndBound } from "../methods/branch.js";
import { decimate } from "../methods/decimate.js";
import { mergeInto } from "../methods/merge.js";
import { priceBound } from "../methods/prices.js";
import { Residual } from "../methods/residual.js";
import { search } from "../methods/search.js";
import { isTreeLike } from "../methods/shape.js";
import { Random } from "../random.js";
import { type Clock, sharing, type Work, within } from "../work.js";
import { coverAt, type Offer, type Standing } from "./standing.js";

export interface Assignment {
  readonly components: Components;
  readonly standing: Standing;
  readonly indices: readonly number[];
  readonly seed: number;
}

/** Below this, local search does as well as belief propagation, which costs more to set up. */
export const FEWEST_ENTRIES_TO_DECIMATE = 5000;
const USUAL_PACE = { share: 0.04, coldness: 1 };

/** Finds first covers. */
export function* start(assignment: Assignment, millisLeft: Clock): Work<Offer> {
  const { components, indices } = assignment;
  const random = new Random(assignment.seed);
  const cover: Cover = new Uint8Array(assignment.standing.cover.length);
  for (const [done, index] of indices.entries()) {
    const covering = componentAt(components, index);
    const isSmall = entryCount(covering) < FEWEST_ENTRIES_TO_DECIMATE;
    if (isSmall) yield { stage: "Placing monitors", done, total: indices.length };
    coverAt(components, cover, index).set(
      isSmall
        ? new Residual(covering).finishGreedily(random)
        : yield* decimate(covering, USUAL_PACE, random, millisLeft),
    );
  }
  return { indices, cover };
}

export function* bound(
  { components, indices, sweeps }: Assignment & { sweeps: number },
  millisLeft: Clock,
): Work<Offer> {
  const bounds = new Int32Array(components.count);
  for (const index of indices) bounds[index] = yield* priceBound(componentAt(components, index), sweeps, millisLeft);
  return { indices, bounds };
}

// In entries read. Each column saved pays for more search, so the search goes on where it gains and only there.
const WORK_PER_SAVING = 500_000;
const TRIAL_WORK_PER_ENTRY = 4;
const MOST_TRIAL_WORK = 20_000_000;
const MOST_WORK_PER_ENTRY = 2000;
const MOST_WORK_PER_ENTRY_IF_LARGE = 300;
const FEWEST_ENTRIES_IF_LARGE = 200_000;

/** Searches for a counted effort. A small component gets `patience` for each entry, to search and then to branch. */
export function* polish(assignment: Assignment & { patience: number; millis: number }, millisLeft: Clock): Work<Offer> {
  const { components, indices, patience, millis } = assignment;
  const random = new Random(assignment.seed);
  const cover = assignment.standing.cover.slice();
  const bounds = assignment.standing.bounds.slice();
  const exact = new BranchAndBound();
  const timeFor = sharing(entriesIn(components, indices), within(millis, millisLeft));
  for (const index of indices) {
    const covering = componentAt(components, index);
    const best = coverAt(components, cover, index);
    const entries = entryCount(covering);
    const left = timeFor(entries);
    if (left() <= 0) break;
    const isLarge = entries >= FEWEST_ENTRIES_IF_LARGE;
    if (isLarge && isTreeLike(covering, random)) continue;
    const trial = isLarge ? Math.min(TRIAL_WORK_PER_ENTRY * entries, MOST_TRIAL_WORK) : patience * entries;
    const most = (isLarge ? MOST_WORK_PER_ENTRY_IF_LARGE : MOST_WORK_PER_ENTRY) * entries;
    const allows = (work: number, saved: number): boolean =>
      work < Math.min(trial + saved * Math.min(WORK_PER_SAVING, trial), most) && left() > 0;
    yield* search(covering, best, bounds[index], random, allows);
    if (left() > 0)
      bounds[index] = Math.max(bounds[index], branchIfOpen(exact, covering, best, bounds[index], 4 * trial));
  }
  return { indices, cover, bounds };
}

function branchIfOpen(exact: BranchAndBound, covering: Covering, best: Cover, bound: number, work: number): number {
  const size = sizeOf(best);
  return size > bound ? exact.solve(covering, best, size, work) : size;
}

export interface Turn extends Assignment {
  readonly millis: number;
  /** For each of `indices`: its claim on the time, and whether to decimate it afresh before searching. */
  readonly claims: readonly number[];
  readonly decimates: readonly boolean[];
}

/** Improves covers for a given time. */
export function* improve(turn: Turn, millisLeft: Clock): Work<Offer> {
  const { components, indices, claims, standing } = turn;
  const random = new Random(turn.seed);
  const cover = standing.cover.slice();
  const turnLeft = within(turn.millis, millisLeft);
  const timeFor = sharing(
    claims.reduce((sum, claim) => sum + claim, 0),
    turnLeft,
  );
  // If the time does not reach round, another component is the last each turn.
  const offset = random.below(indices.length);
  for (let done = 0; done < indices.length && turnLeft() > 0; done++) {
    const place = (offset + done) % indices.length;
    const index = indices[place];
    const covering = componentAt(components, index);
    const best = coverAt(components, cover, index);
    const left = timeFor(claims[place]);
    if (turn.decimates[place]) {
      const pace = { share: 0, coldness: 0.75 + 0.35 * random.fraction() };
      mergeInto(best, yield* decimate(covering, pace, random, within(0.9 * left(), left)), covering);
    }
    if (left() > 0) yield* search(covering, best, standing.bounds[index], random, () => left() > 0);
  }
  return { indices, cover };
}
