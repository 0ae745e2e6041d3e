import neo4j, { type AuthToken } from "neo4j-driver";
import { badInput } from "../../adapters/common/errors.js";
import { type Layer, layerWith, setting } from "./variables.js";

/**
 * A password or a bearer token, or undefined for a server without authentication. If the credentials file sets either,
 * the environment's are both ignored.
 */
export function authOf(layers: readonly Layer[]): AuthToken | undefined {
  const layer = layerWith(layers, "NEO4J_PASSWORD", "NEO4J_BEARER_TOKEN");
  if (!layer) return undefined;
  const { NEO4J_PASSWORD: password, NEO4J_BEARER_TOKEN: token = "" } = layer.variables;
  if (password && token) {
    throw badInput(`${layer.file ?? "The environment"} sets both NEO4J_PASSWORD and NEO4J_BEARER_TOKEN. Keep one.`);
  }
  if (password) return neo4j.auth.basic(setting(layers, "NEO4J_USERNAME", "NEO4J_USER") ?? "neo4j", password);
  // A secret that comes from a file often ends in a line break.
  if (/^\S+$/.test(token.trim())) return neo4j.auth.bearer(token.trim());
  throw badInput('NEO4J_BEARER_TOKEN must hold the token alone, on one line and without the word "Bearer".');
}
