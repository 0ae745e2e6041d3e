// One night: a load, the job with a fault, and further runs until one has finished.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Driver } from "neo4j-driver";
import type { Server } from "../neo4j/launch.js";
import type { Dice } from "./dice.js";
import { type Ending, FAULTS, type Fault, runJob } from "./job.js";
import { BAD_LOADS, type Loads, RELOADS } from "./loads.js";
import { flawsOf, harmBetween, readState } from "./state.js";

const LEASE_SECONDS = 5;
const MOST_RUNS = 10;

/** The job sets no safety option, so that the soak tests the defaults. */
const JOB =
  `write --node-labels Service --relationship-types CALLS --write-label Monitor --write-relationship-type OBSERVES
  --forbidden-property maintenance --optional-properties maintenance`.split(/\s+/);
const FILTER = ["--relationship-filter", "r.active = true"];
const LEASE = ["--lease-seconds", String(LEASE_SECONDS)];

export interface Soak {
  readonly server: Server;
  readonly driver: Driver;
  readonly dice: Dice;
  readonly loads: Loads;
  /** With a filter, domset checks the cover in another way. */
  hasFilter: boolean;
  count(event: string): void;
  complain(problem: string): void;
}

/** Returns what happened, for the log. */
export async function liveThroughNight(soak: Soak): Promise<string> {
  const { dice, loads, count } = soak;
  const reload = dice.weighted(RELOADS, [16, 3, 1]);
  const harmful = BAD_LOADS.filter((load) => soak.hasFilter || load !== "flag as text");
  const badLoad = dice.below(8) === 0 ? dice.one(harmful) : undefined;
  const kind = dice.weighted([undefined, ...FAULTS], [2, 6, 3, 6, 3]);
  const isReloaded = reload !== "in place";
  // The fault is drawn from about as many commits as such a run makes. A run that makes fewer meets no fault.
  const fault = kind && { kind, commit: 1 + dice.below(isReloaded ? 30 : 18), isAfter: dice.below(2) === 0 };
  const hasKey = dice.below(2) === 0;
  const isBare = dice.below(2) === 0;
  const args = [
    // On half of the nights the command has no options for the job, and must take them from the run record.
    ...(isBare ? ["write", ...LEASE] : jobOf(soak)),
    ...["--batch-size", isReloaded ? "40" : "5"],
    ...(hasKey ? ["--key-property", "id"] : []),
  ];

  await loads.change(reload);
  count(`loads: ${reload}`);
  if (badLoad) {
    const complete = await loads.spoil(badLoad);
    await expectRefusal(soak, args, "bad loads");
    await complete();
  }
  if (dice.below(8) === 0) await expectRefusal(soak, withSlip(soak), "slips");
  const codes = await runUntilFinished(soak, args, fault);
  const where = fault && `${fault.kind} ${fault.isAfter ? "after" : "before"} commit ${fault.commit}`;
  return [reload, badLoad, hasKey && "key", isBare && "bare", where, `exits ${codes.join(" ")}`]
    .filter(Boolean)
    .join(", ");
}

export function firstRun(soak: Soak): Promise<unknown> {
  return runUntilFinished(soak, jobOf(soak), undefined);
}

/** Adds a filter to the job. That changes its subgraph, so it must be refused until a run accepts the change. */
export async function addFilter(soak: Soak): Promise<void> {
  soak.hasFilter = true;
  await expectRefusal(soak, jobOf(soak), "slips");
  await runUntilFinished(soak, [...jobOf(soak), "--accept-change"], undefined);
}

function jobOf({ hasFilter }: Soak): string[] {
  return [...JOB, ...LEASE, ...(hasFilter ? FILTER : [])];
}

/** The job without one of its flags. */
function withSlip(soak: Soak): string[] {
  const job = jobOf(soak);
  const flag = soak.dice.one(["--node-labels", "--write-label", "--write-relationship-type", "--forbidden-property"]);
  return job.toSpliced(job.indexOf(flag), 2);
}

async function expectRefusal(soak: Soak, args: readonly string[], kind: string): Promise<void> {
  const before = await readState(soak.driver);
  const { code, stderr } = await watchedRun(soak, args, undefined);
  const isRefused = code === 1 && stderr.includes("nothing was written");
  if (isRefused && isDeepStrictEqual(await readState(soak.driver), before)) soak.count(`${kind} refused`);
  else soak.complain(`One of the ${kind} was not refused. Exit code ${code}: ${stderr}`);
}

async function runUntilFinished(soak: Soak, args: readonly string[], fault: Fault | undefined): Promise<string[]> {
  const { driver, count, complain } = soak;
  const codes: string[] = [];
  let due = fault;
  while (codes.length < MOST_RUNS) {
    const { code, stderr, wasHit } = await watchedRun(soak, args, due);
    codes.push(String(code ?? "killed"));
    if (due && wasHit) count(`faults: ${due.kind}`);
    if (code === 0) {
      flawsOf(await readState(driver)).forEach(complain);
      return codes;
    }
    if (wasHit && due?.kind.startsWith("SIG")) {
      if (await isIncomplete(driver)) count("signals in mid-write");
    } else if (!stderr.includes("Another run")) {
      complain(`A run failed that should not have. Exit code ${code}: ${stderr}`);
    }
    if (wasHit) due = undefined;
    while (await isLeased(driver)) await sleep(250);
  }
  complain(`No run finished in ${MOST_RUNS}.`);
  return codes;
}

/** Checks for harm before each commit, and at the end. */
async function watchedRun(
  { server, driver, count, complain }: Soak,
  args: readonly string[],
  fault: Fault | undefined,
): Promise<Ending> {
  let last = await readState(driver);
  const check = async (): Promise<void> => {
    const now = await readState(driver);
    harmBetween(last, now).forEach(complain);
    last = now;
    count("checks of the cover and the user's data");
  };
  const ending = await runJob(server, args, fault, check);
  await check();
  count("runs");
  return ending;
}

const isLeased = (driver: Driver): Promise<boolean> => hasRecord(driver, "r.leaseUntil > datetime()");
const isIncomplete = (driver: Driver): Promise<boolean> => hasRecord(driver, "NOT r.tagsComplete");

async function hasRecord(driver: Driver, condition: string): Promise<boolean> {
  return (await driver.executeQuery(`MATCH (r:DomsetRun) WHERE ${condition} RETURN 1`)).records.length > 0;
}
