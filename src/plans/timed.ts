// What `auto` does with the rest of a time limit.
import { meets } from "../problem/costs.js";
import { componentAt } from "../set-cover/model/components.js";
import { isMeshLike } from "../set-cover/regions/regions.js";
import { openIn } from "../tasks/incumbents.js";
import type { Task } from "../tasks/registry.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Effort } from "./effort.js";
import type { Plan } from "./plan.js";
import { forHighs, race } from "./race.js";
import type { Scheduler } from "./scheduler.js";

const { fewestEntriesToDecimate } = TUNING.firstCover;
const {
  shortestRoundMillis,
  longestRoundMillis,
  roundGrowth,
  lastRoundStretch,
  millisPerEntry,
  mostGainToDecimateAgain,
  retryGrowth,
  shareBeforeRace,
} = TUNING.timedRounds;

/**
 * Improves the open components in rounds of growing length, until time is up or none is open. In a round each thread
 * works on all of them from the same start, and the results are merged. `firstCosts` are those of the first covers, if
 * they may be decimated again.
 */
export function* improveUntilTimeIsUp(
  scheduler: Scheduler,
  firstCosts: Float64Array | undefined,
  effort: Effort,
): Plan<void> {
  const { threads, millisLeft } = effort;
  const idleRounds = new Int32Array(scheduler.components.count);
  const random = new Random(1);
  const meshes = new Set(
    openIn(scheduler.incumbents).filter((index) => isMeshLike(componentAt(scheduler.components, index), random)),
  );
  let roundMillis: number = shortestRoundMillis;
  let proofMillis = 0;
  let boundMillis = 0;
  let hasStalled = false;
  // With a mesh the provers start at once: dynamic programming is likeliest to prove it, and needs no good cover first.
  let raceAt = meshes.size > 0 ? Number.POSITIVE_INFINITY : (1 - shareBeforeRace) * millisLeft();
  for (let round = 0; millisLeft() > 0; round++) {
    if (raceAt > 0 && (hasStalled || millisLeft() < raceAt)) {
      raceAt = 0;
      proofMillis = yield* race(scheduler, meshes, effort);
    }
    const open = openIn(scheduler.incumbents);
    if (open.length === 0) return;
    const { costs } = scheduler.incumbents;
    roundMillis = Math.max(roundMillis, millisPerEntry * scheduler.entriesIn(open));
    const millis = millisLeft() < lastRoundStretch * roundMillis ? millisLeft() : roundMillis;
    const weights = open.map((index) => scheduler.entriesAt(index) / (1 + idleRounds[index]));
    const suitsDecimation = open.map(
      (index) =>
        firstCosts !== undefined &&
        scheduler.entriesAt(index) >= fewestEntriesToDecimate &&
        costs[index] >= (1 - mostGainToDecimateAgain) * firstCosts[index] &&
        !meshes.has(index),
    );
    // The search by regions finds gains that swaps cannot, but is the slower one while swaps still gain.
    const isSlowing = open.some((index) => idleRounds[index] > 0);
    const tasks = Array.from({ length: threads }, (_, lane): Task => {
      const isEven = (round * threads + lane) % 2 === 0;
      const ways = {
        decimates: suitsDecimation.map((suits) => suits && isEven),
        triesRegions: isSlowing && isEven,
      };
      const region = { index: lane, count: threads };
      return { name: "improve", input: { ...scheduler.assign(open), ...ways, millis, weights, region } };
    });

    // The bound by regions and HiGHS start over each time, so another try is worth it only with more time.
    const provable = forHighs(scheduler, open);
    const boundable = open.filter((index) => meshes.has(index));
    if (boundable.length > 0 && round > 0 && millis >= retryGrowth * boundMillis) {
      tasks[threads - 1] = { name: "boundByRegions", input: { ...scheduler.assign(boundable), millis } };
      boundMillis = millis;
    } else if (hasStalled && provable.length > 0 && millis >= retryGrowth * proofMillis) {
      tasks[threads - 1] = { name: "prove", input: { ...scheduler.assign(provable), millis } };
      proofMillis = millis;
    }
    yield* scheduler.run(tasks, open, true);

    for (const index of open)
      idleRounds[index] = meets(costs[index], scheduler.incumbents.costs[index]) ? idleRounds[index] + 1 : 0;
    hasStalled = open.every((index) => idleRounds[index] > 0);
    roundMillis *= roundMillis < longestRoundMillis || hasStalled ? roundGrowth : 1;
  }
}
