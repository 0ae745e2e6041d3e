// Makes and saves the page of `report`. It is loaded only for that, since it holds the whole script of the page.
import { basename } from "node:path";
import { badInput } from "../../adapters/common/errors.js";
import { amount, counted } from "../../adapters/common/phrases.js";
import { hasContent, ifReadable, notOwn, readExisting } from "../../adapters/files/io/existing.js";
import { checkWritable, isSameFile, writeAtomically } from "../../adapters/files/io/output.js";
import { drive } from "../../adapters/threads/drive.js";
import { nounOf, type ReportData } from "../../report/data.js";
import { gather } from "../../report/gather.js";
import { pageOf } from "../../report/html.js";
import { misplacedNodes } from "../../src/problem/check-rules.js";
import { nodesWhere } from "../../src/util/nodes-where.js";
import { type LocalSet, localEngine } from "../engines/local/engine.js";
import { oneSet } from "../engines/local/solving.js";
import { hasCosts } from "../options/rules.js";
import { OPTION_KEYS } from "../options/schema.js";
import { captionsOf } from "../run/captions.js";
import type { RunContext } from "../run/context.js";
import { meaningOf } from "../run/job-options.js";
import { type Run, runPipeline } from "../run/pipeline.js";
import type { ReportSummary, Summary } from "../run/results.js";
import { coverage, misplacement, overruns } from "../run/sentences.js";

/** The page lists the other options. These are paths on the author's machine, or change nothing that it shows. */
const OMITTED_OPTIONS =
  /^(output|nodes|concurrency|captionProperty|captions|writeLabel|writeRelationshipType|limit|minimal|fresh|dryRun|overwrite|batchSize|leaseSeconds)$/;

/** Tells an earlier report, of any release, from a page of the user's. */
const START_OF_PAGE =
  /^<!doctype html>\s(<.*>\s){4}<meta .*"default-src 'none'; script-src 'sha256-.*>\s<title>Monitors of /;

export async function saveReport(runContext: RunContext): Promise<ReportSummary> {
  const { adapter, configuration: options, context } = runContext;
  const { output = "", database } = options;
  const file = typeof adapter.origin === "string" ? adapter.origin : undefined;
  await checkWritable(output);
  for (const input of [file, options.nodes]) {
    if (input !== undefined && (await isSameFile(input, output))) {
      throw badInput(`The report would replace ${input}. Choose another \`output\`.`);
    }
  }
  if (!options.overwrite && (await hasContent(output))) {
    const isPage = await ifReadable(readExisting(output, {}, (start) => START_OF_PAGE.test(start)));
    if (!isPage) throw notOwn(output, "a report");
  }
  const title = file === undefined ? `Neo4j${database ? `, ${database}` : ""}` : basename(file);
  return runPipeline(runContext, localEngine(runContext, oneSet), async (done) => {
    const { set, summary, isJudged } = done;
    const { graph, problem, tags, inUsersUnit, worthInUsersUnit, solution } = set;
    const { costs } = problem.rules;
    const subject = {
      problem,
      tags,
      ids: graph.ids,
      captionOf: captionsOf(graph),
      worthInUsersUnit,
      costOf: hasCosts(summary.configuration) ? (node: number) => inUsersUnit(costs?.values[node] ?? 1) : undefined,
    };
    const data = await drive(gather(subject), context);
    const faults = isJudged ? faultsOfTags(done, data) : [];
    const heading = {
      title: title === "-" ? "standard input" : title,
      verdict: [
        ...coverage(summary),
        ...(summary.configuration.minimizeDistance
          ? [`On this page, a monitor observes what lies${data.within}.`]
          : []),
      ],
      origin: isJudged
        ? "These are the monitors that are tagged now."
        : "The graph has no tags, so it was solved for this page.",
      notes: [...faults, ...summary.warnings.map((text) => withoutPaths(text, file, options.nodes))],
      settings: settingsOf(summary),
      summary,
      // Where no set was found, what is left of the bound is the cost of the required nodes, and says nothing.
      hasBound: !solution.lacksBound || (solution.isValid && summary.lowerBound > 0),
    };
    for (const fault of faults) context.warn(fault);
    if (isJudged && !solution.isValid)
      context.warn("The tagged monitors fail the check of verify, which lists the nodes.");
    await writeAtomically(output, pageOf(heading, data), { signal: context.signal, inputs: [file, options.nodes] });
    return { ...summary, showsTags: isJudged };
  });
}

function faultsOfTags({ set: { graph, problem, tags }, summary }: Run<LocalSet>, data: ReportData): string[] {
  const { ids, stored } = graph;
  const { lackingCount } = data.fragility;
  const stale = nodesWhere(ids.count, (node) => !stored.matches(node, tags)).length;
  const misplaced = misplacedNodes(problem, tags.occupied).length;
  const unreached = problem.rules.minimizesDistance
    ? nodesWhere(ids.count, (node) => tags.observers[node] < (tags.demands?.[node] ?? 0)).length
    : 0;
  const excess = overruns(summary);
  return [
    stale > 0 &&
      `The tags of ${counted(stale, "node")} are missing or out of date: the graph has changed, or the tags were ` +
        "written with other options. The page counts observers in the graph as it is now.",
    lackingCount > 0 &&
      `${counted(lackingCount, nounOf(data))} ${lackingCount === 1 ? "has" : "have"} too few observers: fewer than the ` +
        `${data.minObservers} of \`minObservers\`, though more are possible.`,
    misplaced > 0 && `${misplacement(summary.configuration)}: ${counted(misplaced, "node")}.`,
    unreached > 0 &&
      `The monitors leave ${counted(unreached, nounOf(data))} out of reach at any distance, so their distance cannot be ` +
        "compared with its bound.",
    excess.length > 0 && [extentOfTags(summary, data), ...excess].join(" "),
  ].filter((note) => note !== false);
}

/** The figures that a budget or a goal is held against. */
function extentOfTags({ size, cost, observedWeight = 0, totalWeight = 0 }: Summary, data: ReportData): string {
  if (data.goal === undefined) {
    return `The tags mark ${counted(size, "monitor")}${data.costs ? ` at a cost of ${amount(cost)}` : ""}.`;
  }
  const share = `${amount(observedWeight)} of ${data.worth ? amount(totalWeight) : counted(totalWeight, nounOf(data))}`;
  return `The tagged monitors observe ${data.worth ? "a worth of " : ""}${share}.`;
}

function settingsOf({ configuration }: Summary): string[] {
  return OPTION_KEYS.filter(
    (key) => !OMITTED_OPTIONS.test(key) && meaningOf({ ...configuration }, key) !== undefined,
  ).map((key) => {
    const value = key === "parameters" ? Object.keys(configuration[key] ?? {}) : configuration[key];
    return `${key}: ${isMap(value) ? JSON.stringify(value) : value}`;
  });
}

function isMap(value: unknown): boolean {
  return typeof value === "object" && !Array.isArray(value);
}

function withoutPaths(text: string, ...paths: (string | undefined)[]): string {
  return paths.reduce<string>((rest, path) => (path ? rest.replaceAll(path, () => basename(path)) : rest), text);
}
