// Logging in to Neo4j with the same variables through the command and through both drivers.
import neo4j from "neo4j-driver";
import neo4j5 from "neo4j-driver-5";
import { expect, onTestFinished } from "vitest";
import { stats } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "./command.js";
import { expectRefusal } from "./files.js";

export const SCHEMES = ["bolt", "neo4j"];

/** The variables of `to`, with another scheme and host in the address. */
export const at = (to, scheme, host = "127.0.0.1") => ({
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

export async function expectToFail(variables, message) {
  const result = await domset(["write"], { env: variables });
  expectOneMessage(result, 1, message);
  expect(result.stderr).not.toMatch(new RegExp(`hunter2|${variables.NEO4J_PASSWORD || "hunter2"}`));
  for (const library of [neo4j, neo4j5]) await expectRefusal(stats(driverOf(library, variables)), message, "FAILED");
}

export async function expectToWrite(variables, ...flags) {
  const { code, stdout, stderr } = await domset(["write", "--json", ...flags], { env: variables });
  expect([code, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({ nodeCount: 2, size: 1, coverHolds: true });
  expect(stdout).not.toContain("hunter2");
}

export async function expectToWork(variables) {
  await expectToWrite(variables);
  expect(await stats(driverOf(neo4j, variables))).toMatchObject({ nodeCount: 2, size: 1 });
}
