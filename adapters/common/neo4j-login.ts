/** How a Spark cluster reaches Neo4j. It is given separately, since the login cannot be read from a driver. */
export interface Neo4jLogin {
  /** As the cluster's machines reach it. */
  readonly uri: string;
  readonly username?: string;
  readonly password?: string;
  readonly bearerToken?: string;
}

/** From the NEO4J_ variables. `setting` gives the value of the first of its arguments that is set. */
export function loginFrom(setting: (...names: string[]) => string | undefined): Neo4jLogin | undefined {
  const uri = setting("NEO4J_SPARK_URI", "NEO4J_URI")?.trim();
  if (!uri) return undefined;
  const [username, password] = [setting("NEO4J_USERNAME", "NEO4J_USER"), setting("NEO4J_PASSWORD")];
  return { uri, username, password, bearerToken: setting("NEO4J_BEARER_TOKEN")?.trim() };
}
