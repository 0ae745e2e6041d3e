// TLS and client certificates on the real server.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, test } from "vitest";
import { hasOpenssl, PASSPHRASE, useCertificates } from "../support/certificates.js";
import { file, folder } from "../support/files.js";
import { at, expectToFail, expectToWork, expectToWrite, SCHEMES } from "../support/logins.js";
import { connect } from "../support/neo4j.js";
import { QUICK_STOP } from "../support/own-server.js";

const POLICY = "dbms.ssl.policy.bolt";

export function tlsCases(server) {
  const path = useCertificates();
  const canRun = server.canRun && hasOpenssl;
  const restartWith = (settings) => canRun && server.restart(settings);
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
    const settings = {
      ...QUICK_STOP,
      "server.bolt.tls_level": "REQUIRED",
      [`${POLICY}.enabled`]: "true",
      [`${POLICY}.base_directory`]: path(),
      [`${POLICY}.client_auth`]: "NONE",
      ...presenting("server"),
    };
    await server.reset(settings, "bolt+ssc");
    const driver = connect({}, at(server.env, "bolt+ssc"));
    await driver.executeQuery("CREATE (:Node)-[:LINK]->(:Node)").finally(() => driver.close());
  });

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
    beforeAll(() => restartWith(presenting("expired")));
    test.each(SCHEMES)("%s+s says so", (scheme) => expectToFail(trusting(scheme), /certificate.*has expired\. Renew/));
  });

  describe("and a client certificate", () => {
    beforeAll(() => restartWith({ ...presenting("server"), [`${POLICY}.client_auth`]: "REQUIRE" }));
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
}
