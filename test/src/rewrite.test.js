import { describe, expect, test } from "vitest";
import { Decomposer } from "../../dist/src/set-cover/decomposition/decomposer.js";
import { componentAt } from "../../dist/src/set-cover/model/components.js";
import { kernelOf } from "../../dist/src/set-cover/reduce/kernel.js";
import { cutOffSides } from "../../dist/src/set-cover/rewrite/cut-vertices.js";
import { foldedKernelOf, unfolded } from "../../dist/src/set-cover/rewrite/folded-kernel.js";
import { fold } from "../../dist/src/set-cover/rewrite/folding.js";
import { Rewriting } from "../../dist/src/set-cover/rewrite/rewriting.js";
import { Confinement } from "../../dist/src/set-cover/rewrite/unconfined.js";
import { finish, unlimited } from "../support/core.js";
import {
  ample,
  COSTS,
  costIn,
  expectMinimum,
  forSeeds,
  leastCost,
  meshRows,
  problemOf,
  randomRows,
} from "../support/exact.js";
import { range } from "../support/graphs.js";
import { componentsOf, isCover, toInstance } from "../support/set-cover.js";

/** A minimum cover of what is left gives one of the whole, and any other cover gives a cover. */
function expectUndone(problem, kernel, least, random) {
  const { components } = kernel;
  const cover = new Uint8Array(components.origin.length);
  for (const index of range(components.count)) {
    cover.set(
      finish(new Decomposer(random).solve(componentAt(components, index), ample())),
      components.firstColumn[index],
    );
  }
  expectMinimum(problem, unfolded(kernel, cover), least);
  const costs = components.costs && Array.from(components.costs.values);
  expect(kernel.offset + costIn({ costs }, cover)).toBeCloseTo(least, 8);
  const larger = cover.map((one) => one | (random.below(3) === 0));
  const whole = unfolded(kernel, larger);
  expect(isCover(problem, whole)).toBe(true);
  expect(costIn(problem, whole)).toBeLessThan(kernel.offset + costIn({ costs }, larger) + 1e-8);
}

const withPairs = (random) => randomRows(random, 16, 16 + random.below(14), [2, 2, 2, 3], 5 + random.below(12));

/** Blocks that share one row or one column with an earlier one. */
function blocks(random) {
  const rows = [];
  for (let block = 0; block < 4; block++) {
    const own = randomRows(random, 5, 6, [2, 3]).map((row) => row.map((column) => column + 5 * block));
    const earlier = rows[random.below(rows.length)];
    if (earlier && random.below(2)) rows.push([earlier[0], earlier[1], ...own.pop().slice(random.below(2))]);
    else if (earlier) own.push([earlier[0], own[0][0]], [earlier[0], own[1][0], 5 * block + ((own[1][0] + 1) % 5)]);
    rows.push(...own);
  }
  return rows;
}

const RULES = {
  folding: [
    withPairs,
    (rewriting) =>
      range(rewriting.rowCount).filter(
        (row) => rewriting.rows.size[row] === 2 && fold(rewriting, row) && !rewriting.reduction.propagate(),
      ).length,
  ],
  "unconfined columns": [
    withPairs,
    (rewriting) => {
      const [{ columns, reduction }, confinement] = [rewriting, new Confinement(rewriting)];
      const chosen = range(columns.size.length).find(
        (column) => columns.size[column] > 0 && confinement.isUnconfined(column),
      );
      if (chosen !== undefined) reduction.choose(chosen);
      return Number(chosen !== undefined);
    },
  ],
  "cut vertices": [blocks, (rewriting, random) => finish(cutOffSides(rewriting, new Decomposer(random), ample()))],
};

describe.each(Object.keys(COSTS))("with %s costs", (kind) => {
  const rules = Object.keys(RULES).filter((rule) => kind !== "fractional" || rule === "unconfined columns");

  test.each(rules)("the rule of %s keeps the minimum, and is undone", (rule) => {
    const [draw, apply] = RULES[rule];
    let applied = 0;
    forSeeds(300, (random) => {
      const { components, problem } = componentsOf(problemOf(draw(random), COSTS[kind], random));
      const rewriting = new Rewriting(components);
      if (apply(rewriting, random) > 0) applied++;
      const { instance, reduction, spent, log } = rewriting;
      const kernel = finish(kernelOf(instance, unlimited, reduction));
      const offset = spent.reduce((sum, one) => sum + one, costIn({ costs: instance.costs?.values }, kernel.occupied));
      expectUndone(problem, { ...kernel, offset, undoSteps: log.steps() }, leastCost(problem), random);
    });
    expect(applied).toBeGreaterThan(100);
  });

  test("all rules together keep the minimum of instances that only the dynamic program can check", () => {
    let [before, after] = [0, 0];
    forSeeds(60, (random) => {
      const rows = random.below(2) ? meshRows(random, 9, 30, 0.3) : randomRows(random, 200, 330, [2, 2, 2, 3], 12);
      const { components, problem } = componentsOf(problemOf(rows, COSTS[kind], random));
      const least = costIn(problem, finish(new Decomposer(random).reduceAndSolve(toInstance(problem), ample())));
      const kernel = finish(foldedKernelOf(components, unlimited));
      expectUndone(problem, kernel, least, random);
      before += finish(kernelOf(toInstance(problem), unlimited)).components.origin.length;
      after += kernel.components.origin.length;
    });
    // With such costs the plain rules leave nothing.
    if (kind !== "widely spread") expect(after).toBeLessThan(before);
  });
});
