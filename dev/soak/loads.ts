// The nightly load of a made-up network of services, on good nights and bad.
import type { Driver } from "neo4j-driver";
import type { Dice } from "./dice.js";
import { calls, isService, pairOf, type Relationship, readState, userData } from "./state.js";

const FIRST_SERVICES = 500;
const CALLS_PER_SERVICE = 2;
const MOST_CHANGES_OF_A_KIND = 4;

export const RELOADS = ["in place", "SET n = {…}", "delete and create"] as const;
export const BAD_LOADS = ["half the calls", "no calls", "half the services", "flag as text"] as const;

type Pair = Pick<Relationship, "from" | "to">;

export class Loads {
  private readonly driver: Driver;
  private readonly dice: Dice;
  private nextId = 0;

  constructor(driver: Driver, dice: Dice) {
    this.driver = driver;
    this.dice = dice;
  }

  async first(): Promise<void> {
    await this.run("CREATE INDEX FOR (n:Service) ON (n.id)");
    await this.grow(FIRST_SERVICES, FIRST_SERVICES * CALLS_PER_SERVICE);
  }

  /** Adds a node of the user's that has the monitors' label, and must keep it. */
  async addDesk(): Promise<void> {
    await this.run("CREATE (:Desk:Monitor {id: -1})");
  }

  async change(reload: (typeof RELOADS)[number]): Promise<void> {
    const { dice } = this;
    const few = (): number => dice.below(MOST_CHANGES_OF_A_KIND + 1);
    const state = await readState(this.driver);
    const ids = state.nodes.filter(isService).map(({ id }) => id);
    await this.removeCalls(dice.some(calls(state), few()));
    await this.onServices(dice.some(ids, dice.below(3)), "DETACH DELETE n");
    await this.onServices(dice.some(ids, dice.below(3)), "REMOVE n:Service SET n:Retired");
    await this.grow(few(), 3 * few());
    if (reload === "SET n = {…}") await this.run("MATCH (n:Service) SET n = {id: n.id, name: n.name}");
    if (reload === "delete and create") await this.createAgain();

    await this.run("MATCH (n:Service) REMOVE n.maintenance");
    // Only a service that another calls is put under maintenance, so that it can still be observed.
    const called = dice.some(calls(await readState(this.driver)), dice.below(2)).map(({ to }) => to);
    await this.onServices(called, "SET n.maintenance = true");
  }

  /** Makes the data look like a load that failed halfway. Returns the function that repairs it. */
  async spoil(how: (typeof BAD_LOADS)[number]): Promise<() => Promise<void>> {
    if (how === "flag as text") {
      await this.run("MATCH ()-[r:CALLS]->() SET r.active = 'true'");
      return () => this.run("MATCH ()-[r:CALLS]->() SET r.active = true");
    }
    if (how === "half the services") {
      await this.run("MATCH (n:Service) WHERE n.id % 2 = 0 REMOVE n:Service SET n:Staged");
      return () => this.run("MATCH (n:Staged) REMOVE n:Staged SET n:Service");
    }
    const missing = calls(await readState(this.driver)).filter((_, place) => how === "no calls" || place % 2 === 0);
    await this.removeCalls(missing);
    return () => this.addCalls(missing);
  }

  private async createAgain(): Promise<void> {
    const state = userData(await readState(this.driver));
    await this.run("MATCH (n:Service|Retired) DETACH DELETE n");
    await this.addServices(state.nodes.filter(isService).map(({ id }) => id));
    await this.addCalls(calls(state));
  }

  private async grow(serviceCount: number, callCount: number): Promise<void> {
    await this.addServices(Array.from({ length: serviceCount }, () => this.nextId++));
    const state = await readState(this.driver);
    const ids = state.nodes.filter(isService).map(({ id }) => id);
    const pairs = Array.from({ length: callCount }, () => ({ from: this.dice.one(ids), to: this.dice.one(ids) }));
    const taken = new Set(calls(state).map(pairOf));
    const isNew = (pair: Pair): boolean => !taken.has(pairOf(pair)) && Boolean(taken.add(pairOf(pair)));
    await this.addCalls(pairs.filter((pair) => pair.from !== pair.to && isNew(pair)));
  }

  private addServices(ids: number[]): Promise<void> {
    return this.run("UNWIND $ids AS id CREATE (:Service {id: toInteger(id), name: 's' + toInteger(id)})", { ids });
  }

  private onServices(ids: number[], clauses: string): Promise<void> {
    return this.run(`MATCH (n:Service) WHERE n.id IN $ids ${clauses}`, { ids });
  }

  private addCalls(pairs: Pair[]): Promise<void> {
    return this.onPairs(pairs, "CREATE (a)-[:CALLS {active: true}]->(b)");
  }

  private removeCalls(pairs: Pair[]): Promise<void> {
    return this.onPairs(pairs, "MATCH (a)-[r:CALLS]->(b) DELETE r");
  }

  private onPairs(pairs: Pair[], clauses: string): Promise<void> {
    return this.run(`UNWIND $pairs AS p MATCH (a:Service {id: p.from}) MATCH (b:Service {id: p.to}) ${clauses}`, {
      pairs,
    });
  }

  private async run(cypher: string, parameters?: object): Promise<void> {
    await this.driver.executeQuery(cypher, parameters);
  }
}
