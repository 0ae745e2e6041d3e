// A database as a nightly job finds it, and what must hold of it whatever happens to the job.
import { expect } from "vitest";
import { verify, write } from "../../dist/procedures/index.js";
import { randomGraph } from "./graphs.js";

export const OPTIONS = { nodeLabels: "Node", writeLabel: "Monitor" };
export const FLAGS = ["write", "--node-labels", "Node", "--write-label", "Monitor"];

/** Yesterday's tags, on a graph that has since gained arcs and lost two nodes to another label. */
export async function nextNight(database, n = 60) {
  const { driver, cypher, load, snapshot, records, idsWhere } = database;
  await cypher("MATCH (n) DETACH DELETE n");
  await load(randomGraph(n, 1, 1));
  await write(driver, OPTIONS);
  await cypher(
    `MATCH (n:Node) WITH n ORDER BY n.id WITH collect(n) AS nodes UNWIND $arcs AS arc
     WITH nodes[toInteger(arc[0])] AS a, nodes[toInteger(arc[1])] AS b CREATE (a)-[:LINK {since: 'today'}]->(b)`,
    randomGraph(n, 2, 2),
  );
  await cypher("MATCH (n:Node) WHERE n.id < 2 REMOVE n:Node SET n:Retired");

  const covered = () => idsWhere("n:Node AND (n.mdsOccupied OR EXISTS { (:Node {mdsOccupied: true})-->(n) })");
  const userData = async () => {
    const { nodes, links } = await snapshot();
    const withoutTags = ({ labels, properties }) => [
      labels.filter((label) => label !== "Monitor"),
      Object.entries(properties).filter(([name]) => !name.startsWith("mds")),
    ];
    return [nodes.map(withoutTags), links];
  };
  let [data, hadCover] = [await userData(), await covered()];

  return {
    /** Takes the present data as the state that must not change. For a test that has changed the graph on purpose. */
    async acceptData() {
      data = await userData();
    },
    async expectNoHarm() {
      expect(await userData()).toEqual(data);
      const hasCover = new Set(await covered());
      const stillThere = new Set(await idsWhere("n:Node"));
      expect(hadCover.filter((id) => stillThere.has(id) && !hasCover.has(id))).toEqual([]);
      hadCover = [...hasCover];
    },
    async expectTagsRight() {
      expect(await verify(driver, OPTIONS)).toMatchObject({ valid: true, staleCount: 0 });
      expect(await idsWhere("n:Monitor")).toEqual(await idsWhere("n.mdsOccupied"));
      expect(await idsWhere("NOT n:Node AND n.mdsObservers IS NOT NULL")).toEqual([]);
      expect(await records()).toMatchObject([{ state: "finished", tagsComplete: true }]);
    },
    async expectRecovery() {
      await this.expectNoHarm();
      // Ends the lease now, to spare the wait. lease.test.js checks that a lease runs out by itself.
      await cypher("MATCH (r:DomsetRun) WHERE r.leaseUntil IS NOT NULL SET r.leaseUntil = datetime()");
      await write(driver, OPTIONS);
      await this.expectNoHarm();
      await this.expectTagsRight();
    },
  };
}
