// `npm run bench -- --planning`: worth, money, a goal and distances, beside the plain run, HiGHS and spopt.
import { join } from "node:path";
import { counted, grouped } from "../../adapters/common/phrases.js";
import { inBlocks, writeAtomically } from "../../adapters/files/io/output.js";
import { inTurns, type SetRun, streamDomset } from "../domset.js";
import { type Arcs, graphFile, saveArcs } from "../graphs.js";
import { installPython } from "../peers.js";
import { type Case, type Choice, chooseCases } from "./cases.js";
import { type Input, readRoads } from "./inputs.js";
import type { Network } from "./network.js";
import { byPeers, type PeerSettings } from "./peers.js";
import { costOf, judge, type Problem, QUESTIONS, worthOf } from "./questions.js";
import { type Answer, answerLines, contradictions, secondsOf, wholeBound } from "./table.js";

const SCALE_FACTOR = 10;

interface Settings {
  readonly peers: readonly string[];
  /** The peers' time limit. */
  readonly seconds: number;
  /** For a further run of domset. */
  readonly timeLimit?: number;
  readonly runs: number;
  readonly folder: string;
}

interface Comparison {
  readonly title: string;
  readonly lines: readonly string[];
  readonly faults: readonly string[];
}

/** Gives whether all results agree with each other. */
export async function comparePlanning(choice: Choice, settings: Settings): Promise<boolean> {
  const { sources, scales } = chooseCases(choice);
  const { peers: names, seconds, folder } = settings;
  const hasPeers = names.length > 0 && sources.length > 0;
  const python = hasPeers ? installPython() : undefined;
  if (hasPeers && !python)
    console.error("HiGHS and spopt are left out: they need python3, 3.11 or later, with venv and pip.");
  const peers = python === undefined ? undefined : { python, names, seconds, folder };

  const alarms: string[] = [];
  const print = ({ title, lines, faults }: Comparison): void => {
    const found = faults.map((fault) => `!!! CONTRADICTION in ${title}: ${fault}.`);
    console.log(["", ...lines, ...found].join("\n"));
    alarms.push(...found);
  };
  for (const { path, name, read, cases } of sources) {
    const input = await read(await graphFile(path, folder), folder);
    for (const one of cases) print(await compare(name, input, one, settings, peers));
  }
  for (const nodeCount of scales) print(await compareSizes(nodeCount, settings));
  // Again, as the tables may have scrolled away.
  for (const alarm of alarms) console.error(alarm);
  return alarms.length === 0;
}

async function compare(
  name: string,
  input: Input,
  { question, value = QUESTIONS[question].usual(input) }: Case,
  { timeLimit, runs, folder }: Settings,
  peers: PeerSettings | undefined,
): Promise<Comparison> {
  const { file, network } = input;
  const problem = { network, question, value };
  const { objective, isMaximized } = QUESTIONS[question];
  const nodes = join(folder, "nodes.csv");
  await writeAtomically(
    nodes,
    inBlocks(["id,worth,cost\n", ...network.ids.map((id) => `${id},${worthOf(id)},${costOf(id)}\n`)]),
  );
  const options = QUESTIONS[question].options(value, nodes);
  const isOnPairs = question === "maxDistance";
  // A plain run would warn of lengths that it does not use.
  const plainFile =
    "relationshipWeightProperty" in options
      ? await saveArcs(join(folder, "plain"), isOnPairs ? pairsOf(network, value) : network.arcs(), false)
      : file;
  const [plain, usual] = await inTurns(
    [() => streamDomset(plainFile, {}, folder), () => streamDomset(file, options, folder)],
    runs,
  );

  const own = [answerOf("domset", usual, problem)];
  if (timeLimit !== undefined) {
    own.push(answerOf(`domset, ${timeLimit} s`, await streamDomset(file, { ...options, timeLimit }, folder), problem));
  }
  // The run on the pairs answers the same question, so it is judged too.
  const others = isOnPairs ? [answerOf("domset on the pairs", plain, problem)] : [];
  const rivals = peers ? await byPeers(problem, peers) : [];
  const title = `${name}/${question}=${value}`;
  const baseline = { name: isOnPairs ? "pairs" : "plain", millis: plain.millis };
  const graph = isOnPairs
    ? `${counted(plain.summary.relationshipCount + network.ids.length, "pair")} in reach`
    : `a plain run takes ${secondsOf(plain.millis)} s`;
  return {
    title,
    lines: [
      `${title}: ${objective}; ${counted(network.ids.length, "node")}; ${graph}`,
      ...answerLines(own, [...others, ...rivals], baseline, isMaximized),
    ],
    faults: contradictions([...own, ...others, ...rivals], isMaximized),
  };
}

/** `maxDistance` on two road-like graphs, at the distance that suits the smaller. */
async function compareSizes(nodeCount: number, { runs, folder }: Settings): Promise<Comparison> {
  const question = "maxDistance";
  const inputs: Input[] = [];
  for (const count of [nodeCount, SCALE_FACTOR * nodeCount]) {
    inputs.push(await readRoads(await graphFile(`road:${count}`, folder), folder));
  }
  const { usual, options, objective, isMaximized } = QUESTIONS[question];
  const value = usual(inputs[0]);
  const all = await inTurns(
    inputs.map(
      ({ file }) =>
        () =>
          streamDomset(file, options(value, ""), folder),
    ),
    runs,
  );
  const answers = inputs.map(({ network }, index) =>
    answerOf(`domset, ${grouped(network.ids.length)} nodes`, all[index], { network, question, value }),
  );
  const title = `scale=${nodeCount}`;
  const reaches = inputs.map(({ network }) => Math.round(network.meanReach(value))).join(" and ");
  return {
    title,
    lines: [
      `${title}: ${objective} at ${question} ${value}; about ${reaches} nodes in reach of each`,
      ...answerLines(answers, [], { name: "smaller", millis: all[0].millis }, isMaximized),
    ],
    faults: answers.flatMap((answer) => contradictions([answer], isMaximized)),
  };
}

function answerOf(solver: string, { summary, monitors, millis, peakBytes }: SetRun, problem: Problem): Answer {
  const { claim, isMaximized } = QUESTIONS[problem.question];
  const { result, bound } = claim(summary);
  return {
    solver,
    result: judge(problem, monitors.map(Number)),
    claim: result,
    bound: summary.optimal ? result : wholeBound(bound, isMaximized),
    isProven: summary.optimal,
    millis,
    peakBytes,
  };
}

/** With a loop at each node, which declares one that has no other pair. */
function* pairsOf(network: Network, limit: number): Arcs {
  const { ids } = network;
  for (const [observer, target] of network.pairs(limit)) yield [ids[observer], ids[target]];
}
