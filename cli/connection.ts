import neo4j, { type AuthToken, type ClientCertificate, type Driver } from "neo4j-driver";
import { badInput, type DomsetError } from "../adapters/common/errors.js";
import { loginFrom, type Neo4jLogin } from "../adapters/common/neo4j-login.js";
import { authOf } from "./login/auth.js";
import { clientCertificateOf } from "./login/client-certificate.js";
import { layerWith, readLayers, setting } from "./login/variables.js";

const TIMEOUT_MILLIS = 5000;
const ALTERNATIVES = [
  ["NEO4J_PASSWORD", "NEO4J_BEARER_TOKEN"],
  ["NEO4J_SPARK_URI", "NEO4J_URI"],
];

export interface Connection {
  readonly driver: Driver;
  readonly database: string | undefined;
  /** For a run on Spark. */
  readonly login: Neo4jLogin | undefined;
}

/** The credentials file overrides the environment. No message here repeats a value from either. */
export async function connect(credentials: string | undefined): Promise<Connection> {
  const layers = await readLayers(credentials);
  const uri = setting(layers, "NEO4J_URI")?.trim();
  if (!uri) throw badInput("Name a FILE or, to work on Neo4j, set NEO4J_URI (such as neo4j://localhost:7687).");
  if (uri.includes("@")) throw badInput("NEO4J_URI must not hold a login. Use NEO4J_USERNAME and NEO4J_PASSWORD.");
  const scheme = /^(?:bolt|neo4j)(\+s|\+ssc)?:\/\/[^\s/]/.exec(uri);
  if (!scheme || !URL.canParse(uri)) throw malformed();
  const auth = authOf(layers);
  const clientCertificate = await clientCertificateOf(layers, scheme[1] !== undefined);
  // Spark's login follows the driver's rule: a password or token in the file overrides both in the environment. The
  // same goes for the two addresses.
  const ofLayer = (...names: string[]): string | undefined => {
    const rivals = ALTERNATIVES.find((group) => group.includes(names[0]));
    const layer = rivals && layerWith(layers, ...rivals);
    return setting(layer ? [layer] : layers, ...names);
  };
  return {
    driver: openDriver(uri, auth, clientCertificate),
    database: setting(layers, "NEO4J_DATABASE"),
    login: loginFrom(ofLayer),
  };
}

function openDriver(uri: string, auth?: AuthToken, clientCertificate?: ClientCertificate): Driver {
  try {
    return neo4j.driver(uri, auth, {
      clientCertificate,
      connectionTimeout: TIMEOUT_MILLIS,
      connectionAcquisitionTimeout: TIMEOUT_MILLIS + 1000,
      useBigInt: true,
      telemetryDisabled: true,
    });
  } catch {
    throw malformed();
  }
}

function malformed(): DomsetError {
  return badInput(
    "NEO4J_URI is not a Bolt address. Write it like neo4j://localhost:7687; the scheme is neo4j or bolt, with +s or +ssc for TLS.",
  );
}
