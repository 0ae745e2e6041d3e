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

  /** Building the digraph (graph/). */
  graphBuilding: {
    /** Arcs whose places are looked up before any is written. They should fit in the processor's fastest cache. */
    fillBatch: 1024,
  },

  /** Counting observers, and ranking the monitors of a set (problem/). */
  observerCounts: {
    /** Observers wanted per node from which counting all is faster than listing each node's nearest. */
    mostNearest: 16,
    /** Arcs read between pauses in counting observers. */
    arcsBetweenPauses: 1 << 20,
    /** Arcs read between pauses in ranking the monitors. */
    rankingArcsBetweenPauses: 1 << 18,
    /** Monitors tested for redundancy between pauses. */
    monitorsBetweenPauses: 64,
  },

  /** How a time limit is divided among the steps of a run (plans/). */
  timeShares: {
    /** Share for finding a set, where a second step then brings it near the last monitors. */
    shareBeforeMoves: 0.85,
    /** Share for finding a set, where roles are then wanted. */
    shareBeforeRoles: 0.5,
    /** Share for finding the first set of a list. */
    shareBeforeList: 0.5,
    /** Share for a cover that ignores the last monitors, where one that starts from them follows. */
    shareBeforeWarmStart: 0.5,
    /** The provers that run before any search get the time that is left, divided by this. */
    structureTimeDivisor: 3,
  },

  /** Cutting the work on components into tasks (plans/scheduler.ts). */
  scheduler: {
    /** Tasks into which one stage is cut, at most. More can keep more threads busy. */
    mostChunks: 8,
    /** Entries up to which a task is filled before another is begun, so that it is worth sending to a thread. */
    fewestChunkEntries: 20_000,
  },

  /** The first cover and bound of each component (tasks/construct.ts, kernelize.ts, plans/counted.ts). */
  firstCover: {
    /** Entries above which a kernel is not rewritten. Rewriting takes 40 bytes for each. */
    mostEntriesToFold: 2_000_000,
    /** Entries of a component from which the kernel is rewritten only if that component has local structure. */
    mostUnstructuredEntries: 100_000,
    /** Share of the rows that must have just two columns, since most rewriting rules start from such a row. */
    leastShareOfPairs: 0.005,
    /** Entries below which local search does as well as belief propagation, which costs more to set up. */
    fewestEntriesToDecimate: 5000,
    /** The `Schedule` of the first decimation. A larger `share` fixes more columns at once, and is faster. */
    firstSchedule: { share: 0.04, xFactor: 1 },
    /** Entries read for the Lagrangian bound. A small graph thus gets more sweeps than a large one. */
    boundWork: 6_000_000,
    /** Sweeps for that bound, however large the graph. */
    fewestSweeps: 20,
    /** Sweeps for that bound, however small the graph. */
    mostSweeps: 300,
  },

  /** The local search of a run without a time limit (plans/counted.ts, tasks/search.ts). */
  countedSearch: {
    /** Entries read in the first trial on small components. A small graph thus gets more passes than a large one. */
    searchWork: 30_000_000,
    /** Passes over its entries in that trial, however large the graph. */
    fewestPasses: 40,
    /** Passes over its entries in that trial, however small the graph. */
    mostPasses: 1000,
    /** Tasks that share a large component which is most of the work, each searching one region. */
    tasksPerLargeComponent: 2,
    /** Share of all open entries above which a component counts as most of the work. */
    leastShareToSplit: 0.5,
    /** Entries from which a component is large: it gets a short trial, and may be split into regions. */
    fewestLargeEntries: 200_000,
    /** Entries read, per entry, in the first trial on a large component. */
    largeTrialPerEntry: 4,
    /** Entries read in that trial, at most. */
    mostLargeTrial: 20_000_000,
    /** Further entries read for each column saved, so that the search goes on only where it gains. */
    workPerSaving: 500_000,
    /** Entries read in all, per entry, on a small component. */
    mostWorkPerEntryIfSmall: 2000,
    /** Entries read in all on a component of medium size. */
    mostWorkIfMedium: 300_000_000,
    /** Entries read in all, per entry, on a huge component. */
    mostWorkPerEntryIfHuge: 200,
    /** Work of branch and bound on a component with demands, as a multiple of its first trial. */
    branchWorkPerTrial: 4,
    /** Work of one run of branch and bound on such a component, at most. */
    mostBranchWork: 20_000_000,
  },

  /** The provers in a run without a time limit (plans/counted.ts, set-cover.ts). */
  countedProofs: {
    /** Work for each task of the provers that run before any search, however few its entries. */
    leastStructureWork: 45_000_000,
    /** Their work per entry. */
    structureWorkPerEntry: 2500,
    /** The work at which that stops growing. */
    mostStructureWork: 200_000_000,
    /** Their work per entry where even this lower rate gives more. */
    structureWorkPerEntryIfHuge: 600,
    /** Work for the provers that close the gap after the search. */
    leastGapWork: 14_000_000,
    /** Further work for them per entry. */
    gapWorkPerEntry: 300,
    /** Gap between cover and bound, in columns of average cost, above which no proof is tried. */
    widestGapToProve: 6,
    /** Entries of the largest component that HiGHS gets. It proves few larger ones in a few seconds. */
    mostEntriesToProve: 6000,
    /** Entries of all the components that HiGHS gets. */
    mostEntriesToProveInAll: 30_000,
    /** Share of the structure work for a draft or a warm start. Narrow components are still solved soonest so. */
    shareIfNoProofIsNeeded: 0.2,
  },

  /** The rounds of search that use up a time limit (plans/timed.ts, tasks/search.ts). */
  timedRounds: {
    /** Length of the first round. After each round the threads' covers are merged. */
    shortestRoundMillis: 200,
    /** Length from which rounds grow only while the search has stalled. */
    longestRoundMillis: 5000,
    /** Factor by which each round is longer than the last. */
    roundGrowth: 1.5,
    /** Once less than this many rounds' time is left, the next round takes all of it. */
    lastRoundStretch: 1.5,
    /** Least length of a round per open entry: enough to decimate them all on the first schedule. */
    millisPerEntry: 1e-3,
    /** Decimation is run again only where search has improved its first cover by less than this share. */
    mostGainToDecimateAgain: 0.005,
    /** HiGHS and the bound by regions start over each time, so they run again only with this many times as long. */
    retryGrowth: 2,
    /** Share of the time after which the provers start, if the search has not stalled by then. */
    shareBeforeRace: 0.1,
    /** The lowest `xFactor` of a repeated decimation. It is drawn at random, so that the covers differ. */
    leastXFactor: 0.75,
    /** Width of the range from which it is drawn. */
    xFactorRange: 0.35,
    /** Share of a component's time in a round that decimation may take. */
    decimationShare: 0.9,
    /** Work of branch and bound, which has no clock, per millisecond left. This much takes under half of one. */
    branchWorkPerMilli: 50_000,
  },

  /** The provers' long turn under a time limit (plans/race.ts, tasks/exact.ts, search.ts). */
  race: {
    /** Share of the remaining time for the provers, where the search goes on beside them. */
    shareIfSeveralThreads: 0.97,
    /** Their share where the search must wait for them. */
    shareIfOneThread: 0.6,
    /** Memory for the provers, at most. */
    mostProverBytes: 256e6,
    /** Nor do they get more than the free memory, divided by this. */
    spareBytesDivisor: 2,
    /** Entries of the largest component that HiGHS gets under a time limit. */
    mostEntriesToProveInTime: 100_000,
    /** Gap, as a share of the cost, up to which HiGHS joins the provers, since its cuts might close it. */
    widestGapForHighs: 0.02,
    /** Share of the race for bounding meshes by regions, so that the bound rises even if the provers fail. */
    regionBoundShare: 0.2,
    /** Time for that, at most. */
    mostRegionBoundMillis: 5000,
    /** Sweeps for the Lagrangian multipliers from which the bound by regions starts. */
    sweepsForRegions: 100,
    /** Those sweeps get the mesh's time, divided by this. */
    sweepTimeDivisor: 3,
    /** Length of each component's first turn with the provers. A prover that has no chance ends it early. */
    firstProofMillis: 2000,
    /** Factor by which each further turn is longer. */
    proofTurnGrowth: 8,
    /** Once fewer turns than this would fit, the next is the last and takes all the time. */
    fewestTurnsLeft: 4,
    /** No component but the last gets more in one turn than the time that is left, divided by this. */
    turnTimeDivisor: 2,
    /** Share of a turn for the provers that go by structure. The rest is for those that close a gap. */
    shareForStructure: 0.75,
    /** Length of the first turn of the search beside the provers. Between turns it shares its covers with them. */
    firstSearchMillis: 200,
    /** Factor by which each further turn of that search is longer. */
    searchTurnGrowth: 1.5,
    /** Length of its longest turn. */
    longestSearchMillis: 2000,
    /** One in this many of its turns searches meshes by regions. */
    turnsPerRegionSearch: 3,
  },

  /** Listing only the rows that matter (plans/row-generation.ts, under-rules.ts, tasks/list-rows.ts). */
  rowGeneration: {
    /** Entries listed in one round, however small the graph. */
    leastAllowance: 4_000_000,
    /** Those entries per node and arc. With one hop all rows fit, and with two those of most sparse graphs. */
    allowancePerArc: 8,
    /** Entries held of rows that lead through hubs, however small the graph. Beyond this, they are sampled. */
    leastHubAllowance: 1_000_000,
    /** Those entries per node and arc. */
    hubAllowancePerArc: 3,
    /** A hub has at least this many predecessors. */
    leastHubDegree: 32,
    /** It also has at least this many times the mean. */
    hubTimesMeanDegree: 8,
    /** Rounds of solving and listing. What the cover then still misses is patched. */
    mostRounds: 10,
    /** By distance, all rows are listed at once if they have at most so many entries on average. */
    longestRowsForAll: 400,
    /** If the missed rows do not fit one allowance, all rows are listed where they fit this many. */
    allowancesForAll: 8,
    /** All are also listed if a round's cover misses more than this share of what was missed before it. */
    shareMissedToListAll: 0.5,
    /** Where rows are sampled, the rounds end unless each divides the missed targets by this. */
    leastMissedDivisor: 2,
    /** Share of the time for the rounds, where rows are sampled. The rest is for patching. */
    shareForSamples: 0.4,
    /** If a sample's cover misses more than this share of the targets, a new start is tried before patching it. */
    mostMissedToPatch: 0.05,
    /** Share of the allowance for hubs that one patch may list. */
    shareForAPatch: 0.25,
    /** Greedy patching goes on until the rows that are left should fit that share this many times. */
    greedyMargin: 4,
    /** Share of the remaining time for solving the listed rows once more. The rest is for patching that cover. */
    shareForLastRound: 0.9,
    /** Hops beyond which a task counts as no larger, in choosing whether a thread runs it. */
    mostHopsInSize: 4,
    /** Rows listed to estimate the entries of many. */
    sampledRows: 16,
    /** Arcs read between pauses. */
    arcsBetweenPauses: 1 << 20,
  },

  /** Greedy choice where the rows are too long to list (tasks/greedy-by-walks.ts). */
  greedyByWalks: {
    /** Arcs in the walks that are counted. Longer ones mostly lead back to where shorter ones have been. */
    longestWalk: 4,
    /** Nodes with the most walks whose true gain a round measures. */
    leastCandidates: 24,
    /** Further such nodes for each that has been taken so far. */
    candidatesPerTaken: 4,
    /** A round takes each node that gains at least this share of what its best one does. */
    shareOfBestGain: 0.95,
    /** That share once half of the time is gone. */
    shareOfBestGainIfLate: 0.5,
  },

  /** The most rows under `maxSize` (plans/max-coverage.ts, max-coverage/). */
  maxCoverage: {
    /** No full cover is sought if the budget cannot observe even the targets divided by this. */
    farTooFewDivisor: 2,
    /** Passes of improving swaps over all columns. */
    mostSwapPasses: 20,
    /** The least useful chosen columns that a swap looks through for one that is dear enough to make room. */
    weakestLookedAt: 16,
    /** Surcharges tried in looking for the least one under which a cheapest cover fits the budget. */
    surchargeTries: 6,
    /** Factor by which the surcharge first rises or falls. */
    firstSurchargeFactor: 4,
    /** After each try, that factor is raised to this power. */
    surchargeFactorDecay: 0.6,
    /** Entries above which the tries get no local search, and only the surcharge that is chosen does. */
    mostEntriesToSearchEachTry: 30_000,
    /** Columns of the largest core that branch and bound gets. */
    mostColumnsToBranch: 48,
    /** Entries that it may read. */
    branchWork: 1_500_000,
    /** A rough full cover is refined only if it is within this many times the budget. */
    mostRoughExcess: 1.3,
    /** A gap up to this share is narrow. The first searches then get less work, and there are no second ones. */
    narrowGap: 0.002,
    /** Factor on their work then. */
    effortIfNarrow: 0.3,
    /** Factor on the work of the second searches. */
    secondEffort: 2,
    /** Above this gap, the methods for set cover get the problem once, with a charge on each column. */
    wideGap: 0.02,
    /** Chosen columns from which they do. With fewer, their choice is too far from the limit to help. */
    leastChosenToPrice: 200,
    /** Charges that they get under a time limit. */
    timedCharges: 8,
    /** Share of the time for those. */
    shareForCharges: 0.25,
    /** Share by which the second charge differs from the first. */
    firstChargeStep: 0.02,
    /** Factor by which that step grows, until there is a choice on each side of the limit. */
    chargeStepGrowth: 2.5,
    /** Entries read by each annealing run without a time limit. */
    annealingWork: 30_000_000,
    /** Its passes over the entries, however large the instance. */
    fewestAnnealingPasses: 20,
    /** Its passes over the entries, however small the instance. */
    mostAnnealingPasses: 1000,
    /** Entries read above which an annealing run counts as long, and so as worth a thread. */
    leastLongWork: 5_000_000,
    /** With one thread and more time left than this, a run takes only half, so that another can follow. */
    leastMillisToHalve: 1000,
    /** Used in turn. A low one refines a good first choice, and a high one escapes from a poor one. */
    startTemperatures: [0.25, 0.15, 0.5, 0.35],
    /** Columns that a search among the most promising ones gets, for each that is chosen. */
    promisingPerChosen: 3,
    /** Further such columns. */
    leastPromising: 100,
    /** By about how many columns a search may stray from a limit. */
    leeway: 1,
    /** Share of the mean excess over a limit that its rate makes up for at each pause. */
    rateStep: 0.5,
    /** Pauses in a search, however short it is. */
    leastBatches: 50,
    /** Under a time limit: share of the time for a search before the proof, and again for the bound. */
    shareBeforeProof: 0.03,
    /** Share of the rest that HiGHS then gets, beside a search. With one thread it gets half as much. */
    shareForProof: 0.95,
    /** Entries of the largest core that it gets then. */
    mostEntriesToProveInTime: 500_000,
    /** Entries of the largest core that HiGHS gets otherwise, if the gap is within `widestGapToProve` rows. */
    mostEntriesToProveIfClose: 6000,
    /** Those entries if the gap is wider. */
    mostEntriesToProveIfFar: 3000,
    /** The last temperature, as a share of the first. */
    lastTemperatureShare: 0.3,
    /** Chosen columns sampled in each step, of which the least useful may be swapped out. */
    removalSamples: 4,
    /** Entries read between pauses. The temperature falls at each. */
    workBetweenPauses: 100_000,
  },

  /** The linear program of maximum coverage (max-coverage/scaling.ts). */
  coverageBound: {
    /** Entries read for it, if no column were skipped. */
    boundWork: 30_000_000,
    /** Its sweeps, however large the instance. */
    fewestSweeps: 48,
    /** Its sweeps, however small the instance. */
    mostSweeps: 200,
    /** Further sweeps under a time limit. */
    timedSweeps: 1000,
    /** Sweeps between two evaluations of the bound, each of which costs about as much as two. */
    sweepsBetweenBounds: 8,
    /** The logarithm of the most that a multiplier grows in a sweep. More starts faster, and settles more slowly. */
    sharpness: 0.7,
    /** Share of the Newton step that a rate takes. */
    rateGain: 0.4,
    /** The logarithm of the most that it changes in a sweep. */
    largestRateStep: 0.2,
    /** No multiplier falls below this share of its scale, from where it would take long to rise again. */
    leastMultiplierShare: 1e-4,
    /** Sweeps for which a column is skipped if it is far from being taken. */
    longestRest: 8,
  },

  /** The least distance within a budget (plans/p-center.ts). */
  pCenter: {
    /** Greedy choice narrows the distance down to this share, before any cover is solved for. */
    greedyPrecision: 0.1,
    /** Once the range is this narrow, a failure is followed by a try just below the best distance. */
    nearShare: 0.02,
    /** Where failures are not proven, bisection ends at this share. */
    unprovenPrecision: 0.005,
    /** Share of a time limit that bisection may take, so that some is left to raise the bound. */
    shareForBisection: 0.75,
    /** Further steps of bisection that then raise the bound. */
    stepsForBound: 4,
    /** Rounds on a sample at one distance, after which all targets are taken if their rows fit. */
    roundsBeforeAll: 8,
    /** Monitors from which a draft takes all at once. A sample would have to be most of them anyway. */
    leastMonitorsForAll: 100,
    /** Entries up to which their rows fit, however few the targets. */
    leastEntriesForAll: 4_000_000,
    /** Those entries for each target. */
    entriesPerTargetForAll: 400,
    /** Those entries, however many the targets. */
    mostEntriesForAll: 64_000_000,
    /** A guessed distance stays this share of the range away from its ends. */
    leastStepShare: 0.05,
    /** Solves that the work always allows, however large each is. */
    leastSolves: 5,
    /** For `estimate`: about how many entries a sample has for each node, where they do not. */
    sampledEntriesPerNode: 30,
    /** Entries and arcs that all rounds together may read without a time limit. */
    leastWork: 100_000_000,
    /** Further such work per node and arc. */
    workPerArc: 200,
    /** What an entry counts as that is left after the reductions. */
    workPerKernelEntry: 30,
    /** Targets that a round may add to the sample, the farthest first. */
    leastSampled: 3,
    /** Further such targets for each monitor. */
    sampledPerMonitor: 0.5,
    /** Rounds at one distance, after which it counts as failed. */
    mostRounds: 200,
    /** Under a time limit: the time of the first solve just below the best distance. */
    firstTurnMillis: 500,
    /** Factor by which that grows after a failure. */
    turnGrowth: 3,
  },

  /** The effort of annealing under `independent` and `connected` (plans/annealing.ts). */
  variantAnnealing: {
    /** Entries read by a run without a time limit. A small instance thus gets more passes than a large one. */
    annealingWork: 100_000_000,
    /** Its passes over the entries, however large the instance. */
    fewestPasses: 60,
    /** Its passes over the entries, however small the instance. */
    mostPasses: 2000,
    /** Least length of a run under a time limit, so that it can cool slowly. */
    shortestRoundMillis: 500,
  },

  /** Set cover with conflicts (plans/independent.ts, independent/). */
  independent: {
    /** Entries read in probing for columns that no cover can have. */
    leastProbingWork: 10_000_000,
    /** Further such work per entry. */
    probingWorkPerEntry: 10,
    /** Columns probed between pauses. */
    probesBetweenPauses: 4096,
    /** Entries read, per entry, that branch and bound gets on any small component. */
    branchWorkPerEntry: 400,
    /** Entries read that the small components share, for those that need more. */
    sharedBranchWork: 100_000_000,
    /** The most of that work that one component may take. */
    mostOfSharedBranchWork: 20_000_000,
    /** The first temperature of annealing, in columns of average cost. */
    startTemperature: 0.25,
    /** Under a time limit HiGHS gets the time that is left, divided by this. */
    highsTimeDivisor: 2,
    /** In finding a first cover, a column that has moved stays put for a random number of steps up to this. */
    tabuRange: 3,
    /** Further columns that a step may force in, to cover the rows that it has uncovered. */
    mostForced: 2,
    /** A step that removes more entries than this for each that it adds seldom gains, and is tried less often. */
    mostRemovedPerAdded: 3,
    /** Entries read between pauses. */
    workBetweenPauses: 200_000,
  },

  /** Connected set cover: its rounds of bounds, and its search (plans/connected.ts, connected/). */
  connected: {
    /** Entries of all the instances that the rounds of separation solve, without a time limit. */
    allRoundsWork: 400_000,
    /** A round counts as at least this many entries. */
    leastRoundWork: 3000,
    /** A round counts as at most this many entries. An instance with more is large. */
    mostRoundWork: 40_000,
    /** A round that tries for a proof counts this many times, since it takes about that much longer. */
    proofFactor: 20,
    /** A gap of more than this many times `widestGapToProve` is far from a proof. */
    farGapFactor: 2,
    /** On a large instance, or far from a proof, rounds go on only while each closes this share of the gap. */
    leastCountedProgress: 0.15,
    /** That share under a time limit. */
    leastTimedProgress: 0.005,
    /** Share of the remaining time for the rounds. The rest is for annealing. */
    shareForRounds: 0.5,
    /** Passes of annealing on each round's cover, once its groups are joined. */
    quickPasses: 10,
    /** The first temperature of annealing, in columns of average cost. */
    startTemperature: 0.3,
    /** In a part of up to this many nodes, separators are minimal, and one is sure to be found. */
    mostNodesToSeparate: 600,
    /** Entries read in one round for making separators minimal. */
    minimisingWork: 20_000_000,
    /** Nodes of a separator in a larger part. A longer one bounds little, and joins the instance's components. */
    longestInLargePart: 40,
    /** For each pass of joining: the groups that a node must save by merging, per average cost, to be taken. */
    groupsSavedByPass: [8, 5, 4, 3, 2],
    /** Share of the added nodes that are put just above their lowest chosen neighbour, and not a random one. */
    shareOnLowest: 0.7,
    /** Entries read at the end, for making sure that no node is redundant. */
    trimmingWork: 30_000_000,
  },

  /** Exact connected cover along a narrow order (connected/frontier.ts, narrow-order.ts). */
  frontierSearch: {
    /** States for all parts together, without a time limit. */
    mostCountedStates: 1_500_000,
    /** States for all parts together under a time limit, at most. */
    mostTimedStates: 20_000_000,
    /** States allowed for each millisecond that is left. */
    statesPerMilli: 300,
    /** States that every part may take for each of its nodes, however many parts there are. */
    fewestStatesPerNode: 30,
    /** Nodes of the largest part that is tried. */
    mostNodes: 3000,
    /** States extended between pauses. */
    statesBetweenPauses: 1 << 13,
    /** Estimated factor by which each further node in the frontier multiplies the states. */
    stateGrowthPerNode: 2.7,
    /** Random starts in looking for a narrow order. */
    mostOrderTries: 200,
    /** Effort for that, as a share of the states that the best order would take, or else of those that are left. */
    shareForOrdering: 0.2,
    /** Links that can be read in the time that one state takes. */
    linksPerState: 50,
  },

  /** Keeping near the last monitors (plans/moves.ts, warm-start.ts, move-limit.ts). */
  warmStart: {
    /** With whole costs, this many moves count as much as a cost of 1. */
    movesPerUnit: 2 ** 12,
    /** With fractional costs, a move counts as this share of the node's cost. */
    sharePerMove: 2 ** -30,
    /** Levels to which costs are rounded where they only choose among the smallest repairs. */
    tieBreakLevels: 16,
    /** A set that grew from the last one is kept unless a fresh one is better by this share. */
    worthMoving: 0.004,
    /** A set may exceed a fresh one by that one's gap, as fresh sets vary as much, or else by this many monitors. */
    leastLag: 4,
    /** It may not exceed the fresh set by more monitors than this, however wide the gap. */
    mostLag: 12,
    /** Nor may it exceed the fresh set by more than one for each this many monitors. */
    monitorsPerLag: 50,
    /** Factor on the slack for costs that only break ties, since those of two fresh sets differ far more. */
    slacksIfTieBreak: 25,
    /** Moves of a repair up to which the change is slight. One arc can force this many. */
    mostForcedIfSlight: 3,
    /** Moves allowed in all after a slight change. */
    movesIfSlight: 6,
    /** Moves allowed in all after a larger change, for each that the repair takes. */
    movesPerForced: 3,
    /** Moves allowed for each monitor, if that gives more. */
    movesPerMonitor: 0.005,
    /** Multiple of the slack beyond which ejection chains are not tried, since they will not make up for it. */
    mostSlacksToSearch: 4,
    /** Share of the usual effort for those chains. It is low, since most runs come this way. */
    shareOfSearch: 0.4,
    /** A set that has used this share of its slack spends spare moves on gains that a later run completes. */
    lookAheadFromShareOfSlack: 0.3,
    /** Moves that such a gain of one monitor may take. */
    lookAheadMoves: 24,
    /** Share of the remaining time for finding such gains. */
    lookAheadTimeShare: 0.5,
    /** Share of the remaining time for solving again with a charge on each move. */
    catchUpTimeShare: 0.7,
    /** Searches, each with a lower limit, until the result is within the moves once redundant monitors are gone. */
    limitTries: 2,
    /** Under a limit on moves, the solver is run with a price on each if the chains spend less than this share. */
    priceIfSpentUnder: 0.75,
    /** At the first price, this many moves count as much as a monitor. */
    firstMovesPerMonitor: 16,
    /** Prices tried. */
    priceTries: 4,
    /** Factor by which the price first rises or falls. */
    firstPriceFactor: 2,
    /** Once a price has given too many moves, that factor is raised to this power after each try. */
    priceFactorDecay: 0.6,
  },

  /** The search near the last monitors (tasks/moves/). */
  ejectionChains: {
    /** Patience is the arcs read without a gain before a search ends. This is per node and arc of a small graph. */
    patiencePerArcIfSmall: 3000,
    /** The patience on a graph of medium size. */
    patienceIfMedium: 6_000_000,
    /** The patience per node and arc of a huge graph. */
    patiencePerArcIfHuge: 10,
    /** Length of a search that keeps gaining, as a multiple of its patience. */
    mostPatiences: 12,
    /** Random repairs of a set, of which the one with the fewest moves is kept. */
    repairTries: 16,
    /** Chains of up to this length start from every node that may gain, and longer ones from fewer. */
    shortChain: 5,
    /** Chains that start from each node that has moved, since a gain is likeliest there. */
    triesIfMoved: 8,
    /** Each kind of chain gets the work that is left, divided by this. */
    kindWorkDivisor: 3,
    /** Moves that a chain which adds none counts as, in ranking chains by their gain per move. */
    leastMovesInRanking: 0.5,
    /** Arcs read between pauses. */
    workBetweenPauses: 200_000,
    /** Targets or monitors that one choice looks at, so that a hub does not make it quadratic. */
    mostLookedAt: 12,
    /** Share of the choices that are made at random. */
    noise: 0.1,
  },

  /** Roles, and lists of sets (plans/all-covers.ts, all-covers/). */
  allCovers: {
    /** Entries read by each task without a time limit, however small the instance. That takes a few seconds. */
    leastWork: 600_000_000,
    /** Those entries read per entry, if that gives more. */
    workPerEntry: 500,
    /** Time set aside for checking one set of a list, per node and entry. It is a generous guess. */
    millisToCheck: 1e-4,
    /** No more is set aside than the time that is left, divided by this. */
    checkTimeDivisor: 2,
    /** Entries read, per entry, in the first try of branch and bound on a component. */
    firstBranchPasses: 300,
    /** Sweeps for its Lagrangian bound, if that try fails. */
    boundPasses: 60,
    /** Entries read, per entry, in the local search that follows. */
    searchPasses: 300,
    /** Entries read in the second try of branch and bound, which comes before HiGHS. */
    mostBranchWork: 3_000_000,
    /** Characters in the keys of the solved components, above which that cache is emptied. */
    mostCharactersKept: 20_000_000,
    /** Open columns from which they are divided in two. Fewer are asked about one by one. */
    fewestToHalve: 3,
    /** They are also asked about one by one unless a full reduction divides the entries by more than this. */
    leastShrinking: 2,
    /** The walk between minimum covers goes on while a pass answers a question for each this many columns. */
    columnsPerAnswer: 500,
    /** Columns that a step of the walk may add if it must keep the cost. Such a step seldom takes more. */
    mostAddedAtEqualCost: 3,
    /** Steps without a new cover after which the walk for a list ends. */
    patienceSteps: 200,
    /** Passes over the chosen columns without a new cover, if those are more steps. */
    patiencePasses: 2,
    /** Steps of the walk, or of the search for minimal covers, between pauses. */
    stepsBetweenPauses: 1024,
    /** Further entries read that each cover earns the exhaustive search. */
    leastWorkPerCover: 300_000,
    /** Further such work per entry. */
    workPerCoverAndEntry: 300,
    /** Columns copied between pauses, in combining the components' covers. */
    columnsBetweenPauses: 100_000,
    /** Uncovered rows of which the search for minimal covers branches on the shortest. */
    rowsCompared: 16,
  },
} as const;
