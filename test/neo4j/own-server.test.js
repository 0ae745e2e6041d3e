// The tests that restart or kill their server, or need other settings. They share one, since a restart takes a tenth of
// the time of a start. Each group begins with its own settings and an empty database.
import { describe } from "vitest";
import { useOwnServer } from "../support/own-server.js";
import { pluginFailureCases, pluginProperties } from "./plugin-failure-cases.js";
import { restartCases } from "./restart-cases.js";
import { tlsCases } from "./tls-cases.js";

const server = useOwnServer(pluginProperties);

describe("on a server that restarts", { timeout: 400_000 }, () => restartCases(server));
describe("on a server that requires TLS", () => tlsCases(server));
// These come last, since they end by killing the server.
describe("the solver's process", { timeout: 200_000 }, () => pluginFailureCases(server));
