const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(neo4j)?(bearer|(auth|access)?token|jwt|sso)/, "NEO4J_BEARER_TOKEN"],
  [
    /^(neo4j)?(client|cert|(tls|ssl)(cert|key)|key(file|pass)|privatekey|passphrase)/,
    "NEO4J_CLIENT_CERT and NEO4J_CLIENT_KEY",
  ],
  [/^(neo4j|pass|user|ur[il]|auth|connection$|secret)/, "NEO4J_URI, NEO4J_USERNAME and NEO4J_PASSWORD"],
];

/** No flag or job file takes a login. For a name such as `password`, this gives the variables to set instead. */
export function variablesFor(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[-_]/g, "");
  return HINTS.find(([pattern]) => pattern.test(plain))?.[1];
}
