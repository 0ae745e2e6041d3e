// Whether the monitors cover the graph as it is now, which may not be the graph that was solved.
import type { Orientation } from "../../../src/graph/digraph.js";
import type { Handled } from "../../../src/problem/rule-entry.js";
import type { CoverageOption, RuleOptions, Rules } from "../../../src/problem/rules.js";
import { goesByDistance } from "../../common/arc-weights.js";
import type { Context } from "../../common/graph-source.js";
import type { PropertyValues } from "../../common/properties.js";
import type { Tags } from "../../common/tags.js";
import type { Queries } from "../common/queries.js";
import type { NodeDirectory } from "../read/directory.js";
import type { StoredNode } from "../read/naming.js";
import type { Reader } from "../read/read-graph.js";
import type { Subgraph } from "../read/subgraph.js";
import type { RetireFilter } from "./batches.js";

/** Both checks must honour each of these rules, and the run record must keep it for the queries in cypher/. */
export interface CoverOptions
  extends Handled<
      RuleOptions,
      | "hops"
      | "maxDistance"
      | "minimizeDistance"
      | "targetProperty"
      | "targetLabels"
      | "minObservers"
      | "selfObserving",
      CoverageOption
    >,
    Pick<RuleOptions, "independent" | "connected"> {
  readonly writePrefix: string;
  readonly orientation: Orientation;
  readonly minRelationshipWeight?: number;
}

/** Whether the arcs' numbers decide who observes whom. */
export function goesByNumbers(options: CoverOptions): boolean {
  return goesByDistance(options) || options.minRelationshipWeight !== undefined;
}

/** What was solved. */
export interface SolvedRun extends CoverOptions {
  readonly database: Queries;
  /** Reads the subgraph again. */
  readonly read: Reader;
  readonly subgraph: Subgraph;
  readonly directory: NodeDirectory;
  /** The properties that the table of `nodes` gave, and which the database therefore cannot give again. */
  readonly fromTable: readonly PropertyValues[];
  readonly tags: Tags;
  /** Those by which the tags were counted. With `minimizeDistance`, their `maxDistance` is that of the set. */
  readonly rules: Rules;
  readonly captionProperty?: string;
  readonly context: Context;
}

/** Where the tagged monitors fail the graph as it is now. */
export interface Faults {
  /** The targets that have fewer observers than `demandOf` asks for. */
  readonly uncovered: readonly StoredNode[];
  /** The monitors that break `independent` or `connected`. */
  readonly misplaced: readonly StoredNode[];
  /** Names an arc whose number can no longer be used. Nothing else is known then. */
  readonly badNumber?: string;
}

export interface CoverCheck {
  /** The filter holds back each old monitor without which a target would have too few observers. */
  makeRetireFilter(): Promise<RetireFilter>;
  faults(): Promise<Faults>;
}

/** How many observers a target must have now. That is `minObservers`, unless the run knowingly gave it fewer. */
export function demandOf({ directory, tags, minObservers = 1 }: SolvedRun, elementId: string): number {
  const node = directory.nodeAt(elementId);
  if (node < 0) return minObservers;
  // A budget, a goal, `allowUnobserved` and glr leave some targets unobserved on purpose.
  if (!tags.observesAllTargets && tags.observers[node] === 0) return 0;
  // A demand of 0 here means that the node has become a target since it was solved.
  return tags.demands?.[node] || minObservers;
}
