import { launchNeo4j, NoRuntimeError } from "../../dist/dev/neo4j/launch.js";

export default async function setup(project) {
  try {
    const { env, runtime, stop } = await launchNeo4j();
    console.log(`Testing against Neo4j on ${runtime}.`);
    project.provide("neo4j", env);
    return stop;
  } catch (error) {
    if (process.env.CI || !(error instanceof NoRuntimeError)) throw error;
    console.warn(`Skipping the Neo4j tests. ${error.message}`);
  }
}
