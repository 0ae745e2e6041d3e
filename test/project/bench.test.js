import { expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { run } from "../support/command.js";
import { file } from "../support/files.js";

test("the benchmark prints size, time and memory for each algorithm", async () => {
  const { code, stdout } = await run(process.execPath, [
    inProject("dist/bench/main.js"),
    "--runs",
    "1",
    file("a b\nb c\nc a\n"),
  ]);
  const rows = stdout
    .trim()
    .split("\n")
    .slice(-5)
    .map((line) => line.split(/ +/));
  expect(code).toBe(0);
  expect(rows.map((row) => row.slice(0, 3).join())).toEqual([
    "glr,0,3",
    "greedy,2,0",
    "hybrid,2,0",
    "bpd,2,0",
    "auto,2,0",
  ]);
  for (const row of rows) expect(row.slice(6).join(" ")).toMatch(/^[1-9][\d,]* [\d.]+ [1-9]\d+ [\d.]+$/);
});
