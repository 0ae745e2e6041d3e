import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "vitest";
import { COMMAND } from "../../dist/dev/paths.js";

/** Without the developer's own NEO4J_ variables, so that no test can reach a real database. */
export const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NEO4J_|npm_)/i.test(name)),
);

/** Starts a program. `input: null` leaves its standard input open. */
export function start(program, args, { env, input = "", ...options } = {}) {
  const child = spawn(program, args, { env: { ...cleanEnv, ...env }, ...options });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      seen[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  return { child, seen, done: once(child, "close").then(([code]) => ({ code, ...seen })) };
}

export const run = (program, args, options) => start(program, args, options).done;
/** Without NODE_EXTRA_CA_CERTS, since loading those certificates would be much of the time of each start. */
export const startDomset = (args, options) =>
  start(process.execPath, [COMMAND, ...args], { ...options, env: { NODE_EXTRA_CA_CERTS: undefined, ...options?.env } });
export const domset = (args, options) => startDomset(args, options).done;

export function expectOneMessage(result, code, message) {
  expect(result.stderr).toMatch(/^domset: [^\n]+\n$/);
  expect(result.stderr).toMatch(message);
  expect(result).toMatchObject({ code, stdout: "" });
}
