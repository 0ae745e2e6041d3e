// Logins that are refused before any connection, and the errors that only Neo4j Enterprise can raise.
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { Neo4jError } from "neo4j-driver";
import { expect, onTestFinished, test, vi } from "vitest";
import { explain, explainQueryError } from "../../dist/adapters/neo4j/common/server-errors.js";
import { PASSPHRASE, useCertificates } from "../support/certificates.js";
import { domset, expectOneMessage } from "../support/command.js";
import { file } from "../support/files.js";

const path = useCertificates();

const client = (cert, key, password) => ({
  NEO4J_CLIENT_CERT: cert,
  NEO4J_CLIENT_KEY: key,
  NEO4J_CLIENT_KEY_PASSWORD: password,
});

async function expectBadLogin({ scheme = "neo4j+s", ...variables }, message, ...flags) {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  const NEO4J_URI = `${scheme}://127.0.0.1:${server.address().port}`;
  const result = await domset(["stats", ...flags], { env: { NEO4J_URI, ...variables }, cwd: path() });
  expectOneMessage(result, 2, message);
  expect(result.stderr).not.toMatch(/hunter2|BEGIN/);
}

test.each([
  ["a token beside a password", { NEO4J_PASSWORD: "hunter2", NEO4J_BEARER_TOKEN: "hunter2" }, /environment sets both/],
  ["a whole header as the token", { NEO4J_BEARER_TOKEN: "Bearer hunter2" }, /the token alone/],
  ["a certificate without TLS", { ...client("client.crt", "client.key"), scheme: "bolt" }, /needs TLS/],
  ["a key without a certificate", client("", "client.key"), /NEO4J_CLIENT_KEY is set, but NEO4J_CLIENT_CERT is not/],
  ["a certificate without a key", client("client.crt"), /no private key.*Set NEO4J_CLIENT_KEY/],
  ["a missing file", client("client.crt", "hunter2"), /NEO4J_CLIENT_KEY names: there is no such file/],
  ["a folder", client("trusted", "client.key"), /NEO4J_CLIENT_CERT names a folder/],
  ["a key in place of its path", client("client.crt", "-----BEGIN PRIVATE KEY-----\nhunter2"), /not its content/],
  ["the two files swapped", client("client.key", "client.crt"), /holds no certificate in PEM format/],
  ["the key of another certificate", client("client.crt", "stranger.key"), /not that of the client certificate/],
  ["a locked key", client("client.crt", "locked.key"), /has a passphrase\. Give it in NEO4J_CLIENT_KEY_PASSWORD/],
  ["a wrong passphrase", client("client.crt", "locked.key", `${PASSPHRASE}!`), /does not open the client's key/],
])("%s is refused", (_name, variables, message) => expectBadLogin(variables, message));

test("an expired client certificate is refused", async () => {
  const expiry = new Date(new X509Certificate(readFileSync(path("expired.crt"))).validTo);
  await vi.waitUntil(() => new Date() > expiry, 5000);
  await expectBadLogin(client("expired.crt", "expired.key"), `expired at ${expiry.toISOString()}`);
});

test("a certificate whose chain is damaged is refused", async () => {
  const pem = readFileSync(path("client.crt"), "utf8");
  await expectBadLogin(client(file(pem + pem.replace(/\n.{8}/, "\n")), "client.key"), /TLS cannot use the client/);
});

test.each([
  ["NEO4J_PASSWORD=hunter2\nNEO4J_BEARER_TOKEN=hunter2", /login\.env sets both/],
  ["NEO4J_CLIENT_CERT=client.crt", /from the folder of .*login\.env: there is no such file/],
])("the credentials file %j is refused", (content, message) =>
  expectBadLogin({}, message, "--credentials", file(content, "login.env")),
);

test.each([
  ["--token", "bearerToken", /Set NEO4J_BEARER_TOKEN/],
  ["--client-cert", "clientKey", /Set NEO4J_CLIENT_CERT and NEO4J_CLIENT_KEY/],
])("the flag %s and the key %s point to the variables", async (flag, key, message) => {
  await expectBadLogin({}, message, `${flag}=hunter2`);
  await expectBadLogin({}, message, "--config", file(`${key}: hunter2`, "job.yaml"));
});

// The words are those in Neo4j's jars. Community can raise neither error.
const serverError = (code, message) => Object.assign(new Neo4jError(message), { code });

test("an expired token is named", () => {
  const error = serverError("Neo.ClientError.Security.TokenExpired", "The auth provider token has expired");
  expect(explain(error)).toMatchObject({
    code: "FAILED",
    message: expect.stringMatching(/^The bearer token has expired/),
  });
});

test("a composite database is named, and the user's query is not blamed", () => {
  const words = "Graph access operations are not supported on composite databases.";
  const error = explainQueryError(serverError("Neo.ClientError.Statement.NotSupported", words), "query");
  expect(explain(error, "all")).toMatchObject({
    code: "BAD_INPUT",
    message: expect.stringMatching(/^The database "all" is composite.*Set `database`/),
  });
});
