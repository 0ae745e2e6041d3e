import { readdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { getContainerRuntimeClient } from "testcontainers";
import { inProject } from "../paths.js";

const LINES_SHOWN = 15;
/** .dockerignore drops these anyway, and listing their files is slow. Docker's client applies it to all other files. */
const NOT_WALKED = ["node_modules", ".git", "dist"];

function filesIn(folder: string): string[] {
  return readdirSync(inProject(folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_WALKED.includes(name))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}${entry.name}/`) : [folder + entry.name]));
}

/**
 * Builds the image of Neo4j with the plugin, and returns its name. testcontainers' own `build` is not used: it ignores
 * a step that fails, so that an older image would run, and it ends the process if the engine refuses the request.
 */
export async function buildImage(version: string): Promise<string> {
  const image = `domset-neo4j:${version}`;
  console.error(`Building the image ${image} (some minutes, the first time) ...`);
  const { dockerode } = (await getContainerRuntimeClient()).container;
  const input = await dockerode.buildImage(
    { context: inProject("."), src: filesIn("") },
    { t: image, dockerfile: "docker/neo4j.Dockerfile", buildargs: { NEO4J_VERSION: version }, forcerm: true },
  );
  let log = "";
  for await (const line of createInterface({ input })) {
    const event: { stream?: string; error?: string; errorDetail?: { message?: string } } = JSON.parse(line || "{}");
    log += event.stream ?? "";
    const error = event.errorDetail?.message ?? event.error;
    if (error !== undefined) {
      throw new Error(`The image could not be built:\n${(log + error).split("\n").slice(-LINES_SHOWN).join("\n")}`);
    }
  }
  return image;
}
