// The solver's tuning values, in one table as in CaDiCaL. They trade time and memory against the size of the set and
// the strength of its bound. A change can alter which set a seed gives, but not whether that set is valid.
//
// Rows, columns and entries are those of set-cover/model/instance.ts, and a line is a row or a column. A unit of work
// is about one read from memory and what follows from it. At a pause a method reports progress and checks its limits,
// so pausing more often stops it more promptly, and costs more.
//
// Not here: encodings, first sizes of arrays that grow, guards against rounding and overflow, and the terms by which a
// loop counts its own work. A file binds the values that it needs to constants, so that no loop reads this table.

export const TUNING = {
  /** Budgets of work (util/budget.ts). */
  budget: {
    /** Units of work that count as one millisecond. More lets a method start a larger job when time is short. */
    workPerMilli: 80_000,
  },

  /** Arrays that threads share (util/shared-arrays.ts). */
  sharedMemory: {
    /** Items from which an array is shared. Below this, copying it to a thread is cheaper than sharing it. */
    leastSharedLength: 1 << 12,
  },

  /** The classical reductions and the kernel (set-cover/reduce/). */
  reductions: {
    /** Members up to which a row or column is short. Longer ones are examined last, and within a limit of steps. */
    longestShortLine: 48,
    /** Steps that subset tests on long lines may take in all. More reduces further around hubs, and takes longer. */
    longLineSteps: 20_000_000,
    /** Further such steps for each entry. Without a limit, hubs would make the tests quadratic. */
    longLineStepsPerEntry: 40,
    /** Passes over an instance with demands. Each finds far less than the one before. */
    mostPasses: 8,
    /** Rows and columns examined between pauses. */
    linesBetweenPauses: 1 << 14,
    /** Stored members per live one above which a list is cleared of the dead before a scan. Less clears more often. */
    mostStoredPerLiveMember: 2,
    /** Rows, and columns, up to which a component is solved as soon as it is found. More leaves fewer components. */
    mostTinyLines: 24,
    /** Entries read, per entry, before branch and bound leaves a tiny component to the other methods. */
    tinyWorkPerEntry: 400,
  },

  /** The reductions that must be undone (set-cover/rewrite/). */
  rewriting: {
    /** Share of the lines that a pass must change to earn another. Less gives a smaller kernel, in more passes. */
    leastChangedShare: 0.002,
    /** Rows and columns examined between pauses. */
    linesBetweenPauses: 1 << 12,
    /** Work for solving the sides, the parts that a cut vertex separates. More removes more of them. */
    workForSides: 5_000_000,
    /** Further such work for each row. */
    workForSidesPerRow: 200,
    /** Work for one solution of one side. More solves wider sides, and leaves less for the others. */
    mostWorkPerSide: 1_000_000,
    /** Rows plus columns of the largest side that is tried. */
    mostLinesPerSide: 400,
    /** Rows that a funnel column may have besides the folded one. More finds more folds, and tests more pairs. */
    mostFunnelRows: 4,
    /** The same for the other column of the folded row. */
    mostPartnerRows: 32,
    /** Rows of a column that is still scanned for a subset of a new row. More finds more new rows redundant. */
    mostRowsToScan: 64,
    /** Columns of the longest row that a fold reads or makes. More allows more folds, and a denser kernel. */
    longestRow: 12,
    /** Net rows that a fold may add, counting redundant ones. Few are redundant, so a higher limit gains little. */
    mostSurplusUnions: 2,
    /** Columns assumed to be outside the cover in one test for an unconfined column. More looks further. */
    mostAssumedOut: 12,
    /** Members of the longest row or column that this test reads. More finds more at hubs, and takes longer. */
    longestList: 64,
    /** Rows allocated, as a multiple of the instance's. Folding stops when they are used up. */
    roomForRows: 2,
    /** Entries allocated for the rows' lists, as a multiple of the instance's. */
    roomForRowEntries: 4,
    /** Entries allocated for the columns' lists, as a multiple of the instance's. A list that grows is copied. */
    roomForColumnEntries: 6,
    /** Rows and entries added to that room, so that a tiny instance can fold too. */
    extraRoom: 64,
  },

  /** The test for a locally tree-like instance (set-cover/model/tree-like.ts). */
  treeLike: {
    /** Rows from which it explores. More makes the verdict depend less on the seed. */
    samples: 64,
    /** Entries read from each, per square root of the rows or columns. More meets cycles in random graphs too. */
    reachPerRootOfLines: 0.5,
    /** Entries read from each at least, in lines of mean length. With fewer, no cycle could show. */
    leastReachInLines: 4,
    /** Cycles per sample below which the instance is tree-like. More spares more instances the local search. */
    mostCyclesPerSample: 0.5,
    /** Entries from which a tree-like instance is given to no prover. */
    fewestEntriesToBeLarge: 50_000,
  },

  /** The Lagrangian bounds (set-cover/bounds/). */
  lagrangianBound: {
    /** Floor of a multiplier, as a share of its first value. From lower down it takes too many sweeps to recover. */
    leastMultiplierShare: 1e-3,
    /** Steps for each sweep asked for, with demands, where a step gains less. More gives a higher bound. */
    multicoverStepsPerSweep: 4,
    /** Typical ratio of a multiplier to a cost. More lengthens the dual steps, and shortens the primal ones. */
    multicoverStepRatio: 0.3,
  },

  /** Greedy set cover with leaf removal (set-cover/decimation/residual.ts). */
  greedy: {
    /** Columns tried as a replacement for a leaf. Without a limit, a hub's leaves would take quadratic time. */
    mostNeighboursTried: 64,
    /** Buckets for each doubling of gain per cost. 12 tells ratios 6% apart. More is finer, and slower. */
    bucketsPerDoubling: 12,
    /** Doublings above the least cost within which costs are told apart. 20 is a factor of a million. */
    mostCostDoublings: 20,
  },

  /** Decimation by belief propagation (set-cover/decimation/). Tuned on random graphs of density 2 to 200. */
  decimation: {
    /** Inverse temperature `x` for columns of one row. More favours small covers, but the messages settle worse. */
    baseX: 5.5,
    /** Added to `x` per natural logarithm of the columns' mean length. */
    xPerLogLength: 1.5,
    /** Limit of the cost by which `x` is divided, in mean costs of a chosen column. More gives a lower `x`. */
    mostCostOverMean: 2,
    /** Share of its last value that a message keeps. More calms oscillation, and needs more sweeps. */
    damping: 0.15,
    /** Sweeps before the first columns are chosen. More lets the messages settle further. */
    firstSweeps: 8,
    /** Sweeps in each later round. The time grows in proportion. */
    sweepsPerRound: 2,
    /** Most that a round chooses when time is short, as a share of the columns still needed. More is cruder. */
    largestShare: 0.2,
    /** Factor on the predicted time of the remaining rounds. More hurries sooner, and runs out of time less often. */
    timeMargin: 1.3,
    /** A round ends once its picks cover this many times its share of the rows, as one hub can. */
    mostRowsOverShare: 4,
    /** Share of live entries below which the dead are removed. That costs about four sweeps, and speeds later ones. */
    compactBelow: 0.55,
    /** Columns sorted by length together, a multiple of 4. More pads SIMD lanes less, but separates neighbours. */
    windowLength: 1024,
    /** Least excess of a first message over 1, in rows per entry. Up to 1 more is added at random. */
    leastFirstMessage: 0.5,
    /** Demand up to which a row's messages are exact, in time proportional to it. Above, they are mean-field. */
    mostExactDemand: 8,
    /** Random term in the logarithm of a column's weight, with demands. It breaks ties; more blurs the costs. */
    weightNoise: 0.01,
    /** Limit of `x` in the first messages, with demands. More starts them closer to 0. */
    mostXOfFirstMessages: 12,
  },

  /** Row weighting local search (set-cover/local-search/). */
  localSearch: {
    /**
     * Tried in turn: from intensifying, for large components that are nearly optimal, to diversifying, for small and
     * hard ones. A phase makes several runs of steps, or *excursions*, and merges each into the best cover.
     */
    phases: [
      {
        /** First weight of a row. The more, the less an added unit of weight disturbs the cover. */
        weight: 200,
        /** Chosen columns sampled for removal in each step. More is greedier, and slower. */
        samples: 16,
        /** Steps of an excursion, per column. More strays further from the best cover. */
        stepsPerColumn: 0.3,
        /** Excursions before the weights are reset and the phase is judged. */
        excursions: 8,
        /** Whether each excursion starts from the best cover, or from where the last one ended. */
        returns: true,
      },
      { weight: 15, samples: 6, stepsPerColumn: 0.5, excursions: 8, returns: true },
      { weight: 1, samples: 40, stepsPerColumn: 2, excursions: 2, returns: false },
    ],
    /** Factor on a phase's excursions each time that all phases have failed. More changes phase less often. */
    excursionGrowth: 1.5,
    /** Times that this factor is applied at most. */
    mostGrowths: 20,
    /** Steps of the shortest excursion. More spends less of the time on merging, in a small component. */
    fewestSteps: 100,
    /** Entries read between pauses. */
    workBetweenPauses: 200_000,
    /** Entries after which a step tries no further column. More finds better swaps at hubs, in slower steps. */
    mostEntriesPerStep: 20_000,
    /** Phases after which a merge by matching gives up, to avoid quadratic time. A few dozen are usual. */
    mostMatchingPhases: 400,
    /** The same for a merge by maximum flow, which is used with costs. */
    mostFlowPhases: 400,
  },

  /** Simulated annealing over independent or connected covers (set-cover/local-search/annealing.ts). */
  coverAnnealing: {
    /** Share of a run in which a step may make the cover worse. The rest only descends. */
    coolingShare: 0.9,
    /** Share of the first temperature that is lost over a whole run. More ends colder. */
    temperatureDrop: 0.7,
    /** Steps in which the temperature falls, at least. More cools a short run more smoothly. */
    fewestTemperatures: 50,
    /** Entries read between pauses. */
    workBetweenPauses: 200_000,
  },

  /** Plain branch and bound (set-cover/exact/branch-and-bound.ts). */
  branchAndBound: {
    /** Rows, and columns, of the largest instance that it takes. The recursion can be as deep. */
    mostLines: 256,
  },

  /** Integer programs for HiGHS (set-cover/exact/highs.ts). A check is a round of cuts or a branch. */
  highs: {
    /** Without a time limit, each program gets this many checks divided by the entries of all. More proves more. */
    checksTimesEntries: 1_000_000,
    /** Checks that a program gets however large the instance. */
    fewestChecks: 100,
    /** Checks that a program gets however small the instance. */
    mostChecks: 2000,
  },

  /** Finding a branch decomposition (set-cover/decomposition/). */
  decomposition: {
    /** Work left from which wider trees are accepted, and a second tree is tried after a failure. */
    muchWork: 400_000_000,
    /** Rows in the widest boundary of a first tree. Rotations bring it down to about two thirds at best. */
    widestAtFirst: 76,
    /** The same with `muchWork` left. More tries harder instances, mostly in vain. */
    widestWithMuchWork: 110,
    /** Work charged per entry for reducing an instance. */
    reduceWorkPerEntry: 30,
    /** Work charged per entry for building a first tree. */
    buildWorkPerEntry: 40,
    /** Work that must be left to start, in multiples of that for building the tree. */
    leastBudgetInBuilds: 2,
    /** Work charged for trying one rotation. */
    workPerRotation: 35,
    /** Work of the first run of annealing, at least. More gives a cheaper tree, but delays easy instances. */
    leastFirstRun: 50_000,
    /** Work of that run per entry, if that is more. */
    firstRunPerEntry: 100,
    /** Length of each run of annealing, as a multiple of the last. */
    runGrowth: 3,
    /** Annealing goes on while the dynamic program would take this many times the next run. Less anneals longer. */
    worthAnotherRun: 2.5,
    /** Share of the work left that a run may take if the tree already fits the budget. */
    mostShareToImprove: 1 / 4,
    /** If it does not fit, the work left must pay for the next run this many times. Less gives up later. */
    leastRunsLeft: 3,
    /** Factor by which a run after the first can be hoped to cut the expected work. More gives up later. */
    mostGainPerRun: 3,
    /** Factor by which the expected work may exceed the budget, as it often exceeds the real work. */
    mostOverstated: 1.5,
    /** Least share of the expected work over which the program's pace is averaged. Less gives up on less evidence. */
    leastShareForPace: 0.05,
    /** Rows assumed to close in one elimination, when degrees are estimated. More recomputes degrees sooner. */
    mostRowsClosedTogether: 4,
    /** Factor on a table's expected states for each boundary row. Fitted on road networks and meshes. */
    statesPerRow: 1.35,
    /** Share of a join's pairs of states expected to survive each row that it closes. Fitted likewise. */
    pairsLeftPerClosedRow: 0.86,
    /** Expected work for each state of a join's result, in pairs of states. Fitted likewise. */
    workPerState: 100,
    /** At first, a rotation that multiplies its joins' work by `e` to this power is taken about one time in three. */
    firstTemperature: 0.35,
    /** The same at the end of a run. Less accepts fewer rotations for the worse. */
    lastTemperature: 0.1,
    /** Share of the greatest width below which a join is not rotated, since its work is negligible. */
    leastShareOfWidest: 0.4,
    /** Sweeps over the wide joins before they are listed anew. More lists less often, and cools in larger steps. */
    sweepsPerList: 8,
  },

  /** Dynamic programming on a branch decomposition (set-cover/decomposition/). */
  dynamicProgram: {
    /** Bytes for the tables, unless the caller allows more. A run without a time limit needs less. */
    usualBytes: 64e6,
    /** Work charged for each join, besides that for its states. */
    workPerJoin: 200,
    /** States from which a table is pruned with repairs. Less prunes small tables better, at a cost for each join. */
    fewestStatesToRepair: 4,
    /** Rows added to a column's count when repairs are ranked by rows per cost. More favours cheap columns. */
    repairRowBonus: 2,
    /** Range of costs in one k-d tree, in mean costs of a repair. More gives fewer and larger trees. */
    costRangePerTree: 0.75,
    /** Work between pauses. */
    workBetweenPauses: 300_000,
    /** Levels of cost into which states are sorted. Fewer may keep a dominated state, which only costs time. */
    mostCostLevels: 48,
    /** States in a leaf of a k-d tree. More gives shallower trees, and longer scans. */
    leafSize: 12,
    /** Pairs of states below which trying all is faster than splitting them by a closed row. */
    fewestPairsToSplit: 48,
    /** Pairs of states tried without a chance to pause. */
    mostPairsAtOnce: 1 << 14,
  },

  /** Regions that are solved exactly (set-cover/regions/). The aim is the work that one should take per column. */
  regions: {
    /** Columns of the first region. Later ones grow or shrink to meet the aim. */
    firstSize: 150,
    /** Factor on the size after a region that took less than the aim. */
    slowGrowth: 1.15,
    /** Factor on the size after a region that took far less. */
    fastGrowth: 1.6,
    /** Share of the aim that counts as far less. */
    fastGrowthBelow: 0.25,
    /** Factor on the size after a region that could not be solved. */
    shrinkage: 0.75,
    /** Work that a region may take, as a multiple of the aim. More abandons fewer regions, but each later. */
    mostOverAim: 3,
    /** First aim of large neighbourhood search. More gives larger regions, and slower passes. */
    firstSearchAim: 1500,
    /** Factor on that aim after each pass that gains nothing. */
    searchAimGrowth: 2,
    /** Share of a solved region, from its centre, in which the same pass starts no other. More overlaps less. */
    innerShare: 0.4,
    /** First aim of the bound by regions. More gives larger regions, and so a higher bound. */
    firstBoundAim: 1000,
    /** Factor on that aim from pass to pass, if the budget allows. */
    boundAimGrowth: 5,
    /** If the budget allows less than this factor, no further pass is made. */
    leastBoundAimGrowth: 1.5,
    /** Share of the work left that a pass may aim at. More risks a pass that does not finish. */
    mostShareForPass: 0.6,
    /** Parts of a cost of 1 to which multipliers are rounded. More loses less of the bound, but lengthens tables. */
    partsPerCost: 16,
  },

  /** The test for an instance like a road network or a grid (set-cover/regions/regions.ts). */
  meshLike: {
    /** Mean rows per column above which an instance is no mesh. */
    longestMeanColumn: 10,
    /** Columns in each ball that is sampled. A larger ball of a mesh has a smaller share of boundary. */
    ballSize: 600,
    /** Balls sampled. More makes the verdict depend less on the seed. */
    ballCount: 5,
    /** Share of a ball's rows that may have columns outside it. More takes more instances for meshes. */
    mostCrossingShare: 0.4,
  },

  /** Covering a regular mesh with a repeating pattern (set-cover/regions/tiling.ts and mesh-cover.ts). */
  tiling: {
    /** Share of the rows that must have only columns of the usual length. Less tries to tile more instances. */
    leastRegularShare: 0.3,
    /** Further columns that must fit before a choice is accepted. More avoids more dead ends, and takes longer. */
    lookAhead: 12,
    /** Columns tried in looking ahead from one row. After that, a choice that has not failed is accepted. */
    mostTriesAhead: 200,
    /** Rows that the pattern cannot cover, per chosen column, above which it gives up. */
    mostFaultsPerChoice: 0.05,
    /** Such rows that it takes before giving up. More tolerates a worse start. */
    faultsToJudge: 20,
    /** Entries read between pauses. */
    workBetweenPauses: 100_000,
    /** Work for one shift of the pattern and its rim. More solves wider rims exactly. */
    workPerTry: 1_000_000,
    /** Further such work for each entry. */
    workPerTryPerEntry: 40,
    /** Work after which no further shift is tried. More may find a shift with a cheaper rim. */
    workForAllTries: 16_000_000,
    /** Work charged per entry for each shift's passes over the instance. */
    overheadPerEntry: 20,
    /** Shifts tried at most. */
    mostTries: 30,
    /** Depth of the rim that is solved exactly, in steps from a row to its columns' rows. More is harder to solve. */
    rimDepth: 2,
    /** Share of uncovered rows, none regular, below which the pattern is taken to beat decimation. */
    thinRimShare: 0.05,
  },

  /** Which prover runs (set-cover/provers/choose.ts and reduced-costs.ts). */
  provers: {
    /** Entries of the largest instance that gets a prover. A decomposition takes about 100 bytes for each. */
    mostEntries: 1_000_000,
    /** Entries from which an instance that is no mesh is seldom narrow, and is decomposed only on a large budget. */
    entriesSeldomNarrow: 50_000,
    /** Work left per entry that counts as such a budget. Less tries more decompositions in vain. */
    largeBudgetPerEntry: 5000,
    /** Columns up to which short tries come first, since branching often spares a wide decomposition. */
    mostSmallColumns: 250,
    /** Work for the short try at a decomposition. */
    shortDecomposeWork: 400_000,
    /** Work for the short try at branching. */
    shortBranchWork: 1_500_000,
    /** Sweeps for the Lagrangian multipliers that provers start from. More gives a higher bound, and fixes more. */
    dualSweeps: 200,
    /** Work charged per entry for each such sweep. It reads an entry twice, but in order, which is cheap. */
    sweepWorkPerEntry: 0.4,
    /** Share of the work left for the provers by structure, on each component that fixing by reduced cost leaves. */
    structureShare: 1 / 4,
    /** Work per entry for a first cover of such a component. A better cover lets the provers prune more. */
    searchWorkPerEntry: 200,
    /** Share of the rows that must have two columns for MaxSAT to run on a small budget. With fewer it seldom wins. */
    pairShareForMaxSat: 0.25,
    /** Work left above which MaxSAT runs whatever that share. */
    workForAnyMaxSat: 50_000_000,
    /** Turns of branching for each turn of MaxSAT, below that share. */
    branchingTurns: 6,
    /** Share of the columns that reduced costs must fix to be worth building a smaller instance. */
    leastShareFixed: 0.1,
  },

  /** Branch and bound with Lagrangian bounds (set-cover/provers/). Tuned on kernels of small random graphs. */
  lagrangianBranching: {
    /** Subgradient steps at each node. More gives higher bounds and fewer nodes, each slower. */
    stepsPerNode: 30,
    /** Share of the new subgradient in a step's direction. Less zigzags less, and turns more slowly. */
    deflection: 0.35,
    /** Weight of the latest step in a column's estimated value in the linear program. Less averages more steps. */
    averaging: 0.15,
    /** Factor on the length of a node's first step. More moves the multipliers faster, and may overshoot. */
    firstStepLength: 1.3,
    /** Factor on that length after each step that does not raise the bound. */
    stepShortening: 0.95,
    /** How far the steps aim past the bound that would prune, in columns of the usual cost. More lengthens them. */
    overshoot: 0.3,
    /** Factor on the expected work for each column of the gap. Less starts on wider gaps. */
    growthWithGap: 20,
    /** Work between pauses. */
    workBetweenPauses: 300_000,
  },

  /** Branch and bound on bit sets, for dense vertex cover (set-cover/provers/independent-set.ts). */
  bitSetBranching: {
    /** Columns of the largest instance that it takes. Memory grows with the square. */
    mostColumns: 2048,
    /** Share of all pairs of columns that must be rows. On a sparser graph, cliques give too weak a bound. */
    leastDensity: 0.08,
    /** Work between pauses. */
    workBetweenPauses: 300_000,
  },

  /** The partition of the pair graph into cliques (set-cover/model/cliques.ts). */
  cliques: {
    /** Passes over the pair graph. More may find fewer cliques, and so a higher bound. */
    mostPasses: 30,
    /** Passes in a row that remove no clique, after which it ends. */
    mostIdlePasses: 3,
    /** Neighbours read in a pass, per arc of the pair graph. More gives single columns longer random walks. */
    workPerPassAndArc: 3,
    /** Neighbours read for one move of a column. More finds better moves at hubs, and takes longer. */
    mostNeighboursRead: 512,
  },

  /** Deciding by SAT whether a cover meets the clique bound (set-cover/provers/clique-bound.ts). */
  cliqueBound: {
    /** Share of the rows that must have two columns. With fewer, the bound is weaker. */
    leastShareOfPairs: 0.9,
    /** Entries of the largest instance that it takes. The clauses and both solvers need about 1 kB for each. */
    mostEntries: 800_000,
    /** Work charged per entry for finding the cliques and simplifying the formula. */
    setUpWorkPerEntry: 250,
    /** Work of the SAT solver's first turn. It alternates with probSAT, and a refutation this early ends both. */
    firstTurn: 500_000,
    /** Length of each turn, as a multiple of the last. */
    turnGrowth: 2,
    /** Length of probSAT's turn, in turns of the SAT solver, while it gains or the SAT solver has no chance. */
    longWalk: 6,
    /** The same otherwise. Less favours a refutation over a better cover. */
    shortWalk: 0.5,
    /** False clauses in probSAT's best assignment above which the SAT solver is taken to have no chance. */
    mostFalseToRefute: 2,
    /** Clauses above which it is taken to have no chance either. */
    mostClausesToRefute: 10_000,
    /** Work of probSAT between pauses. */
    workBetweenPauses: 500_000,
  },

  /** Set cover by core-guided MaxSAT (set-cover/provers/max-sat.ts and sat/oll.ts). */
  maxSat: {
    /** Entries of the largest instance that it takes. */
    mostEntries: 300_000,
    /** Work charged per entry for building the formula. */
    setUpWorkPerEntry: 60,
    /** Work before its progress is first judged, at least. More gives a slow start more time. */
    leastWorkToJudge: 4_000_000,
    /** The same as a share of the budget, if that is more. */
    budgetShareToJudge: 1,
    /** Factor on the work done from one judgement to the next. */
    judgingGrowth: 2,
    /** Columns by which the gap is taken to have shrunk between judgements, at least. More gives up later. */
    leastProgress: 0.5,
    /** It goes on if at its recent pace it would need at most this many times the work left. */
    mostOverBudget: 2,
    /** Conflicts for each try to drop an assumption from a core. More gives smaller cores, and takes longer. */
    conflictsToMinimise: 50,
    /** Conflicts for each try to show that a core needs one more true literal. More raises the bound sooner. */
    conflictsToExhaust: 3000,
    /** Least weight in a stratum, as a share of its heaviest. More gives more and smaller strata. */
    stratumShare: 0.5,
  },

  /** The SAT solver, variable elimination and probSAT (sat/). */
  sat: {
    /** Conflicts between restarts, times the Luby sequence. Less restarts more often. */
    conflictsPerRestart: 100,
    /** Conflicts before the learnt clauses are first halved. More keeps more, and slows propagation. */
    conflictsPerHalving: 2000,
    /** Conflicts added to that interval at each halving. */
    halvingGrowth: 100,
    /** Glue (decision levels in a learnt clause) up to which a clause is never dropped. More keeps more. */
    keptGlue: 4,
    /** Watches and literals read between pauses. */
    workBetweenPauses: 500_000,
    /** Factor on every variable's activity at each conflict. Less favours the variables of recent conflicts. */
    activityDecay: 0.95,
    /** Depth of recursion in minimising a learnt clause. More may remove more literals, and needs more stack. */
    mostMinimisingDepth: 200,
    /** Pairs of clauses above which a variable is not eliminated. More eliminates more, and takes longer. */
    mostPairsToResolve: 2000,
    /** Literals in the longest clause that elimination may make. */
    longestResolvent: 32,
    /** By mean clause length: how many times less likely a flip is for each clause that it makes false. */
    breakBases: [2, 2, 2, 2.5, 3, 3.7, 5.1, 5.4],
    /** Clauses made false beyond which all flips are equally unlikely. It is the length of a look-up table. */
    mostBreaks: 63,
  },

  /** The paper's algorithms (paper/). Tuned on random digraphs of density 3 to 30. */
  paper: {
    /** The paper's `x`. More favours small sets, but the messages settle worse. */
    inverseTemperature: 9,
    /** Share of its last value that a message keeps. With less, the messages oscillate on dense graphs. */
    damping: 0.5,
    /** Sweeps before the first nodes are occupied. More lets the messages settle further. */
    firstSweeps: 20,
    /** Sweeps in each later round. More gives slightly smaller sets, and the time grows in proportion. */
    sweepsPerRound: 4,
    /** Share of the candidates occupied in a round. Less gives slightly smaller sets, in as many more rounds. */
    sharePerRound: 0.01,
    /** Least first value of the message `empty`, a chance. */
    leastFirstEmpty: 0.7,
    /** Most that is added to it at random, to break ties. */
    firstEmptySpread: 0.2,
    /** Arcs are grouped by blocks of 2 to this power heads. With more, a block's nodes outgrow the CPU's cache. */
    headBlockBits: 15,
    /** Greedy choices between pauses. */
    greedyStepsBetweenPauses: 4096,
  },

  /** The Bethe estimate for one graph (theory/bethe.ts). */
  bethe: {
    /** Chance of being occupied that each message starts with. */
    firstOccupiedChance: 0.3,
    /** Relative change of every message below which they have converged. Less gives more digits, in more sweeps. */
    tolerance: 1e-11,
    /** A sweep makes progress if its change is below this share of that at the last progress. */
    progressBelow: 0.9,
    /** Undamped sweeps without progress after which the damping rises. Less damps sooner. */
    patience: 25,
    /** Rise of the damping, the share of its last value that a message keeps. It starts at 0, which is fastest. */
    dampingStep: 0.2,
    /** Highest damping. More calms stronger oscillation, and needs more sweeps. */
    mostDamping: 0.8,
  },

  /** The equations of leaf removal (theory/percolation.ts and threshold.ts). */
  percolation: {
    /** Change of the chances in one step below which they have converged. Less needs more steps. */
    tolerance: 1e-13,
    /** Change of the shares of nodes below which no further step is listed. */
    leastListedChange: 1e-9,
    /** Steps after which a regular ensemble that still has unobserved nodes is taken to have a core. */
    stepsForThreshold: 10_000,
  },

  /** Population dynamics (theory/replica.ts). */
  replica: {
    /** Batches of sweeps whose means give the errors, as single sweeps are correlated. More makes each shorter. */
    batchCount: 10,
    /** Highest inverse temperature tried. An entropy that is still positive here is taken to stay so. */
    largestX: 20,
    /** Sweeps at each whole `x` in the search for zero entropy. Half are measured. More locates it better. */
    sweepsAtEachX: 16,
    /** Rise of `x` from stage to stage on the way to a given `x`. Less cools more gently, in more sweeps. */
    coolingStep: 2,
    /** Scatter of the occupied share, in sampling errors, above which it oscillates. A steady state has a few. */
    mostScatter: 12,
    /** Slope, in standard errors, above which the batches drift. Chance gives 5 about once in a thousand. */
    mostSlopeErrors: 5,
  },

  /** Drawing random graphs (theory/draw.ts and regular.ts). */
  randomGraphs: {
    /** Degree up to which pairings are drawn until one is simple: about 40 tries at degree 4, but 5e10 at 10. */
    mostDegreeForRetries: 4,
    /** Switches tried on one loop or repeated edge before the pairing is drawn anew. */
    triesToRepair: 1000,
    /** Stubs that the switches after a repair may read. Small graphs, the most biased, thus get the most per edge. */
    switchWork: 50_000_000,
    /** Switches per edge however large the graph. More is closer to uniform, and takes longer. */
    fewestSwitchesPerEdge: 2,
    /** Switches per edge however small the graph. */
    mostSwitchesPerEdge: 100,
    /** Switches between pauses. */
    switchesBetweenPauses: 1 << 14,
    /** Arcs given a direction between pauses. */
    arcsBetweenPauses: 1 << 16,
  },
} as const;
