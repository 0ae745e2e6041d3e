import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { clockFor } from "../../dist/cli/schedule/clock.js";
import { domset, expectOneMessage } from "../support/command.js";
import { file } from "../support/files.js";
import { TOWN } from "../support/report.js";
import { startScheduler } from "../support/scheduler.js";

const onFile = (path) => [path, "--output", `${path}.csv`];

test("the next run is due by the time zone, and no port is open unless asked for", async () => {
  const flags = ["--cron", "30 3 1 1 *", "--time-zone", "Asia/Kolkata"];
  const scheduler = await startScheduler([...onFile(file("a b\n")), ...flags]);
  expect(await scheduler.stop()).toMatchObject({ code: 0, stderr: "" });
  const [first, last, ...others] = scheduler.lines();
  expect(first.nextRun).toMatch(/-12-31T22:00:00.000Z$/);
  expect([first.metricsPort, last.event, others]).toEqual([undefined, "exiting", []]);
});

test("metrics and health follow the runs, and a run that fails does not end the schedule", async () => {
  const path = file("a b\nc d\n");
  const scheduler = await startScheduler([...onFile(path), "--cron", "* * * * * *", "--metrics-port", "0"]);
  const metric = async (name) => {
    const lines = (await (await scheduler.get("/metrics")).text()).split("\n");
    return Number(lines.find((line) => line.startsWith(`domset_${name}`)).split(" ")[1]);
  };
  await scheduler.until("finished");
  expect([await metric("monitors{"), await metric("nodes{"), await metric('runs_total{result="failed"')]).toEqual([
    2, 4, 0,
  ]);
  expect(await metric("last_success_timestamp_seconds")).toBeCloseTo(Date.now() / 1000, -2);
  expect(await (await scheduler.get("/health")).json()).toEqual({ healthy: true, lastResult: "finished" });
  expect((await scheduler.get("/other")).status).toBe(404);

  rmSync(path);
  expect(await scheduler.until("failed")).toMatchObject({
    code: "BAD_INPUT",
    message: expect.stringMatching(/no such file/),
  });
  expect([(await scheduler.get("/health")).status, await metric("monitors{")]).toEqual([503, 2]);

  writeFileSync(path, "a b\n");
  await scheduler.until("finished", scheduler.logged("finished").length + 1);
  expect([(await scheduler.get("/health")).status, await metric("monitors{")]).toEqual([200, 1]);
  expect(scheduler.logged("retrying")).toEqual([]);
});

const OF_AIMS = /^domset_(cost_lower_bound|\w+_weight|observed_upper_bound|distance\w*)\{.*\} (.*)/gm;

test.each([
  ["minRelationshipWeight: 0.3", { cost_lower_bound: 4 }],
  [
    "maxDistance: 0.3\ntargetWeightProperty: people\nminCoverage: 0.9",
    { cost_lower_bound: 1, observed_weight: 150.5, total_weight: 160.5, distance: 0.2 },
  ],
  [
    "maxDistance: 0.3\nnodeWeightProperty: rent\nmaxCost: 7",
    {
      cost_lower_bound: expect.any(Number),
      observed_weight: 4,
      total_weight: 6,
      observed_upper_bound: 4,
      distance: 0.3,
    },
  ],
  ["minimizeDistance: true\nmaxSize: 1", { distance: 2.2, distance_lower_bound: 2.2 }],
])("the job %j stays healthy, moves no monitor, and has the metrics of its aim", async (rules, expected) => {
  const path = file(JSON.stringify({ directed: true, ...TOWN }), "town.json");
  const job = `cron: "* * * * * *"\nmetricsPort: 0\nrelationshipWeightProperty: km\n${rules}`;
  const scheduler = await startScheduler([path, "--output", path, "--config", file(job, "job.yaml")]);
  expect((await scheduler.until("finished", 2)).summary).toMatchObject({ added: 0, removed: 0, warnings: [] });
  const text = await (await scheduler.get("/metrics")).text();
  expect(Object.fromEntries([...text.matchAll(OF_AIMS)].map(([, name, value]) => [name, Number(value)]))).toEqual(
    expected,
  );
  expect((await scheduler.get("/health")).status).toBe(200);
});

test("a run that fails is tried again after pauses that double, as often as allowed", async () => {
  const refusing = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(refusing, "listening");
  onTestFinished(() => refusing.close());
  const env = { NEO4J_URI: `bolt://127.0.0.1:${refusing.address().port}` };
  const flags = ["--cron", "@yearly", "--run-at-start", "--retries", "2", "--retry-seconds", "0.1"];
  const scheduler = await startScheduler(flags, { env });
  await scheduler.until("waiting", 2);
  expect(scheduler.logged("failed")).toHaveLength(3);
  expect(scheduler.logged("retrying").map(({ message }) => message)).toEqual([
    "Trying again in 0.1 s.",
    "Trying again in 0.2 s.",
  ]);

  const inUse = await domset(["schedule", "--cron", "@daily", "--metrics-port", `${refusing.address().port}`], { env });
  expectOneMessage(inUse, 1, /it is in use.*--metrics-port/);
});

test.each([
  [[], /needs --cron/],
  [["--cron", "every night"], /no cron expression.*"0 3 \* \* \*"/],
  [["--cron", "0 3 * * ? *"], /AWS's form.*"0 3 \* \* \*"/],
  [["--cron", "0 3 31 2 *"], /a time that never comes/],
  [["--cron", "@daily", "--time-zone", "Paris"], /Did you mean Europe\/Paris/],
  [["--cron", "@daily", "--metrics-port", "70000"], /--metrics-port must be at most 65535/],
  [["--cron", "@daily"], /set NEO4J_URI/],
  [["--cron", "@daily", "graph.txt"], /Set --output/],
  [["--cron", "@daily", "-"], /standard input/],
])("%j is refused at the start", async (flags, message) => {
  expectOneMessage(await domset(["schedule", ...flags]), 2, message);
});

/** The first two runs after Friday 1 January 2027 began. */
const firstRuns = (cron) =>
  clockFor({ cron, timeZone: "UTC" })
    .nextRuns(2, new Date("2027-01-01T00:00:00Z"))
    .map((time) => time.toUTCString().replace(/ 2027| GMT/g, ""));

test.each([
  ["0 3 * * *", "Fri, 01 Jan 03:00:00", "Sat, 02 Jan 03:00:00"],
  ["30 2 * * 1-5", "Fri, 01 Jan 02:30:00", "Mon, 04 Jan 02:30:00"],
  ["@daily", "Sat, 02 Jan 00:00:00", "Sun, 03 Jan 00:00:00"],
  ["15 0 3 * * *", "Fri, 01 Jan 03:00:15", "Sat, 02 Jan 03:00:15"],
  ["0 0 3 * * 1", "Mon, 04 Jan 03:00:00", "Mon, 11 Jan 03:00:00"],
  // Quartz gives these the same meaning.
  ["0 0 3 15 * ?", "Fri, 15 Jan 03:00:00", "Mon, 15 Feb 03:00:00"],
  ["0 0 3 ? * MON#2", "Mon, 11 Jan 03:00:00", "Mon, 08 Feb 03:00:00"],
  ["0 3 ? * */2", "Sat, 02 Jan 03:00:00", "Sun, 03 Jan 03:00:00"],
])("%j runs on %s and %s", (cron, ...times) => {
  expect(firstRuns(cron)).toEqual(times);
});

test.each([
  ["0 3 * * ? *", /AWS's form/],
  [" 15  10 ? * 6 * ", /AWS's form/],
  ["0 3 ? * MON-FRI *", /AWS's form/],
  ["cron(0 3 1 * ? 2030)", /AWS's form/],
  ["0 3 * * * 2030", /ends in a year/],
  ["0 0 3 * * 2 *", /ends in a year/],
  ["0 0 3 1 1 ? */3", /ends in a year/],
  ["0 0 3 ? * 2", /Sunday is 1 .* 0 .*by name/],
  ["0 0 3 ? * MON,6L", /by name/],
  ["0 0 3 ? * 2#1", /by name/],
  ["0 3 ? * 2-6", /by name/],
  ["? ? * * *", /only for the day or the weekday/],
])("%j means another time to another scheduler, and is refused", (cron, message) => {
  expect(() => firstRuns(cron)).toThrow(message);
});
