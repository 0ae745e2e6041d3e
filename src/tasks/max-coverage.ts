// The tasks that hand a maximum coverage problem to a search, to HiGHS or to the methods for set cover.

import { listAt } from "../graph/csr.js";
import { type Proof, proveObjective, proveTies } from "../max-coverage/integer-program.js";
import { type Choice, type MaxCoverage, objectiveOf } from "../max-coverage/model.js";
import { type AnnealInput, anneal } from "../max-coverage/simulated-annealing.js";
import { meets } from "../problem/costs.js";
import { checksFor, type HighsLoader, unlimitedChecks } from "../set-cover/exact/highs.js";
import { entryCount, type Rows, type SetCover } from "../set-cover/model/instance.js";
import { type Clock, within } from "../util/clock.js";
import { sharedIntegers } from "../util/shared-arrays.js";
import type { Work } from "../util/work.js";
import { type Board, countProvers, untilOver } from "./board.js";

/** With a board, it ends when the prover does. */
export function annealCoverage(input: AnnealInput & { board?: Board }, millisLeft: Clock): Work<Choice> {
  return anneal(input, untilOver(input.board, millisLeft));
}

/** With `millis`, HiGHS gets that time. Without, it gets a counted effort, and goes on to the ties of a budget. */
export async function proveCoverage(
  { problem, known, millis, board }: { problem: MaxCoverage; known: Proof; millis?: number; board?: Board },
  millisLeft: Clock,
  loadHighs: HighsLoader,
): Promise<Proof> {
  const left = millis === undefined ? millisLeft : within(millis, millisLeft);
  const highs = await loadHighs();
  const checks = () => (millis === undefined ? checksFor(entryCount(problem.instance)) : unlimitedChecks());
  const isProven = ({ best, bound }: Proof): boolean => meets(objectiveOf(problem, best), bound);
  const proof = isProven(known) ? known : proveObjective(highs, problem, known, checks(), left);
  if (board && isProven(proof)) countProvers(board, -1);
  const hasTies = millis === undefined && problem.mostMissed === undefined && isProven(proof) && left() > 0;
  return hasTies ? proveTies(highs, problem, proof, checks(), left) : proof;
}

/** The instance's rows, each with a further column of its own. Those are numbered after the others. */
export function* withOwnColumns({ rowCount, columnCount, columnsOf }: SetCover): Work<Rows> {
  yield { stage: "Applying the rules", done: 0 };
  const start = sharedIntegers(rowCount + 1);
  const nodes = sharedIntegers(columnsOf.nodes.length + rowCount);
  for (let row = 0; row < rowCount; row++) {
    start[row + 1] = columnsOf.start[row + 1] + row + 1;
    nodes.set(listAt(columnsOf, row), start[row]);
    nodes[start[row + 1] - 1] = columnCount + row;
  }
  return { start, nodes };
}
