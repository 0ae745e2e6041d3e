// The procedures as the library's functions.
import { PROCEDURES } from "./descriptions/table.js";
import { execute } from "./execute.js";
import type { Options } from "./options/schema.js";
import type { Hooks } from "./run/context.js";
import type { Procedure } from "./run/procedure.js";
import type {
  Inspection,
  OnSpark,
  Rows,
  SparkRows,
  SparkSummary,
  Summary,
  VerifySummary,
  WriteSummary,
} from "./run/results.js";
import type { Source } from "./run/source.js";

type LibraryFunction<Result, From = Source> = (source: From, options?: Options, hooks?: Hooks) => Promise<Result>;

/** With `spark`, the result has another type. */
interface OnEitherEngine<Result, SparkResult> {
  (source: Source, options: Options & { readonly spark: string }, hooks?: Hooks): Promise<SparkResult>;
  (source: Source, options?: Options, hooks?: Hooks): Promise<Result>;
}

function asFunction<Result, From extends Source = Source>(procedure: Procedure<Result>): LibraryFunction<Result, From> {
  return (source, options, hooks) => execute(procedure, source, options, hooks);
}

/** Solves, and gives a row for each node. Changes nothing. */
export const stream = asFunction(PROCEDURES.stream) as OnEitherEngine<Rows, SparkRows>;

/** Solves, and gives the summary. Changes nothing. */
export const stats = asFunction(PROCEDURES.stats) as OnEitherEngine<Summary, SparkSummary>;

/** Solves, and tags the nodes: in Neo4j, in the graphology graph, or in a copy of the file. */
export const write = asFunction(PROCEDURES.write) as OnEitherEngine<WriteSummary, OnSpark<WriteSummary>>;

/** Judges the monitors that are tagged now against the graph as it is now. Changes nothing. */
export const verify = asFunction(PROCEDURES.verify) as OnEitherEngine<VerifySummary, OnSpark<VerifySummary>>;

/** Lists different minimum sets, or with `minimal` those from which no node can be dropped. Changes nothing. */
export const sets = asFunction(PROCEDURES.sets);

/**
 * The size of the graph, and the memory that a run on it will take. From Neo4j it pulls no node, unless `hops`,
 * `writeRelationshipType` or a rule on the numbers of arcs is set.
 */
export const estimate = asFunction(PROCEDURES.estimate);

/** Removes all that `write` left under the prefix, in Neo4j or in the graphology graph. */
export const clear = asFunction(PROCEDURES.clear);

/** How a graph file is read. It solves nothing. */
export const inspect = asFunction<Inspection, string | URL>(PROCEDURES.inspect);
