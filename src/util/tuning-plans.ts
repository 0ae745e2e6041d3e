// The tuning values of the plans and tasks, and of the problems that are built on set cover.

export const TUNING = {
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
    /** In dropping columns, all losses of more rows count as equal, since the queue's work grows with their range. */
    largestLoss: 256,
    /** Surcharges tried in looking for the least one under which a cheapest cover fits the budget. */
    surchargeTries: 6,
    /** Factor by which the surcharge first rises or falls. */
    firstSurchargeFactor: 4,
    /** After each try, that factor is raised to this power. */
    surchargeFactorDecay: 0.6,
    /** Entries above which the tries get no local search, and only the surcharge that is chosen does. */
    mostEntriesToSearchEachTry: 30_000,
    /** Entries read for the Lagrangian bound. */
    boundWork: 40_000_000,
    /** Its subgradient steps, however large the instance. */
    fewestBoundSteps: 30,
    /** Its subgradient steps, however small the instance. */
    mostBoundSteps: 400,
    /** Share of its last direction that a step keeps, which damps the zigzag of subgradients. */
    momentum: 0.8,
    /** Steps without a higher bound after which the steps get shorter. */
    stepsBeforeShrinking: 8,
    /** Factor by which they then shrink. */
    stepShrinking: 0.6,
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
    /** Used in turn. The low one refines a good first choice, and the high one escapes from a poor one. */
    startTemperatures: [0.15, 0.35],
    /** Entries of the largest instance that HiGHS gets, if the gap is within `widestGapToProve` rows. */
    mostEntriesToProveIfClose: 12_000,
    /** Those entries if the gap is wider. */
    mostEntriesToProveIfFar: 3000,
    /** The last temperature, as a share of the first. */
    lastTemperatureShare: 0.3,
    /** Chosen columns sampled in each step, of which the least useful may be swapped out. */
    removalSamples: 8,
    /** Entries read between pauses. The temperature falls at each. */
    workBetweenPauses: 100_000,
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
