// Times a first write while someone else keeps committing, and compares it with one on a quiet database.
import { setTimeout as sleep } from "node:timers/promises";
import type { Driver } from "neo4j-driver";
import { tableLines } from "../../cli/table.js";
import { COMMAND } from "../../dev/paths.js";
import { type Measured, measureClient, timeCells } from "../writes.js";
import { checkTags, FLAGS, removeTags } from "./graph.js";

const HEADER = ["database", "write s", "÷ quiet", "whole s", "÷ quiet"];
const MILLIS_BETWEEN_COMMITS = 100;

/** Each is run once, since the write on the busy database takes long. */
export async function compareBesideWriter(driver: Driver): Promise<string> {
  await removeTags(driver);
  const quiet = await firstWrite(driver);
  await removeTags(driver);
  const busy = await whileCommitting(driver, () => firstWrite(driver));
  const rows = Object.entries({ quiet, busy }).map(([name, own]) => [
    name,
    ...timeCells([own], [quiet], "writeMillis"),
    ...timeCells([own], [quiet], "millis"),
  ]);
  return ["Beside another writer: first write", ...tableLines([HEADER, ...rows])].join("\n");
}

async function firstWrite(driver: Driver): Promise<Measured> {
  const measured = await measureClient("domset", [COMMAND, "write", ...FLAGS, "--json"]);
  await checkTags(driver, "domset");
  return measured;
}

async function whileCommitting<Result>(driver: Driver, work: () => Promise<Result>): Promise<Result> {
  let isOver = false;
  async function commit(): Promise<void> {
    while (!isOver) {
      await driver.executeQuery("MERGE (n:Counter) SET n.value = rand()");
      await sleep(MILLIS_BETWEEN_COMMITS);
    }
    await driver.executeQuery("MATCH (n:Counter) DELETE n");
  }
  const [result] = await Promise.all([work().finally(() => (isOver = true)), commit()]);
  return result;
}
