// The plan for `independent`: set cover in which the two ends of an arc conflict.
import type { Attempt } from "../independent/integer-program.js";
import { costOf, meets } from "../problem/costs.js";
import { NoIndependentSet } from "../problem/refusals.js";
import type { Problem } from "../problem/rules.js";
import { type Cover, entryCount, type WithConflicts } from "../set-cover/model/instance.js";
import type { Task } from "../tasks/registry.js";
import { type BoundedCover, type RowModel, sizeOfModel } from "../tasks/row-model.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import { countedSearch, type SearchBudget, timedSearch } from "./annealing.js";
import { solveModel } from "./cheapest.js";
import { drafting, type Effort, hasTimeToSpend } from "./effort.js";
import { type Plan, single } from "./plan.js";

const { mostEntriesToProve } = TUNING.countedProofs;
const { mostEntriesToProveInTime } = TUNING.race;
const { startTemperature, highsTimeDivisor } = TUNING.independent;

/** As `solveModel`. It throws if it has no cover to give. */
export function* solveIndependent(
  problem: Problem,
  model: RowModel,
  effort: Effort,
  first?: Cover,
): Plan<BoundedCover> {
  const kernel = yield* single("reduceIndependent", { ...problem, model }, sizeOfModel(model));
  if (!kernel) throw new NoIndependentSet(true);
  const { occupied, rest, origin } = kernel;
  const warmStart = first && Uint8Array.from(origin, (node) => first[node]);
  const { cover, bound } =
    rest.rowCount > 0 ? yield* solveRest(rest, effort, warmStart) : { cover: occupied, bound: 0 };
  if (!cover) throw new NoIndependentSet(bound === Number.POSITIVE_INFINITY);
  const whole = occupied.slice();
  for (let column = 0; column < origin.length; column++) whole[origin[column]] = cover[column];
  return { cover: whole, bound: costOf(occupied, model.costs) + bound };
}

function* solveRest(instance: WithConflicts, effort: Effort, warmStart?: Cover): Plan<Attempt> {
  const { columnCount, columnsOf, costs } = instance;
  const size = entryCount(instance);
  const random = new Random(effort.seed);
  // Without its conflicts the instance gives a bound, and columns to start from.
  const relaxed = warmStart
    ? { cover: warmStart, bound: 0 }
    : yield* solveModel({ columnCount, rows: columnsOf, costs }, drafting(effort));
  let best: Cover | undefined;
  let { bound } = relaxed;
  const isOpen = (): boolean => (best ? !meets(costOf(best, costs), bound) : Number.isFinite(bound));
  const offer = (cover: Cover | undefined): void => {
    if (cover && (!best || costOf(cover, costs) < costOf(best, costs))) best = cover;
  };

  function* search(firsts: readonly (Cover | undefined)[], budget: SearchBudget): Plan<void> {
    const input = { instance, bound, temperature: warmStart ? 0 : startTemperature, ...budget };
    const tasks = firsts.map(
      (first): Task => ({ name: "searchIndependent", input: { ...input, first, seed: random.below(2 ** 32) } }),
    );
    for (const cover of yield { tasks, size, isLong: true }) offer(cover as Cover | undefined);
  }
  function* prove(millis?: number): Plan<void> {
    const proof: Attempt | undefined = yield* single("proveIndependent", { instance, cover: best, millis }, size);
    offer(proof?.cover);
    bound = Math.max(bound, proof?.bound ?? 0);
  }

  // The relaxed cover is the better start on meshes and random graphs, and the search's own ranking if there are hubs.
  const budget = countedSearch(size, effort);
  yield* search(warmStart ? [warmStart] : [relaxed.cover, undefined], {
    ...budget,
    millis: (budget.millis * Math.min(effort.threads, 2)) / 2,
  });
  if (warmStart) return { cover: best, bound };
  if (isOpen() && size <= mostEntriesToProve) yield* prove();
  if (isOpen() && hasTimeToSpend(effort) && size <= mostEntriesToProveInTime)
    yield* prove(effort.millisLeft() / highsTimeDivisor);
  while (isOpen() && hasTimeToSpend(effort))
    yield* search(
      Array.from({ length: effort.threads }, () => best ?? relaxed.cover),
      timedSearch(effort),
    );
  return { cover: best, bound };
}
