import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { DomsetError } from "../../dist/procedures/index.js";

/** A new folder that goes when the test ends. */
export function folder() {
  const path = mkdtempSync(join(tmpdir(), "domset-test-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

export function file(content, name = "graph.txt") {
  const path = join(folder(), name);
  writeFileSync(path, content);
  return path;
}

export const edgeList = ({ n, arcs }) =>
  [...Array.from({ length: n }, (_, node) => [node, node]), ...arcs].map((arc) => `${arc.join(" ")}\n`).join("");

export const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

export async function expectRefusal(promise, message, code = "BAD_INPUT") {
  const error = await promise.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(DomsetError);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain("\n");
  expect(error.code).toBe(code);
}

export const AWKWARD_IDS = [
  "constructor",
  "__proto__",
  "007",
  "7",
  "9007199254740993",
  "9007199254740992",
  "节点",
  "😀",
];
