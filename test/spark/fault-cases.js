import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "node:tls";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { askPages } from "../../dist/dev/spark/launch.js";
import { stats, stream, write } from "../../dist/procedures/index.js";
import { useCertificates } from "../support/certificates.js";
import { domset, expectOneMessage, startDomset } from "../support/command.js";
import { edgeList, expectRefusal, file, folder } from "../support/files.js";
import { countObservers, randomGraph, range } from "../support/graphs.js";
import { rowsById, schemasIn, startRelay } from "../support/spark.js";

const hard = randomGraph(3000, 5, 1);

export function faultCases(cluster) {
  describe("TLS and tokens", () => {
    const path = useCertificates();

    test("work as in Spark's own clients, and no message shows a token", async () => {
      const portWith = async (name) => {
        const [key, cert] = ["key", "crt"].map((suffix) => readFileSync(path(`${name}.${suffix}`)));
        const serve = (listener) => createServer({ key, cert, ALPNProtocols: ["h2"] }, listener);
        return (await startRelay(cluster, serve)).port;
      };
      // The authority's own certificate is trusted, but is not for this address.
      const [right, misnamed] = [await portWith("server"), await portWith("authority")];
      const graph = join(folder(), "absent.txt");
      const trusting = { NODE_EXTRA_CA_CERTS: path("authority.crt") };
      const run = (parameters, env, port = right) =>
        domset(["stats", graph, "--spark", `sc://127.0.0.1:${port}/${parameters}`], {
          env: { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: undefined, ...env },
        });
      const otherRoots = { ...trusting, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: path("stranger.crt") };
      const results = [
        [
          await run(";use_ssl=true", { ...trusting, SPARK_CONNECT_AUTHENTICATE_TOKEN: cluster.token }),
          2,
          /Spark finds nothing at/,
        ],
        [await run(";use_ssl=true;token=hunter2", trusting), 1, /refused the login/],
        [await run(";use_ssl=true;token=hunter2"), 1, /certificate of Spark at 127.0.0.1:\d+ is not trusted/],
        [await run(";use_ssl=true;token=hunter2", trusting, misnamed), 1, /is not trusted.*altnames/],
        [await run(";use_ssl=true", otherRoots), 1, /is not trusted.*file in GRPC_DEFAULT_SSL_ROOTS_FILE_PATH/],
        [await run(";token=hunter2"), 1, /Cannot reach Spark.*use_ssl=true/],
      ];
      for (const [result, code, message] of results) {
        expectOneMessage(result, code, message);
        expect(result.stderr).not.toContain("hunter2");
      }
    });
  });

  test("Ctrl-C cancels the cluster's work, and removes the checkpoints", async () => {
    const checkpoints = folder();
    const flags = ["--spark", cluster.spark, "--max-local-arcs", "0", "--spark-checkpoints", checkpoints];
    const { child, done } = startDomset(["stats", file(edgeList(hard)), ...flags]);
    onTestFinished(() => child.kill("SIGKILL"));
    const running = () => askPages(cluster.pages, "jobs?status=running");
    await vi.waitUntil(async () => schemasIn(checkpoints).length > 0 && (await running()).length > 0, {
      timeout: 100_000,
    });
    child.kill("SIGINT");
    expectOneMessage(await done, 130, /Stopped before the end/);
    expect([schemasIn(checkpoints), await running()]).toEqual([[], []]);
  });

  test("decimation comes close to auto, and a killed worker and cut connections change nothing in its result", async () => {
    const text = file(edgeList(hard));
    const own = await stats(text);
    const options = { maxLocalArcs: 8000 };
    const calm = await stream(text, { ...options, spark: cluster.spark });
    const tags = await rowsById(calm);
    expect(
      countObservers(
        hard,
        range(hard.n).map((node) => tags[node].occupied),
      ),
    ).not.toContain(0);
    const { size, lowerBound, spark } = calm.summary;
    expect(calm.summary).toMatchObject({ optimal: false, coreSize: own.coreSize, leafRemoval: own.leafRemoval });
    expect(size).toBeLessThan(1.02 * own.size);
    expect([lowerBound > 0.8 * own.lowerBound, lowerBound <= own.size, spark.localArcs <= 8000]).toEqual([
      true,
      true,
      true,
    ]);

    const relay = await startRelay(cluster);
    const harm = { 3: relay.cut, 9: () => process.kill(-cluster.workers[0], "SIGKILL"), 14: relay.cut };
    const onProgress = ({ stage }) => {
      const round = /round (\d+)/.exec(stage)?.[1];
      if (round in harm) setTimeout(harm[round], 150);
      delete harm[round];
    };
    const rough = await stream(text, { ...options, spark: relay.spark }, { onProgress });
    expect(await rowsById(rough)).toEqual(tags);
    expect([rough.summary.lowerBound, rough.summary.spark, harm]).toEqual([lowerBound, spark, {}]);
  });
}

/** These leave checkpoints behind. */
export function lossCases(cluster) {
  test("a connection that is lost for good gives one message, and leaves the old tags", async () => {
    const relay = await startRelay(cluster);
    const output = file("id,mdsOccupied\na,true\n", "tags.csv");
    const warnings = [];
    const hooks = {
      onWarning: (message) => warnings.push(message),
      onProgress({ stage }) {
        if (stage.startsWith("Building")) relay.close();
        // So that the test need not wait for a minute.
        if (stage.startsWith("Waiting")) vi.setSystemTime(Date.now() + 31_000);
      },
    };
    vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    await expectRefusal(
      write(file("a b\n"), { spark: relay.spark, output }, hooks),
      /connection to Spark at .* was lost/,
      "FAILED",
    );
    expect(readFileSync(output, "utf8")).toBe("id,mdsOccupied\na,true\n");
    expect(warnings).toEqual([
      expect.stringMatching(/could not be removed. In Spark, run: DROP SCHEMA IF EXISTS spark_catalog.domset_/),
    ]);
  });
}
