import { badInput } from "../../adapters/common/errors.js";
import { counted } from "../../adapters/common/phrases.js";
import type { Hooks, Source } from "../../procedures/index.js";
import { parseOptions } from "../../procedures/options/parse.js";
import { bethe, generate, percolation, percolationOf, replica, threshold } from "../../procedures/theory/index.js";
import {
  betheSchema,
  generateSchema,
  graphSchema,
  percolationOfSchema,
  percolationSchema,
  replicaSchema,
  thresholdSchema,
} from "../../procedures/theory/options.js";
import { flagOf } from "../flags.js";
import { checkPaths, onSource } from "../invoke.js";
import { saveSummary } from "../summary-file.js";
import type { Study } from "./commands.js";
import { describeBethe, describePercolation, describeReplica, describeThreshold } from "./describe.js";

/** Gives what goes to standard output. */
export async function study(given: Study, hooks: Hooks): Promise<Iterable<string> | AsyncIterable<string>> {
  if (given.topic === "generate") {
    const options = parseOptions(generateSchema, given.options);
    const { nodeCount, relationshipCount, text } = await generate(options, hooks);
    if (options.output === undefined) return text();
    return [`Wrote ${options.output}: ${counted(nodeCount, "node")} and ${counted(relationshipCount, "arc")}.\n`];
  }
  await checkPaths(given, [], given.overwrite);
  const { result, lines } = await findings(given, hooks);
  await saveSummary(given.summary, result, [given.file]);
  return [`${given.json ? JSON.stringify(result) : lines().join("\n")}\n`];
}

async function findings(given: Study, hooks: Hooks): Promise<{ result: object; lines(): string[] }> {
  const { topic, options } = given;
  const told = <Result extends object>(result: Result, describe: (result: Result) => string[]) => ({
    result,
    lines: () => describe(result),
  });
  const onGraph = <Options extends { database?: string }, Result>(
    procedure: (source: Source, options: Options, hooks: Hooks) => Promise<Result>,
    checked: Options,
  ) => onSource(given, checked, (source, all) => procedure(source, all, hooks));

  if (topic === "threshold") return told(await threshold(parseOptions(thresholdSchema, options)), describeThreshold);
  if (topic === "replica") return told(await replica(parseOptions(replicaSchema, options), hooks), describeReplica);
  if (topic === "bethe") return told(await onGraph(bethe, parseOptions(betheSchema, options)), describeBethe);
  if (!("ensemble" in options || "density" in options)) {
    return told(await onGraph(percolationOf, parseOptions(percolationOfSchema, options)), describePercolation);
  }
  const ofGraph = Object.keys(options).find((key) => key in graphSchema.shape);
  if (ofGraph || given.file !== undefined) {
    throw badInput(
      `Give an ensemble or a graph, not both. Leave out ${ofGraph ? flagOf(ofGraph) : "FILE"}, or --ensemble and --density.`,
    );
  }
  return told(await percolation(parseOptions(percolationSchema, options), hooks), describePercolation);
}
