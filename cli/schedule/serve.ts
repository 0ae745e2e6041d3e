import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { codeOf, failed } from "../../adapters/common/errors.js";
import { quote } from "../../adapters/common/phrases.js";
import type { Metrics } from "./metrics.js";

/** Serves /metrics and /health. They need no login, so neither reveals a node, an address or an error. */
export async function serve(metrics: Metrics, host: string, port: number): Promise<Server> {
  const server = createServer(async ({ url = "" }, response) => {
    const answer = (status: number, type: string, body: string): void => {
      response.writeHead(status, { "content-type": type }).end(body);
    };
    const [path] = url.split("?");
    if (path === "/metrics") return answer(200, metrics.registry.contentType, await metrics.registry.metrics());
    if (path !== "/health") return answer(404, "text/plain", "Ask for /metrics or /health.\n");
    const { isHealthy, lastResult = null } = metrics;
    answer(isHealthy ? 200 : 503, "application/json", `${JSON.stringify({ healthy: isHealthy, lastResult })}\n`);
  });
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    const problem = codeOf(error) === "EADDRINUSE" ? "it is in use" : codeOf(error);
    throw failed(
      `Cannot listen on port ${port} of ${quote(host)} (${problem}). Change \`metricsPort\` or \`metricsHost\`.`,
    );
  });
  return server;
}
