// `npm run bench -- --variants`: redundancy, roles and the variants, beside the plain run, HiGHS and NetworkX.
import { join } from "node:path";
import { counted, grouped } from "../adapters/common/phrases.js";
import { tableLines } from "../cli/table.js";
import { type Options, stream } from "../procedures/index.js";
import type { Digraph } from "../src/graph/digraph.js";
import { adjacentMonitors, detachedMonitors } from "../src/problem/check-shape.js";
import { ROLES } from "../src/problem/roles.js";
import type { Settings } from "./contest.js";
import { type OwnRun, readGraph, runInTurns } from "./domset.js";
import { byHighs, rolesByHighs } from "./highs.js";
import { checkAnswer, writeInstance } from "./hitting-set.js";
import { pythonPeers } from "./peers.js";
import { measure } from "./process.js";
import { programOf } from "./program.js";
import type { Scenario } from "./scenarios.js";

const HEADER = ["variant", "size", "bound", "short", "seconds", "÷ plain", "peer", "its size", "seconds", "÷ domset"];

const COVERAGE: readonly Scenario[] = [
  { name: "plain", options: {} },
  { name: "2 observers", options: { minObservers: 2 } },
  { name: "3 observers", options: { minObservers: 3 } },
  // `shortCount` then counts the nodes that nothing else observes.
  { name: "total", options: { selfObserving: false, allowUnobserved: true, minObservers: 1 } },
];

/** NetworkX has these only for undirected graphs, and a digraph may have no independent set. */
const SHAPES = { independent: adjacentMonitors, connected: detachedMonitors };

interface PeerRun {
  readonly name: string;
  readonly result: string;
  readonly millis: number;
}

export async function variants(file: string, settings: Settings, withNetworkx: boolean): Promise<string> {
  const { orientation, runs, folder } = settings;
  const seconds = Math.max(...settings.seconds);
  const { graph } = await readGraph(file, orientation);
  const numbers = Array.from({ length: graph.nodeCount }, (_, node) => node);
  const optionSets = [...COVERAGE.map(({ options }) => options), { roles: true }];
  const own = await runInTurns(
    file,
    optionSets.map((options) => ({ ...options, orientation })),
    runs,
  );
  const rows = [HEADER];
  for (const [index, { name, options }] of COVERAGE.entries()) {
    const peer = await byHighs(programOf(graph, numbers, options), folder, seconds);
    rows.push(rowOf(name, own[index], own[0], { name: "HiGHS", ...peer }));
  }

  const undirected: Options = { orientation: "undirected" };
  const [plain, ...shaped] = await runInTurns(
    file,
    [undirected, ...Object.keys(SHAPES).map((key) => ({ ...undirected, [key]: true }))],
    runs,
  );
  if (orientation !== "undirected") rows.push(rowOf("undirected", plain, plain));
  const { graph: symmetric } = await readGraph(file, "undirected");
  for (const [index, shape] of (Object.keys(SHAPES) as (keyof typeof SHAPES)[]).entries()) {
    rows.push(
      rowOf(shape, shaped[index], plain, withNetworkx ? await byNetworkx(shape, symmetric, folder) : undefined),
    );
  }

  const withRoles = own[COVERAGE.length];
  const counts = ROLES.map((role) => `${grouped(withRoles.summary.roles?.[role] ?? 0)} ${role}`).join(", ");
  const roles = Array.from(await stream(file, { orientation, roles: true }), ({ role }) => role);
  const baseline = await rolesByHighs(programOf(graph, numbers, {}), folder, seconds);
  const differing = baseline.roles.filter(([node, role]) => roles[node] !== role && roles[node] !== "unknown").length;
  const allMillis = (baseline.millis / baseline.roles.length) * graph.nodeCount;
  return [
    ...tableLines(rows),
    `Roles: ${counts}, in ${figure(withRoles.millis / 1000)} s, ${figure(withRoles.millis / own[0].millis)} times the plain run`,
    baseline.roles.length === 0
      ? "One integer program for each node: HiGHS settled none in its time"
      : `One integer program for each node: ${counted(baseline.roles.length, "node")} settled, ${differing} otherwise; ` +
        `at that pace all take ${figure(allMillis / 1000)} s, ${figure(allMillis / withRoles.millis)} times as long`,
  ].join("\n");
}

function rowOf(name: string, { summary, millis }: OwnRun, plain: OwnRun, peer?: PeerRun): string[] {
  return [
    name,
    grouped(summary.size),
    summary.optimal ? "proven" : grouped(summary.lowerBound),
    summary.shortCount === undefined ? "-" : grouped(summary.shortCount),
    figure(millis / 1000),
    figure(millis / plain.millis),
    ...(peer
      ? [peer.name, peer.result, figure(peer.millis / 1000), figure(peer.millis / millis)]
      : ["-", "-", "-", "-"]),
  ];
}

/** NetworkX gets no time limit, since it gives no set before it ends. */
async function byNetworkx(shape: keyof typeof SHAPES, graph: Digraph, folder: string): Promise<PeerRun | undefined> {
  const [peer] = pythonPeers([`networkx-${shape}`]);
  if (!peer) return undefined;
  const input = join(folder, "instance.hgr");
  await writeInstance(input, graph);
  const { output, millis } = await measure(peer.command, { input });
  const size = checkAnswer(output, graph, (occupied) => SHAPES[shape](graph, occupied).length === 0);
  return { name: "NetworkX", result: typeof size === "number" ? grouped(size) : size, millis };
}

function figure(value: number): string {
  return value < 1000 ? value.toFixed(2) : grouped(Math.round(value));
}
