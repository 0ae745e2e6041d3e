// TLS, client certificates and bearer tokens on the real server. The tests with TLS share one server of their own.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import neo4j from "neo4j-driver";
import neo4j5 from "neo4j-driver-5";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chosenRelease } from "../../dist/dev/neo4j/server.js";
import { stats } from "../../dist/procedures/index.js";
import { hasOpenssl, PASSPHRASE, useCertificates } from "../support/certificates.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal, file, folder } from "../support/files.js";
import { env, skipWithoutNeo4j } from "../support/neo4j.js";
import { skipUnlessJavaRuns, startOwnServer } from "../support/own-server.js";
import { startProxy } from "../support/proxy.js";

const SCHEMES = ["bolt", "neo4j"];
const POLICY = "dbms.ssl.policy.bolt";

skipWithoutNeo4j();
const path = useCertificates();

const at = (to, scheme, host = "127.0.0.1") => ({
  ...to,
  NEO4J_URI: `${scheme}://${host}:${new URL(to.NEO4J_URI).port}`,
});

/** What a user of the library would make of the same variables. */
function driverOf(library, variables) {
  const { NEO4J_URI, NEO4J_BEARER_TOKEN: token, NODE_EXTRA_CA_CERTS: authority } = variables;
  const initialCertificate = { certfile: variables.NEO4J_CLIENT_CERT, keyfile: variables.NEO4J_CLIENT_KEY };
  const driver = library.driver(
    authority ? NEO4J_URI.replace("+s:", ":") : NEO4J_URI,
    token ? library.auth.bearer(token) : library.auth.basic("neo4j", variables.NEO4J_PASSWORD),
    {
      ...(authority && {
        encrypted: true,
        trust: "TRUST_CUSTOM_CA_SIGNED_CERTIFICATES",
        trustedCertificates: [authority],
      }),
      ...(initialCertificate.certfile && {
        clientCertificate: library.clientCertificateProviders.rotating({ initialCertificate }),
      }),
    },
  );
  onTestFinished(() => driver.close());
  return driver;
}

async function expectToFail(variables, message) {
  const result = await domset(["write"], { env: variables });
  expectOneMessage(result, 1, message);
  expect(result.stderr).not.toMatch(new RegExp(`hunter2|${variables.NEO4J_PASSWORD || "hunter2"}`));
  for (const library of [neo4j, neo4j5]) await expectRefusal(stats(driverOf(library, variables)), message, "FAILED");
}

async function expectToWrite(variables, ...flags) {
  const { code, stdout, stderr } = await domset(["write", "--json", ...flags], { env: variables });
  expect([code, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({ nodeCount: 2, size: 1, coverHolds: true });
  expect(stdout).not.toContain("hunter2");
}

async function expectToWork(variables) {
  await expectToWrite(variables);
  expect(await stats(driverOf(neo4j, variables))).toMatchObject({ nodeCount: 2, size: 1 });
}

describe("on a server without TLS or single sign-on", () => {
  const TOKEN = { NEO4J_PASSWORD: "", NEO4J_BEARER_TOKEN: "hunter2.token" };

  test.each(["bolt+s", "neo4j+ssc"])("%s is told to leave TLS out", (scheme) =>
    expectToFail(at(env, scheme), /has no TLS\. Take \+s or \+ssc out/),
  );

  test.each(SCHEMES)("a bearer token by %s is refused as such", (scheme) =>
    expectToFail({ ...at(env, scheme), ...TOKEN }, /takes no bearer token/),
  );

  test("a token in the file is sent as a bearer's, and the environment's password is not", async () => {
    let sent = "";
    const proxy = await startProxy(env, { onRequest: (text) => (sent += text) });
    const credentials = file('NEO4J_BEARER_TOKEN="hunter2.token\\n"\n');
    expectOneMessage(await domset(["stats", "--credentials", credentials], { env: proxy.env }), 1, /no bearer token/);
    // In Bolt, the byte before a short text gives its length.
    expect(sent).toContain("\x86scheme\x86bearer");
    expect(sent).toContain("\x8bcredentials\x8dhunter2.token");
    expect(sent).not.toContain(env.NEO4J_PASSWORD);
  });

  test("a password in the file overrides the environment's token", async () => {
    const credentials = file(`NEO4J_PASSWORD=${env.NEO4J_PASSWORD}\n`);
    const result = await domset(["estimate", "--credentials", credentials], { env: { ...env, ...TOKEN } });
    expect(result).toMatchObject({ code: 0, stderr: "" });
  });

  test("a missing login is told apart from a wrong one", async () => {
    const result = await domset(["stats"], { env: { NEO4J_URI: env.NEO4J_URI } });
    expectOneMessage(result, 1, /none was given\. Set NEO4J_PASSWORD or NEO4J_BEARER_TOKEN/);
  });
});

describe("on a server that requires TLS", () => {
  const canRun = skipUnlessJavaRuns(chosenRelease()) && hasOpenssl;
  let server;
  const presenting = (name) => ({
    [`${POLICY}.private_key`]: `${name}.key`,
    [`${POLICY}.public_certificate`]: `${name}.crt`,
  });
  const trusting = (scheme, host) => ({
    ...at(server.env, `${scheme}+s`, host),
    NODE_EXTRA_CA_CERTS: path("authority.crt"),
  });

  beforeAll(async () => {
    if (!canRun) return;
    server = await startOwnServer(chosenRelease(), {
      "server.bolt.tls_level": "REQUIRED",
      [`${POLICY}.enabled`]: "true",
      [`${POLICY}.base_directory`]: path(),
      [`${POLICY}.client_auth`]: "NONE",
      ...presenting("server"),
      // Spares seconds at each restart.
      "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
    });
    const driver = neo4j.driver(
      at(server.env, "bolt+ssc").NEO4J_URI,
      neo4j.auth.basic("neo4j", server.env.NEO4J_PASSWORD),
    );
    await driver.executeQuery("CREATE (:Node)-[:LINK]->(:Node)").finally(() => driver.close());
  });
  afterAll(() => server?.stop());

  describe.each(SCHEMES)("%s", (scheme) => {
    test("+s works with a private authority", () => expectToWork(trusting(scheme)));
    test("+ssc works without it", () => expectToWork(at(server.env, `${scheme}+ssc`)));
    test("+s without it says how to trust it", () =>
      expectToFail(at(server.env, `${scheme}+s`), /not signed by a trusted authority.*NODE_EXTRA_CA_CERTS/));
    test("+s refuses a host name that the certificate lacks", () =>
      expectToFail(trusting(scheme, "localhost"), /certificate is for another host name/));
    test("alone is told to add +s", () => expectToFail(at(server.env, scheme), /requires TLS\. Add \+s/));
  });

  describe("with a certificate that has expired", () => {
    beforeAll(() => server?.restart(presenting("expired")));
    test.each(SCHEMES)("%s+s says so", (scheme) => expectToFail(trusting(scheme), /certificate.*has expired\. Renew/));
  });

  describe("and a client certificate", () => {
    beforeAll(() => server?.restart({ ...presenting("server"), [`${POLICY}.client_auth`]: "REQUIRE" }));
    const as = (name) => ({ NEO4J_CLIENT_CERT: path(`${name}.crt`), NEO4J_CLIENT_KEY: path(`${name}.key`) });

    describe.each(SCHEMES)("%s+s", (scheme) => {
      test("works with one", () => expectToWork({ ...trusting(scheme), ...as("client") }));
      test("without one says so", () =>
        expectToFail(trusting(scheme), /asks for a client certificate.*NEO4J_CLIENT_CERT/));
      test("with one of another authority says so", () =>
        expectToFail({ ...trusting(scheme), ...as("stranger") }, /refused the client certificate.*trusted_dir/));
    });

    test("paths start at the credentials file, and the key's passphrase may come from the environment", async () => {
      const home = folder();
      for (const name of ["client.crt", "locked.key"]) copyFileSync(path(name), join(home, name));
      writeFileSync(join(home, "login.env"), "NEO4J_CLIENT_CERT=client.crt\nNEO4J_CLIENT_KEY=./locked.key\n");
      const variables = { ...trusting("neo4j"), NEO4J_CLIENT_KEY_PASSWORD: PASSPHRASE };
      await expectToWrite(variables, "--credentials", join(home, "login.env"));
    });

    test("one file may hold the key and the certificate, as Windows saves it", async () => {
      const both = ["client.key", "client.crt"].map((name) => readFileSync(path(name), "utf8")).join("");
      const NEO4J_CLIENT_CERT = file(`\uFEFF${both.replaceAll("\n", "\r\n")}`, "client.pem");
      await expectToWrite({ ...at(server.env, "bolt+ssc"), NEO4J_CLIENT_CERT });
    });
  });
});
