import neo4j from "neo4j-driver-5";

export function connectWithDriver5(config, to) {
  return neo4j.driver(to.NEO4J_URI, neo4j.auth.basic(to.NEO4J_USERNAME, to.NEO4J_PASSWORD), config);
}
