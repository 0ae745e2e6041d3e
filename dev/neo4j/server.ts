/** `undefined` gives a setting its default again. */
export type Settings = Readonly<Record<string, string | undefined>>;

/** A release of Neo4j, and what it needs. */
export interface Release {
  readonly version: string;
  readonly oldestJava: number;
  /** The plugin is built for 5.26, and older releases cannot load it. */
  readonly hasPlugin: boolean;
  readonly settings: Settings;
}

// A setting that a server does not know stops it, so each release gets only its own.
const SETTINGS_OF_4: Settings = {
  "dbms.security.auth_enabled": "true",
  "dbms.memory.pagecache.size": "512m",
  "dbms.tx_log.preallocate": "false",
};

const SETTINGS_OF_5: Settings = {
  "dbms.security.auth_enabled": "true",
  "server.memory.pagecache.size": "512m",
  "db.tx_log.preallocate": "false",
};

/** A throwaway server must send nothing to the outside. 4.4 and 5.1 have no usage reports to turn off. */
const SETTINGS: Settings = {
  ...SETTINGS_OF_5,
  "dbms.usage_report.enabled": "false",
  "client.allow_telemetry": "false",
};

function currentRelease(cypher: number): Release {
  const newer = {
    "dbms.fleet_manager.enabled": "false",
    "server.fleet_discovery.enabled": "false",
    "db.query.default_language": `CYPHER_${cypher}`,
  };
  return { version: "2026.08.1", oldestJava: 21, hasPlugin: true, settings: { ...SETTINGS, ...newer } };
}

export const RELEASES: Readonly<Record<string, Release>> = {
  // domset refuses 4.4, and 5.1 is the oldest release of Neo4j 5 on Maven Central.
  "4.4": { version: "4.4.44", oldestJava: 17, hasPlugin: false, settings: SETTINGS_OF_4 },
  "5.1": { version: "5.1.0", oldestJava: 17, hasPlugin: false, settings: SETTINGS_OF_5 },
  "5.26": { version: "5.26.30", oldestJava: 17, hasPlugin: true, settings: SETTINGS },
  "2026-cypher5": currentRelease(5),
  "2026-cypher25": currentRelease(25),
};

/** The release that `DOMSET_NEO4J_RELEASE` names. */
export function chosenRelease(): Release {
  const release = RELEASES[process.env.DOMSET_NEO4J_RELEASE || "5.26"];
  if (release) return release;
  throw new Error(`DOMSET_NEO4J_RELEASE must be one of ${Object.keys(RELEASES).join(", ")}. Correct it, or unset it.`);
}

export interface Launch extends Release {
  /** Java's system properties, from which the plugin reads its settings. */
  readonly properties: Settings;
}

/** The prefix of the Bolt connector's settings, which Neo4j 5 renamed. */
export function boltPrefix(version: string): string {
  return version.startsWith("4.") ? "dbms.connector.bolt" : "server.bolt";
}

export function entriesOf(settings: Settings): [string, string][] {
  return Object.entries(settings).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

export function propertyFlags(properties: Settings): string[] {
  return entriesOf(properties).map(([name, value]) => `-D${name}=${value}`);
}

export interface Running {
  /** Restarts on the same port and data, with further settings. It stays down until `whileDown` has ended. */
  restart(settings: Settings, whileDown?: () => Promise<unknown>): Promise<void>;
  stop(): Promise<void>;
}

export function settingsText(settings: Settings): string {
  return entriesOf(settings)
    .map(([name, value]) => `${name}=${value}\n`)
    .join("");
}
