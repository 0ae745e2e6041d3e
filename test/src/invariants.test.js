// What the solver keeps incrementally is recomputed after every step. Each check is also shown a corrupted state.

import { describe, expect, test } from "vitest";
import { groupsOf } from "../../dist/src/connected/model.js";
import { adjacencyOf } from "../../dist/src/graph/csr.js";
import { fit } from "../../dist/src/max-coverage/greedy-swaps.js";
import { CoverageState } from "../../dist/src/max-coverage/model.js";
import { anneal } from "../../dist/src/max-coverage/simulated-annealing.js";
import { hybrid } from "../../dist/src/paper/greedy.js";
import { PartialCover } from "../../dist/src/paper/partial-cover.js";
import { solve } from "../../dist/src/plans/solve.js";
import { Oll } from "../../dist/src/sat/oll.js";
import { NO_CLAUSE } from "../../dist/src/sat/propagator.js";
import { Solver } from "../../dist/src/sat/solver.js";
import { Walk } from "../../dist/src/sat/walk.js";
import { Residual } from "../../dist/src/set-cover/decimation/residual.js";
import { searchStateOf } from "../../dist/src/set-cover/local-search/multicover-state.js";
import { search } from "../../dist/src/set-cover/local-search/row-weighting.js";
import { Swaps } from "../../dist/src/set-cover/local-search/swaps.js";
import { WeightedSwaps } from "../../dist/src/set-cover/local-search/weighted-swaps.js";
import { Reduction } from "../../dist/src/set-cover/reduce/reductions.js";
import { foldedKernelOf } from "../../dist/src/set-cover/rewrite/folded-kernel.js";
import { Rewriting } from "../../dist/src/set-cover/rewrite/rewriting.js";
import { Placement } from "../../dist/src/tasks/moves/placement.js";
import { Random } from "../../dist/src/util/random.js";
import { finish, follow, toDigraph, unlimited } from "../support/core.js";
import { COSTS, costIn, forSeeds, meshRows, problemOf, randomClauses, randomRows } from "../support/exact.js";
import { range } from "../support/graphs.js";
import { checkAfter, close, importExposing, listOf } from "../support/invariants/common.js";
import {
  checkCandidates,
  checkConnectedSearch,
  checkCoverageState,
  checkEveryMove,
  checkIndependentSearch,
  checkPlacement,
  checkSaved,
  checkSearchState,
} from "../support/invariants/local-search.js";
import {
  checkEveryReduction,
  checkPartialCover,
  checkQueued,
  checkReduction,
  checkResidual,
  checkRewriting,
  minimumCheckOf,
} from "../support/invariants/reductions.js";
import { checkEverySatStep, checkLearnt, checkPropagated, checkSolver, checkWalk } from "../support/invariants/sat.js";
import { reaches } from "../support/rules.js";
import { componentsOf, toInstance } from "../support/set-cover.js";

const independent = await importExposing("src/independent/search.js", "Search");
const connected = await importExposing("src/connected/search.js", "Search");

const ones = (length) => new Uint8Array(length).fill(1);
const instanceOf = (problem) => ({
  ...toInstance(problem),
  demands: problem.demands && Int32Array.from(problem.demands),
});
const fewest = (...calls) => Math.min(...calls.flatMap(Object.values));
const KINDS = Object.keys(COSTS).flatMap((costs) => [1, 3].map((demand) => [costs, demand]));

function drawProblem(random, rows, costs = "unit", mostDemand = 1) {
  const problem = problemOf(rows, COSTS[costs], random);
  const demandOf = (row) => 1 + random.below(Math.min(row.length, mostDemand));
  return { ...problem, demands: mostDemand > 1 ? problem.rows.map(demandOf) : undefined };
}

const sparseProblem = (random, ...kind) => drawProblem(random, randomRows(random, 30, 45, [2, 3, 4, 6]), ...kind);
const drawGraph = (random, n, arcCount) => ({ n, arcs: randomRows(random, n, arcCount, [2]) });

/** The input of an annealing over the dominating sets of an undirected graph, with conflicts and links alike. */
function annealingOn(random, costs) {
  const neighbours = range(30).map(() => new Set());
  for (const [one, other] of drawGraph(random, 30, 50).arcs) {
    neighbours[one].add(other);
    neighbours[other].add(one);
  }
  const rows = neighbours.map((others, node) => [node, ...others]);
  const links = adjacencyOf(neighbours.map((others) => [...others].sort((a, b) => a - b)));
  const parts = groupsOf(links, ones(30));
  const instance = {
    ...toInstance({ columnCount: 30, rows, costs: COSTS[costs] && rows.map(() => COSTS[costs](random)) }),
    conflicts: links,
    links,
    parts,
    usable: parts,
    rowsInPart: Int32Array.from(range(parts.count), (part) => listOf(parts.members, part).length),
  };
  return {
    instance,
    first: ones(30),
    seed: random.below(1000),
    work: 20_000,
    millis: unlimited(),
    bound: 0,
    temperature: 0.5,
  };
}

function solverOf(count, clauses) {
  const solver = new Solver(count);
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

describe("the local search keeps its invariants after every move", () => {
  test.each(KINDS)("of row weighting, with %s costs and demands up to %i", (costs, demand) => {
    const sample = instanceOf(sparseProblem(new Random(1), costs, demand));
    const { moves, others, saves } = checkEveryMove(searchStateOf(sample).state.constructor);
    const steps = checkAfter(sample.costs ? WeightedSwaps : Swaps, ["step"], checkCandidates);
    forSeeds(2, (random) => {
      const problem = sparseProblem(random, costs, demand);
      const [instance, best] = [instanceOf(problem), ones(problem.columnCount)];
      const firstCost = costIn(problem, best);
      const resets = others.reset;
      // It is asked after every merge. It goes on until each of the three phases has had a turn.
      const allows = (_, saved) => {
        const held = problem.rows.map((row) => row.filter((column) => best[column]).length);
        expect(held.filter((count, row) => count < (problem.demands?.[row] ?? 1))).toEqual([]);
        close(firstCost - (saved * firstCost) / best.length, costIn(problem, best), "cost of the best cover");
        return others.reset < resets + 5;
      };
      finish(search(instance, best, { bound: 0, allows }, random));
    });
    expect(fewest(moves, steps)).toBeGreaterThan(1000);
    expect(fewest(others, saves)).toBeGreaterThan(2);
  });

  describe.each(["unit", "fractional"])("with %s costs", (costs) => {
    test.each([
      ["independent", independent.searchIndependent, independent.Search, checkIndependentSearch],
      ["connected", connected.searchConnected, connected.Search, checkConnectedSearch],
    ])("of the annealing over %s covers", (_, run, Search, check) => {
      const { moves } = checkEveryMove();
      const steps = checkAfter(Search, ["step"], check);
      forSeeds(10, (random) => finish(run(annealingOn(random, costs), unlimited)));
      expect(fewest(moves, steps)).toBeGreaterThan(500);
    });

    test.each([{ maxSize: 5 }, { maxCost: 12 }, { maxSize: 4, maxCost: 12 }, { mostMissed: 20 }])(
      "of maximum coverage under %o",
      (limits) => {
        checkEveryMove();
        const moves = checkAfter(CoverageState, ["add", "remove"], checkCoverageState);
        forSeeds(3, (random) => {
          const instance = instanceOf(sparseProblem(random, costs));
          const amounts = (count) => ({
            values: Float64Array.from(range(count), () => 1 + random.below(5)),
            isWhole: true,
          });
          const [worths, prices] = [instance.rowCount, instance.columnCount].map(amounts);
          const problem = { instance, worths, prices, maxSize: unlimited(), maxCost: unlimited(), ...limits };
          const input = { problem, seed: random.below(1000), first: ones(instance.columnCount) };
          const { cover } = finish(fit(input, unlimited));
          const schedule = { startTemperature: 0.5, usualWorth: 3, work: 150_000, millis: unlimited(), bound: 0 };
          finish(anneal({ ...input, ...schedule, rates: { perPrice: 1, perColumn: 1 }, first: cover }, unlimited));
        });
        expect(fewest(moves)).toBeGreaterThan(500);
      },
    );
  });

  test.each([1, 2])("near the last monitors, at %i hops", async (hops) => {
    const random = new Random(hops);
    const graph = drawGraph(random, 24, 36);
    const reach = reaches({ ...graph, hops });
    const flips = checkAfter(Placement, ["flip"], (placement) => checkPlacement(placement, reach));
    const rules = { hops, costs: { values: Float64Array.from(reach, () => COSTS.fractional(random)), isWhole: false } };
    const moveLimit = { from: Uint8Array.from(reach, () => random.below(2)), most: 6 };
    const options = { algorithm: "auto", seed: 1, millisLeft: unlimited, threads: 1, mostEntries: 1e8, moveLimit };
    await follow(solve({ graph: toDigraph(graph), rules }, options));
    expect(fewest(flips)).toBeGreaterThan(500);
  });
});

describe("the reductions keep their invariants after every step", () => {
  test.each(KINDS)("and the minimum after every rule, with %s costs and demands up to %i", (costs, demand) => {
    let checkMinimum;
    const { steps, rules } = checkEveryReduction((reduction) => checkMinimum(reduction));
    forSeeds(40, (random) => {
      const problem = drawProblem(
        random,
        randomRows(random, 12, 8 + random.below(10), [1, 2, 2, 3, 3, 4, 5], 6),
        costs,
        demand,
      );
      checkMinimum = minimumCheckOf(problem);
      finish(new Reduction(instanceOf(problem)).run());
    });
    expect(fewest(steps)).toBeGreaterThan(50);
    expect(demand > 1 ? rules.chooseIfDominant : rules.dropRowsContaining).toBeGreaterThan(300);
  });

  test.each(Object.keys(COSTS))("and the minimum after every rewriting, with %s costs", (costs) => {
    let checkMinimum;
    let whole;
    // The first reduction is that of the whole instance. Later ones solve its sides.
    const calls = checkEveryReduction((reduction, rewriting) => {
      whole ??= reduction;
      if (reduction === whole) checkMinimum(reduction, rewriting);
    });
    forSeeds(40, (random) => {
      const rows = randomRows(random, 16, 22 + random.below(10), [2, 2, 2, 3], 5 + random.below(12));
      const { components, problem } = componentsOf(drawProblem(random, rows, costs));
      [checkMinimum, whole] = [minimumCheckOf(problem), undefined];
      finish(foldedKernelOf(components, unlimited));
    });
    expect(calls.rules.propagate).toBeGreaterThan(0);
    if (costs === "unit" || costs === "whole") expect(fewest(calls.rewrites)).toBeGreaterThan(5);
    if (costs === "whole") expect(fewest(calls.costs)).toBeGreaterThan(5);
  });

  test("on a mesh with hubs, whose long lists are swept lazily", () => {
    const { steps, rewrites } = checkEveryReduction();
    forSeeds(5, (random) => {
      const rows = meshRows(random, 9, 9, 0.3).map((row) => (random.below(4) > 0 ? [...row, 81] : row));
      const pairs = randomRows(random, 40, 60, [2]).map((row) => row.map((column) => column + 82));
      const { components } = componentsOf(drawProblem(random, [...rows, range(60), ...pairs]));
      finish(foldedKernelOf(components, unlimited));
    });
    expect(fewest(steps, rewrites)).toBeGreaterThan(5);
  });

  test.each(KINDS)("in greedy set cover, with %s costs and demands up to %i", (costs, demand) => {
    let problem;
    const steps = checkAfter(Residual, ["take", "removeLeaf"], (residual) => checkResidual(residual, problem.demands));
    forSeeds(20, (random) => {
      problem = sparseProblem(random, costs, demand);
      new Residual(instanceOf(problem)).finishGreedily(random);
    });
    expect(fewest(steps)).toBeGreaterThan(50);
  });

  test("in the paper's leaf removal", () => {
    const steps = checkAfter(PartialCover, ["occupy", "release"], checkPartialCover);
    forSeeds(60, (random) => finish(hybrid(new PartialCover(toDigraph(drawGraph(random, 40, 90))), random)));
    expect(fewest(steps)).toBeGreaterThan(200);
  });
});

describe("the SAT solvers keep their invariants after every step", () => {
  test("under assumptions, with clauses added between calls", () => {
    const { propagations, steps } = checkEverySatStep();
    forSeeds(25, (random) => {
      const solver = solverOf(30, randomClauses(random, 30, 100));
      for (const assumptions of randomClauses(random, 30, 6, [0, 1, 3, 5])) {
        finish(solver.solve(assumptions));
        for (const clause of randomClauses(random, 30, 3, [1, 2, 3, 3, 6])) solver.addClause(clause);
      }
    });
    expect(Math.min(propagations.propagate, steps.learn, steps.failAt)).toBeGreaterThan(10);
  });

  test("through restarts, the halving of clauses and the rescaling of activities", () => {
    const { steps } = checkEverySatStep();
    forSeeds(3, (random) => {
      const solver = solverOf(40, randomClauses(random, 40, 400, [4]));
      solver.activities.increment = 1e99;
      for (let call = 0; call < 2; call++) {
        solver.nextHalving = solver.conflicts + 60;
        finish(solver.solve([], 130));
      }
    });
    expect(steps.halve).toBeGreaterThan(1);
    expect(steps.learn).toBeGreaterThan(200);
  });

  test("in MaxSAT, which adds variables", () => {
    const { steps } = checkEverySatStep();
    forSeeds(5, (random) => {
      const { columnCount, rows, costs } = sparseProblem(random, "whole");
      const solver = solverOf(
        columnCount,
        rows.map((row) => row.map((column) => 2 * column)),
      );
      let cost = 1000;
      const offer = (values) => {
        cost = Math.min(cost, costIn({ costs }, values.subarray(0, columnCount)));
      };
      const weights = new Map(costs.map((weight, column) => [2 * column, weight]));
      finish(new Oll(solver, weights, 0, { cost: () => cost, offer }).run());
    });
    expect(steps.assume).toBeGreaterThan(100);
  });

  test("in probSAT", () => {
    const flips = checkAfter(Walk, ["run"], checkWalk);
    forSeeds(10, (random) => {
      const walk = new Walk(randomClauses(random, 30, 130, [2, 3, 3, 4]), new Uint8Array(30));
      // The least work is one flip.
      for (let flip = 0; flip < 300 && walk.fewestFalse > 0; flip++) walk.run(1, random);
    });
    expect(fewest(flips)).toBeGreaterThan(1000);
  });
});

describe("a corrupted state is found", () => {
  const stateOf = (demand) => (random) => {
    const instance = instanceOf(sparseProblem(random, "whole", demand));
    const { state, candidates } = searchStateOf(instance);
    state.reset(
      Uint8Array.from(range(instance.columnCount), (column) => column % 2),
      3,
    );
    return Object.assign(state, { candidates, saved: state.isChosen.slice() });
  };
  const RING = { columnCount: 6, rows: range(6).map((column) => [column, (column + 1) % 6]) };
  const ring = () => new Reduction(instanceOf({ ...RING, demands: RING.rows.map(() => 1) }));
  /** Variable 0 is decided, which forces variable 1 by the first clause. */
  function decided() {
    const solver = solverOf(5, [
      [0, 2],
      [4, 6, 8],
      [5, 7, 8],
    ]);
    solver.assume([]);
    solver.decide();
    solver.propagator.propagate();
    return solver;
  }
  const firstChosen = ({ state }) => state.chosen.items[0];

  /** For each kind of state: how to make a sound one, its check, and for each message a corruption that causes it. */
  const CASES = {
    "search state": [
      stateOf(1),
      (state) => [checkSearchState(state), checkCandidates(state), checkSaved(state, state.saved)],
      {
        "count of row 3": (state) => state.count[3]++,
        "coverers of row 3": (state) => state.coverers[3]++,
        "score of column 2": (state) => state.score[2]++,
        "weight below 1": (state) => state.weight.fill(0),
        cost: (state) => state.cost++,
        "chosen lacks 1": (state) => state.chosen.delete(1),
        "size of uncovered": (state) => state.uncovered.size++,
        "flag in journal": (state) => state.journal.isWaiting[2]++,
        regained: (state) => state.candidates.regained[2]++,
        "saved column 2": (state) => state.saved[2]++,
      },
    ],
    "search state with demands": [stateOf(3), checkSearchState, { chosenOf: (state) => state.chosenOf.fill(0) }],
    "independent search": [
      (random) => new independent.Search(annealingOn(random, "unit").instance, undefined, random),
      checkIndependentSearch,
      {
        blockers: ({ blockers }) => blockers[0]++,
        conflict: (one) => one.flip(one.blockers.findIndex(Boolean)),
        "count of uncovered rows": (one) => one.flip(firstChosen(one)),
      },
    ],
    "connected search": [
      (random) => {
        const one = new connected.Search(annealingOn(random, "unit").instance, ones(30), random);
        one.beginPass();
        return one;
      },
      checkConnectedSearch,
      {
        supports: ({ supports }) => supports[0]++,
        "count of roots": ({ heights, supports }) => [heights.fill(1), supports.fill(0)],
      },
    ],
    placement: [
      () => {
        const [graph, from] = [toDigraph({ n: 2, arcs: [[0, 1]] }), Uint8Array.of(0, 1)];
        const problem = { graph, rules: { hops: 1 }, demands: Int32Array.of(1, 1), from };
        return new Placement(problem, from.slice(), Int32Array.of(0, 1));
      },
      (placement) => checkPlacement(placement, [[0, 1], [1]]),
      {
        observers: ({ observers }) => observers[1]++,
        "lacking lacks 0": ({ lacking }) => lacking.delete(0),
        size: (placement) => placement.size++,
        moves: (placement) => placement.moves++,
        cost: ({ costSum }) => costSum.add(1),
      },
    ],
    reduction: [
      ring,
      (reduction) => [checkReduction(reduction), checkQueued(reduction.rows, []), minimumCheckOf(RING)(reduction)],
      {
        "size of row 0": ({ rows }) => rows.size[0]++,
        "members out of order": ({ rows }) => rows.members.subarray(0, 2).reverse(),
        signature: ({ columns }) => columns.signature.fill(0),
        "entry is stored only in row 0": ({ columns }) => columns.start[0]++,
        "live chosen column": ({ chosen }) => chosen[0]++,
        "impossible demand": ({ demands }) => demands.fill(3),
        "changed, but not queued": ({ rows }) => rows.short.take(),
        "minimum is 4": (reduction) => [reduction.choose(0), reduction.choose(1)],
      },
    ],
    rewriting: [
      () => new Rewriting(componentsOf(RING).components),
      (one) => [checkRewriting(one), minimumCheckOf(componentsOf(RING).problem)(one.reduction, one)],
      {
        "no room for column": ({ limit }) => limit[0]++,
        "no room for row": (rewriting) => rewriting.rowCount--,
        "minimum is 4": ({ spent }) => spent.push(1),
        "minimum misses row": ({ log }) => log.add([], [~0, ~1], []),
        "minimum after undoing": ({ log }) => log.add([], [0, 1], []),
      },
    ],
    residual: [
      () => new Residual(instanceOf({ ...RING, demands: RING.rows.map(() => 1) })),
      checkResidual,
      {
        lack: ({ lack }) => lack[0]++,
        options: ({ options }) => options[0]++,
        gain: ({ gain }) => gain[0]++,
        uncoveredCount: (residual) => residual.uncoveredCount--,
        entriesLeft: (residual) => residual.entriesLeft--,
      },
    ],
    "partial cover": [
      (random) => new PartialCover(toDigraph(drawGraph(random, 20, 20))),
      checkPartialCover,
      {
        observed: ({ occupied }) => occupied[0]++,
        unobservedSuccessors: ({ unobservedSuccessors }) => unobservedSuccessors[0]++,
        predecessorsLeft: ({ predecessorsLeft }) => predecessorsLeft[0]++,
        "a rule fits": (cover) => cover.takePending(),
        isPending: (cover) => cover.pendingCount--,
        unobservedCount: (cover) => cover.unobservedCount--,
      },
    ],
    "SAT solver": [
      decided,
      (solver) => [checkSolver(solver), checkPropagated(solver.propagator, NO_CLAUSE)],
      {
        "value of literal 4": ({ propagator }) => propagator.values[4]++,
        "level of variable 1": ({ propagator }) => propagator.levels[1]--,
        "twice on the trail": ({ propagator }) => propagator.assign(2, 0),
        "being a decision": ({ propagator }) => propagator.assign(8, NO_CLAUSE),
        "reason does not force variable 4": ({ propagator }) => propagator.assign(8, 5),
        "not two watches": ({ propagator }) => propagator.watchEnds.fill(0, 4, 5),
        "stray watch": ({ propagator }) => propagator.watch(8, 5, 4),
        "wrong blocker": ({ propagator }) => propagator.watches[4][1]++,
        "propagation has missed": ({ propagator }) => propagator.store([0, 8], 0),
        "heap out of order": ({ activities }) => activities.activity[activities.heap[1]]++,
        "heap lacks unassigned": ({ activities }) => range(2).map(() => activities.take()),
        "analysis has left a mark": ({ analysis }) => analysis.marks[3]++,
      },
    ],
    "learnt clause": [
      () =>
        Object.assign(
          solverOf(3, [
            [0, 2],
            [0, 3],
          ]),
          { analysis: { learnt: [0] } },
        ),
      checkLearnt,
      { "learnt clause does not follow": ({ analysis }) => analysis.learnt.fill(4) },
    ],
    walk: [
      (random) => new Walk(randomClauses(random, 10, 40), new Uint8Array(10)),
      checkWalk,
      {
        trueCount: ({ trueCount }) => trueCount[0]++,
        keepers: ({ keepers }) => keepers[0]++,
        breaks: ({ breaks }) => breaks[0]++,
        "changed lacks": ({ best }) => best[0]++,
        fewestFalse: (walk) => walk.fewestFalse++,
        "falseClauses lacks": ({ falseClauses }) => falseClauses.size--,
      },
    ],
  };

  describe.each(Object.entries(CASES))("in a %s", (_, [make, check, corruptions]) => {
    test.each(Object.entries(corruptions))("%s", (message, corrupt) => {
      const state = make(new Random(1));
      check(state);
      corrupt(state);
      expect(() => check(state)).toThrow(`Broken invariant: ${message}`);
    });
  });
});
