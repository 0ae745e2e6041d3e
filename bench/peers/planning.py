"""For `npm run bench -- --planning`: `planning.py NAME DEADLINE FOLDER < problem.json`.

The deadline is in milliseconds since 1970. Row i of a problem lists the observers of node i. Each set and bound is
printed as a line of JSON when it is found, so none is lost if the process is stopped.
"""

import json
import math
import sys
import time

import highspy
import numpy

NAME, DEADLINE, FOLDER = sys.argv[1:]
PROBLEM = json.load(sys.stdin)
QUESTION, VALUE, WORTH, COST, ROWS = (PROBLEM[key] for key in ("question", "value", "worth", "cost", "rows"))
COUNT = len(ROWS)
NODES = list(range(COUNT))
ONES = [1] * COUNT
# Every objective is a whole number, so a gap below 1 is a proof.
GAP = 0.99
# Solvers minimize, so they get worth with a minus.
SIGN = -1 if QUESTION in ("maxSize", "maxCost") else 1

Row = tuple[list[int], list[float], float, float]


def say(**message: object) -> None:
    print(json.dumps({"at": 1000 * time.time(), **message}), flush=True)


def say_set(values) -> None:
    say(set=[node for node, value in enumerate(values) if value > 0.5])


def seconds_left() -> float:
    return max(float(DEADLINE) / 1000 - time.time(), 0.01)


def model_of(objective: list[float], upper: list[float], rows: list[Row]) -> highspy.Highs:
    """The first columns say which nodes are monitors, and only they are integers."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.addVars(len(upper), numpy.zeros(len(upper)), numpy.array(upper, float))
    highs.changeColsCost(len(upper), numpy.arange(len(upper)), numpy.array(objective, float))
    highs.changeColsIntegrality(COUNT, numpy.arange(COUNT), numpy.ones(COUNT, numpy.uint8))
    columns, factors, least, most = zip(*rows)
    starts = numpy.cumsum([0, *map(len, columns)])
    highs.addRows(len(rows), least, most, starts[-1], starts[:-1], numpy.concatenate(columns), numpy.concatenate(factors))
    return highs


def run(highs: highspy.Highs) -> None:
    for option, value in {"time_limit": seconds_left(), "mip_rel_gap": 0.0, "mip_abs_gap": GAP}.items():
        highs.setOptionValue(option, value)
    highs.run()


def has_set(highs: highspy.Highs) -> bool:
    return highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible


def run_aloud(highs: highspy.Highs, monitors: list[int]) -> None:
    """`monitors` has the column of each node."""
    highs.cbMipImprovingSolution += lambda event: say_set(numpy.array(event.data_out.mip_solution)[monitors])
    run(highs)
    if has_set(highs):
        say_set(numpy.array(highs.getSolution().col_value)[monitors])
    if math.isfinite(bound := highs.getInfo().mip_dual_bound):
        say(bound=SIGN * bound)


def cover(observers: list[list[int]]) -> list[Row]:
    return [(row, [1] * len(row), 1, math.inf) for row in observers]


def partial_cover() -> highspy.Highs:
    """Church and ReVelle's model: a further column for each node says that it is observed."""
    rows: list[Row] = [
        ([*row["observers"], COUNT + node], [1] * len(row["observers"]) + [-1], 0, math.inf)
        for node, row in enumerate(ROWS)
    ]
    if QUESTION == "minCoverage":
        rows.append(([COUNT + node for node in NODES], WORTH, math.ceil(VALUE * sum(WORTH) - 1e-9), math.inf))
        return model_of(COST + [0] * COUNT, ONES + ONES, rows)
    rows.append((NODES, COST if QUESTION == "maxCost" else ONES, 0, VALUE))
    return model_of([0] * COUNT + [-worth for worth in WORTH], ONES + ONES, rows)


def centers() -> highspy.Highs:
    """The textbook's model: a column for the distance, and one for each pair, which says that one serves the other."""
    rows: list[Row] = [(NODES, ONES, 0, VALUE)]
    end = COUNT + 1
    for row in ROWS:
        pairs = list(range(end, end + len(row["observers"])))
        end += len(pairs)
        rows.append((pairs, [1] * len(pairs), 1, 1))
        rows.append(([*pairs, COUNT], [*row["distances"], -1], -math.inf, 0))
        rows.extend(([observer, pair], [1, -1], 0, math.inf) for observer, pair in zip(row["observers"], pairs))
    pair_count = end - COUNT - 1
    return model_of([0] * COUNT + [1] + [0] * pair_count, ONES + [math.inf] + [1] * pair_count, rows)


def by_highs() -> None:
    if QUESTION == "maxDistance":
        highs = model_of(ONES, ONES, cover([row["observers"] for row in ROWS]))
    else:
        highs = centers() if QUESTION == "centers" else partial_cover()
    run_aloud(highs, NODES)


def distance_matrix() -> numpy.ndarray:
    """Targets by observers. Where only reach matters, 0 is within it and 1 is not."""
    # No set that observes every node needs this distance, and a model can hold no infinity.
    beyond = 1 + max(max(row["distances"], default=0) for row in ROWS)
    matrix = numpy.full((COUNT, COUNT), float(beyond))
    for node, row in enumerate(ROWS):
        matrix[node, row["observers"]] = row["distances"] or 0
    return matrix


def by_bisection() -> None:
    """As a specialist would solve p-center: it asks of one distance after another whether p monitors cover all."""
    matrix = distance_matrix()
    distances = numpy.unique(matrix)
    low, high = 0, len(distances)
    while low < high:
        middle = (low + high) // 2
        rows = cover([numpy.flatnonzero(row).tolist() for row in matrix <= distances[middle]])
        highs = model_of(ONES, ONES, [*rows, (NODES, ONES, 0, VALUE)])
        highs.setOptionValue("mip_max_improving_sols", 1)
        run(highs)
        if has_set(highs):
            chosen = numpy.array(highs.getSolution().col_value) > 0.5
            say_set(chosen)
            high = int(numpy.searchsorted(distances, matrix[:, chosen].min(axis=1).max()))
        elif highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            low = middle + 1
            say(bound=distances[low])
        else:
            return
    say(bound=distances[low])


def spopt_model():
    from spopt.locate import LSCP, MCLP, PCenter

    matrix = distance_matrix()
    if QUESTION == "maxDistance":
        return LSCP.from_cost_matrix(matrix, 0)
    # spopt places exactly that many.
    size = min(int(VALUE), COUNT)
    if QUESTION == "maxSize":
        return MCLP.from_cost_matrix(matrix, numpy.array(WORTH), 0, size)
    return PCenter.from_cost_matrix(matrix, size)


def by_spopt_with_highs() -> None:
    import pulp

    model = spopt_model()

    class Solver(pulp.HiGHS):
        def callSolver(self, lp: pulp.LpProblem) -> None:
            run_aloud(lp.solverModel, [variable.index for variable in model.fac_vars])

    model.problem.solve(Solver(msg=False))


def by_spopt_with_cbc() -> None:
    """CBC gives its set only when it ends."""
    import pulp

    model = spopt_model()
    solver = pulp.PULP_CBC_CMD(msg=False, timeLimit=seconds_left(), gapRel=0, gapAbs=GAP)
    solver.tmpDir = FOLDER
    model.problem.solve(solver)
    if model.problem.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
        say_set(variable.value() for variable in model.fac_vars)
    if model.problem.sol_status == pulp.LpSolutionOptimal:
        say(bound=model.problem.objective.value() - SIGN * GAP)


{
    "highs": by_highs,
    "highs-bisection": by_bisection,
    "spopt-highs": by_spopt_with_highs,
    "spopt-cbc": by_spopt_with_cbc,
}[NAME]()
