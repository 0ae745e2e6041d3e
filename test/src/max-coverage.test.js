// Each method for maximum coverage by itself, against a search of every choice, and the plan against HiGHS alone.
import { describe, expect, test } from "vitest";
import { loadHighs } from "../../dist/adapters/threads/load-highs.js";
import { adjacencyOf } from "../../dist/src/graph/csr.js";
import { branchOnCoverage } from "../../dist/src/max-coverage/branch-and-bound.js";
import { coreOf, inWhole, safeMargin } from "../../dist/src/max-coverage/core.js";
import { fit } from "../../dist/src/max-coverage/greedy-swaps.js";
import { boundOf, coverageDual } from "../../dist/src/max-coverage/lagrangian.js";
import { choiceOf } from "../../dist/src/max-coverage/model.js";
import { COUNTED } from "../../dist/src/plans/effort.js";
import { solveCoverage } from "../../dist/src/plans/max-coverage.js";
import { pricedChoices } from "../../dist/src/plans/prize-collecting.js";
import { instanceOfRows } from "../../dist/src/set-cover/model/instance.js";
import { proveCoverage } from "../../dist/src/tasks/max-coverage.js";
import { Random } from "../../dist/src/util/random.js";
import { countdown, finish, follow, unlimited } from "../support/core.js";
import { range } from "../support/graphs.js";

const NONE = Number.POSITIVE_INFINITY;
const sum = (values) => values.reduce((total, value) => total + value, 0);

const LIMITS = {
  size: ({ columns }) => ({ maxSize: Math.ceil(columns / 5) }),
  money: ({ price }) => ({ maxCost: Math.floor(price / 6) }),
  "size and money": ({ columns, price }) => ({ maxSize: Math.ceil(columns / 4), maxCost: Math.floor(price / 6) }),
  goal: ({ worth }) => ({ mostMissed: Math.floor(worth / 4) }),
};

function drawn(seed, columns, limitsOf) {
  const random = new Random(seed);
  const rows = range(2 * columns).map(() => [...new Set(range(1 + random.below(4)).map(() => random.below(columns)))]);
  const isWhole = seed % 3 > 0;
  const amounts = (count, least) => ({
    values: Float64Array.from(range(count), () => least + random.below(9) + (isWhole ? 0 : random.fraction())),
    isWhole,
  });
  const [worths, prices] = [amounts(rows.length, 1), amounts(columns, 0)];
  const limits = limitsOf({ columns, price: sum(prices.values), worth: sum(worths.values) });
  const instance = instanceOfRows(adjacencyOf(rows), columns, seed % 2 || limits.mostMissed ? prices : undefined);
  const problem = { instance, worths, prices, maxSize: NONE, maxCost: NONE, ...limits };
  // A poor start, so that each method has something to find.
  const first = Uint8Array.from(range(columns), () => random.below(2));
  return { rows, problem, best: finish(fit({ problem, first, seed, isRough: true }, unlimited)) };
}

/** Infinite if the choice breaks a limit. */
function objective({ rows, problem: { worths, prices, maxSize, maxCost, mostMissed } }, cover) {
  const missed = sum(rows.map((row, place) => (row.some((column) => cover[column]) ? 0 : worths.values[place])));
  const spent = sum(prices.values.filter((_, column) => cover[column]));
  if (sum(cover) > maxSize || spent > maxCost || missed > mostMissed) return NONE;
  return mostMissed === undefined ? missed : spent;
}

const coversOf = (columns) =>
  range(2 ** columns).map((bits) => Uint8Array.from(range(columns), (bit) => (bits >> bit) & 1));
const ALL_COVERS = coversOf(12);

describe.each(Object.entries(LIMITS))("under a limit on %s", (_, limitsOf) => {
  const cases = range(30).map((seed) => {
    const one = drawn(seed, 12, limitsOf);
    return { ...one, least: Math.min(...ALL_COVERS.map((cover) => objective(one, cover))) };
  });
  const dualOf = ({ problem, best }, sweeps = 200) => finish(coverageDual({ problem, best, sweeps }, unlimited));

  test("some starts are not the best", () => {
    expect(cases.filter((one) => objective(one, one.best.cover) > one.least + 1e-9).length).toBeGreaterThan(10);
  });

  test("the Lagrangian bound holds after any number of sweeps, and comes close", () => {
    for (const one of cases) {
      for (const sweeps of [0, 1, 9, 200])
        expect(boundOf(one.problem, dualOf(one, sweeps))).toBeLessThanOrEqual(one.least + 1e-9);
    }
    expect(sum(cases.map((one) => boundOf(one.problem, dualOf(one))))).toBeGreaterThan(
      0.85 * sum(cases.map(({ least }) => least)),
    );
  });

  test("the core is smaller, and keeps a best choice", () => {
    let columnsLeft = 0;
    for (const one of cases) {
      const { problem, best } = one;
      const dual = dualOf(one);
      const core = finish(coreOf({ problem, best, dual, margin: safeMargin(problem, best, dual) }));
      const choices = coversOf(core.origin.length).map((cover) =>
        inWhole(problem, core, choiceOf(core.problem, cover)),
      );
      expect(Math.min(...choices.map(({ cover }) => objective(one, cover)))).toBeCloseTo(one.least, 9);
      columnsLeft += core.origin.length;
    }
    expect(columnsLeft).toBeLessThan(0.9 * 12 * cases.length);
  });

  test("the bound from set cover holds, and is about as high as the Lagrangian one", async () => {
    let [priced, linear] = [0, 0];
    for (const one of cases) {
      const dual = dualOf(one);
      if (dual.perPrice + dual.perColumn === 0) continue;
      const { bound } = await follow(pricedChoices(one.problem, dual, 8, COUNTED));
      expect(bound).toBeLessThanOrEqual(one.least + 1e-9);
      priced += bound;
      linear += boundOf(one.problem, dual);
    }
    expect(priced).toBeGreaterThan(0.995 * linear);
  });

  test("branch and bound and HiGHS each prove the best", async () => {
    for (const one of cases) {
      const { problem, best } = one;
      const branched = finish(branchOnCoverage({ problem, best }));
      const proof = await proveCoverage({ problem, known: { best, bound: 0 } }, unlimited, loadHighs);
      expect(branched.isProven).toBe(true);
      for (const value of [objective(one, branched.best.cover), objective(one, proof.best.cover), proof.bound]) {
        expect(value).toBeCloseTo(one.least, 9);
      }
      if (proof.isCheapest) expect(branched.best.cost).toBeCloseTo(proof.best.cost, 9);
    }
  });

  test("on larger instances the plan agrees with HiGHS on the whole, with a time limit and without", async () => {
    for (const seed of range(4)) {
      const one = drawn(seed, 150, limitsOf);
      const known = { best: one.best, bound: 0 };
      const whole = await proveCoverage({ problem: one.problem, known, millis: 1e6 }, () => 1e6, loadHighs);
      for (const millisLeft of [unlimited, countdown(3000)]) {
        const { best, bound } = await follow(solveCoverage(one.problem, known, { ...COUNTED, millisLeft }), millisLeft);
        for (const value of [objective(one, best.cover), bound]) expect(value).toBeCloseTo(whole.bound, 6);
      }
    }
  });
});

test("a row that thousands of chosen columns cover does not spoil the bound", () => {
  const rows = [range(3000), ...range(3000).map((column) => [column])];
  const whole = (values) => ({ values: Float64Array.from(values), isWhole: true });
  const problem = {
    instance: instanceOfRows(adjacencyOf(rows), 3000),
    worths: whole(rows.map((_, row) => 1 + (row % 10))),
    prices: whole(range(3000).fill(1)),
    maxSize: 2400,
    maxCost: NONE,
  };
  const best = finish(fit({ problem, first: new Uint8Array(3000), seed: 1 }, unlimited));
  expect(boundOf(problem, finish(coverageDual({ problem, best, sweeps: 200 }, unlimited)))).toBe(300 * 1 + 300 * 2);
});
