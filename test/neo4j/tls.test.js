// TLS and bearer tokens on a server that has neither. tls-cases.js has the server that requires TLS.
import { describe, expect, test } from "vitest";
import { domset, expectOneMessage } from "../support/command.js";
import { file } from "../support/files.js";
import { at, expectToFail, SCHEMES } from "../support/logins.js";
import { env, skipWithoutNeo4j } from "../support/neo4j.js";
import { startProxy } from "../support/proxy.js";

skipWithoutNeo4j();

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
