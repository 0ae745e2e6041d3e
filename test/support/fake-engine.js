// A stand-in for the few calls of Docker's API that the launcher makes, on a socket of its own. It runs nothing.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { homedir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { folder } from "./files.js";

export const whyNoFakeEngine =
  (process.platform === "win32" && "It needs Unix sockets.") ||
  (existsSync(join(homedir(), ".testcontainers.properties")) && "~/.testcontainers.properties may name a real engine.");

const events = (...all) => [200, all.map((event) => `${JSON.stringify(event)}\r\n`).join("")];
const MESSAGE = "The command '/bin/sh -c npm ci' returned a non-zero code: 1";
/** Docker reports a failed build step in the body of a response whose status is 200. */
export const FAILED_BUILD = events(
  { stream: "npm error network\n" },
  { errorDetail: { message: MESSAGE }, error: MESSAGE },
);

/** A line of a container's output, after Docker's header of its stream and its length. */
const logLine = (text) => Buffer.from([1, 0, 0, 0, 0, 0, 0, text.length + 1, ...Buffer.from(`${text}\n`)]);

/** The engine claims to have every image. `build` is its status and body for a build, and `log` is what Neo4j prints. */
export async function fakeEngine({ build = events({ stream: "Successfully built\n" }), log = "Started." } = {}) {
  const containers = [];
  const builds = [];
  const withId = (id) => containers.find(({ Id }) => Id === id);
  const setState = (id, state) => Object.assign(withId(id), { state }) && [204];
  const routes = {
    "GET /info": () => [200, { OperatingSystem: "none" }],
    "POST /build": ({ body }) => builds.push(body) && build,
    "GET /images/.+/json": () => [200, {}],
    "GET /containers/json": ({ query }) => {
      const { label = [] } = JSON.parse(query.get("filters") ?? "{}");
      const isListed = ({ state, Labels }) =>
        (query.get("all") ? state !== "removed" : state === "running") &&
        label.every((pair) => Labels[pair.split("=")[0]] === pair.split("=")[1]);
      return [200, containers.filter(isListed).reverse()];
    },
    "POST /containers/create": ({ body }) => {
      containers.push({ ...JSON.parse(body), Id: `c${containers.length}`, state: "created" });
      return [201, containers.at(-1)];
    },
    "POST /containers/(\\w+)/start": ({ id }) => setState(id, "running"),
    "POST /containers/(\\w+)/stop": ({ id }) => setState(id, "stopped"),
    "DELETE /containers/(\\w+)": ({ id, query }) =>
      withId(id).state === "running" && !query.get("force") ? [409] : setState(id, "removed"),
    "GET /containers/(\\w+)/logs": () => [200, logLine(log)],
    "GET /containers/(\\w+)/json": ({ id }) => {
      const { HostConfig, Labels } = withId(id);
      const Ports = { ...HostConfig.PortBindings, "7474/tcp": [{ HostIp: "127.0.0.1", HostPort: "7474" }] };
      return [200, { HostConfig, Config: { Labels }, State: {}, NetworkSettings: { Ports, Networks: {} } }];
    },
  };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, "http://engine");
    const body = await buffer(request);
    const [[status, answer = ""] = [404]] = Object.entries(routes).flatMap(([route, answerTo]) => {
      const match = new RegExp(`^${route}$`).exec(`${request.method} ${pathname}`);
      return match ? [answerTo({ id: match[1], query, body })] : [];
    });
    response
      .writeHead(status)
      .end(typeof answer === "string" || Buffer.isBuffer(answer) ? answer : JSON.stringify(answer));
  });
  const home = folder();
  await once(server.listen(join(home, "socket")), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const env = {
    DOCKER_HOST: `unix://${join(home, "socket")}`,
    DOCKER_CONFIG: home,
    DOMSET_NEO4J_RUNTIME: "",
    TESTCONTAINERS_HOST_OVERRIDE: "127.0.0.1",
    TESTCONTAINERS_RYUK_DISABLED: "true",
  };
  return { env, containers, builds };
}
