// `npm run soak`: many nights of a job on a throwaway Neo4j, with random changes, kills, cuts and restarts.
import { parseArgs } from "node:util";
import { driverFor, launchNeo4j } from "../neo4j/launch.js";
import { Dice } from "./dice.js";
import { Loads } from "./loads.js";
import { addFilter, firstRun, liveThroughNight, type Soak } from "./night.js";

const { values } = parseArgs({
  options: { nights: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
});
const [nights, seed] = [Number(values.nights), Number(values.seed)];
if (!(Number.isInteger(nights) && nights > 0 && Number.isInteger(seed))) {
  console.error("--nights and --seed take whole numbers, as in: npm run soak -- --nights 20 --seed 2");
  process.exit(2);
}

const started = Date.now();
const server = await launchNeo4j();
const driver = driverFor(server.env, { disableLosslessIntegers: true });
const dice = new Dice(seed);
const tally = new Map<string, number>();
let problemCount = 0;
const soak: Soak = {
  server,
  driver,
  dice,
  loads: new Loads(driver, dice),
  hasFilter: false,
  count: (event) => tally.set(event, (tally.get(event) ?? 0) + 1),
  complain(problem) {
    problemCount++;
    console.log(`PROBLEM: ${problem}`);
  },
};

try {
  await soak.loads.first();
  await firstRun(soak);
  for (let night = 1; night <= nights; night++) {
    if (night === Math.ceil(nights / 2)) await soak.loads.addDesk();
    if (night === Math.ceil(nights / 3)) await addFilter(soak);
    console.log(`Night ${night}: ${await liveThroughNight(soak)}`);
  }
} finally {
  await driver.close();
  await server.stop();
}

console.log(`\n${nights} nights with seed ${seed}, in ${Math.round((Date.now() - started) / 60_000)} minutes`);
for (const event of [...tally.keys()].sort()) console.log(`${String(tally.get(event)).padStart(6)}  ${event}`);
console.log(`${String(problemCount).padStart(6)}  problems`);
process.exitCode = problemCount > 0 ? 1 : 0;
