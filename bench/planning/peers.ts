// HiGHS and spopt as peers. They get the pairs in reach ready made, so their times leave out the shortest paths.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../../dev/paths.js";
import { measure } from "../process.js";
import { costOf, judge, type Problem, QUESTION_NAMES, QUESTIONS, type QuestionName, worthOf } from "./questions.js";
import { type Answer, isAsGood, wholeBound } from "./table.js";

/** A matrix of 2 GB, of which spopt makes a second. */
const MOST_NODES_FOR_SPOPT = 16_000;
/** The model of p-center has a variable and a row for every two nodes. */
const MOST_NODES_FOR_CENTERS = 1000;

interface Peer {
  readonly label: string;
  readonly questions: readonly QuestionName[];
  readonly mostNodes?: number;
  /** Its solver is a further process, whose memory is not measured. */
  readonly hasChild?: boolean;
}

const SPOPT = { questions: ["maxSize", "maxDistance", "centers"], mostNodes: MOST_NODES_FOR_SPOPT } as const;

const PEERS: Readonly<Record<string, Peer>> = {
  highs: { label: "HiGHS", questions: QUESTION_NAMES },
  "highs-bisection": { label: "HiGHS, by bisection", questions: ["centers"] },
  "spopt-highs": { label: "spopt with HiGHS", ...SPOPT },
  "spopt-cbc": { label: "spopt with CBC", ...SPOPT, hasChild: true },
};

export const PLANNING_PEERS = Object.keys(PEERS);

export interface PeerSettings {
  readonly python: string;
  readonly names: readonly string[];
  /** For the whole process. */
  readonly seconds: number;
  readonly folder: string;
}

/** One line of a peer's output. `at` is in milliseconds since 1970. */
interface Message {
  readonly at: number;
  readonly set?: number[];
  readonly bound?: number;
}

/** An answer from each of the named peers that has a model for the question. */
export async function byPeers(problem: Problem, { python, names, seconds, folder }: PeerSettings): Promise<Answer[]> {
  const { network, question } = problem;
  const { isMaximized } = QUESTIONS[question];
  const answers: Answer[] = [];
  let input: string | undefined;
  for (const name of names.filter((one) => PEERS[one].questions.includes(question))) {
    const { label: solver, mostNodes = Number.POSITIVE_INFINITY, hasChild } = PEERS[name];
    if (network.ids.length > (question === "centers" ? MOST_NODES_FOR_CENTERS : mostNodes)) {
      answers.push({ solver, result: "too large", isProven: false, millis: 0, peakBytes: 0 });
      continue;
    }
    input ??= saveProblem(problem, folder);
    const started = Date.now();
    const command = [python, inProject("bench/peers/planning.py"), name, String(started + 1000 * seconds), folder];
    // A solver keeps to its limit only while it searches, so it is also stopped from outside.
    const run = await measure(command, { input, seconds: 1.1 * seconds + 2 });
    // The last line is empty, or was cut short.
    const lines = run.output.split("\n").slice(0, -1);
    const messages = lines.map((line): Message => JSON.parse(line));
    const sets = messages.flatMap(({ at, set }) =>
      set
        ? [
            {
              result: judge(
                problem,
                set.map((node) => network.ids[node]),
              ),
              millis: at - started,
            },
          ]
        : [],
    );
    const steps = sets.flatMap(({ result, millis }) => (result === "invalid" ? [] : [{ result, millis }]));
    const best = steps.find((step) => steps.every((other) => isAsGood(step.result, other.result, isMaximized)));
    const bound = wholeBound(messages.findLast((message) => "bound" in message)?.bound, isMaximized);
    const hasCrashed = run.hasFailed && !run.wasStopped;
    answers.push({
      solver,
      result: hasCrashed ? "failed" : steps.length < sets.length ? "invalid" : (best?.result ?? "no set"),
      bound,
      isProven: best !== undefined && best.result === bound,
      millis: run.millis,
      peakBytes: hasChild ? 0 : run.peakBytes,
      steps: hasCrashed ? undefined : steps,
    });
  }
  return answers;
}

function saveProblem({ network, question, value }: Problem, folder: string): string {
  const rows = network.ids.map(() => ({ observers: [] as number[], distances: [] as number[] }));
  for (const [observer, target, distance] of network.pairs(QUESTIONS[question].limit(value))) {
    rows[target].observers.push(observer);
    if (question === "centers") rows[target].distances.push(distance);
  }
  const path = join(folder, "problem.json");
  const [worth, cost] = [worthOf, costOf].map((of) => network.ids.map(of));
  writeFileSync(path, JSON.stringify({ question, value, worth, cost, rows }));
  return path;
}
