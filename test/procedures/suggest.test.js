import { expect, test } from "vitest";
import { didYouMean } from "../../dist/adapters/common/suggest.js";
import { domset, expectOneMessage } from "../support/command.js";

test.each([
  ["cots", ["name", "cost"], "cost"],
  ["Ap", ["Router", "App"], "App"],
  ["ID", ["i", "id"], "id"],
  ["node_labels", ["nodes", "nodeLabels"], "nodeLabels"],
  ["maintenence", ["i", "main", "maintenance"], "maintenance"],
  ["seed", ["sheet", "seedProperty", "randomSeed"], "randomSeed"],
  ["Paris", ["Asia/Paro", "Europe/Paris"], "Europe/Paris"],
  ["isCritical", ["critical"], "critical"],
  ["maintenance", ["i", "name", "main", "nance", "instance"], undefined],
  ["--reverse-types", ["--overwrite", "--relationship-types"], undefined],
  ["port", ["report"], undefined],
  ["x", ["y", "id"], undefined],
  ["cost", ["name", "zone"], undefined],
  ["cost", [], undefined],
])("for %s among %j, the suggestion is %s", (word, candidates, expected) => {
  expect(didYouMean(word, candidates, "none")).toBe(expected ? `Did you mean "${expected}"?` : "none");
});

test.each([
  [["stats", "g.txt", "--frobnicate"], /no flag "--frobnicate"\. See domset stats --help\.\n/],
  [["purge"], /no command "purge"\. There are stream, /],
  [["stats", "g.txt", "--algorithm", "quantum"], /but is "quantum"\.\n/],
  [["schedule", "--cron", "@daily", "--time-zone", "Mars"], /no time zone\. Give an IANA name/],
])("with nothing close, %j gets a cure and no guess", async (args, message) => {
  expectOneMessage(await domset(args), 2, message);
});
