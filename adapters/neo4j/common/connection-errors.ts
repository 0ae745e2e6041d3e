// Why a connection failed. The driver gives all such errors one code, so only their text tells them apart.
import { DomsetError, failed } from "../../common/errors.js";

const CLIENT_CERTIFICATE = "NEO4J_CLIENT_CERT and NEO4J_CLIENT_KEY (in the library, the driver's clientCertificate)";

/** The first match counts. The error codes are Node's, and the numbers are TLS alerts. */
const TLS_PROBLEMS: readonly (readonly [RegExp, (found: string) => string])[] = [
  [
    /responded with: ERR_TLS_CERT_ALTNAME_INVALID/,
    () =>
      "Neo4j's certificate is for another host name. Connect by a name that it lists. " +
      "With neo4j+s://, it must also list the address that the server advertises.",
  ],
  [
    /responded with: CERT_HAS_EXPIRED/,
    () => "Neo4j's certificate, or its authority's, has expired. Renew it, or check this machine's clock.",
  ],
  [
    /responded with: CERT_NOT_YET_VALID/,
    () => "Neo4j's certificate, or its authority's, is not valid yet. Check this machine's clock.",
  ],
  [
    /responded with: (UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|\w*SELF_SIGNED)/,
    () =>
      "Neo4j's certificate is not signed by a trusted authority. In the environment, set NODE_EXTRA_CA_CERTS to the " +
      "path of the authority's certificate. Or use +ssc in place of +s, which accepts any certificate.",
  ],
  [
    /certificate is not trusted.*responded with: (\w+)/,
    (reason) => `Neo4j's certificate is not valid (${reason}). Give the server a new one.`,
  ],
  [
    /SSL alert number (42|116)\b/,
    () => `Neo4j asks for a client certificate, and got none that it can use. Set ${CLIENT_CERTIFICATE}.`,
  ],
  [
    /SSL alert number (4[3-68])\b/,
    () =>
      "Neo4j refused the client certificate. Check that it has not expired or been revoked, " +
      "and that its authority is in the server's dbms.ssl.policy.bolt.trusted_dir.",
  ],
  [
    /SSL routines:\w*:([^:]+)/,
    (reason) =>
      `Cannot reach Neo4j over TLS (${reason}). Check that the address names its Bolt port (usually 7687), ` +
      "and that the server offers TLS 1.2 or later.",
  ],
];

/** With routing, the error says only that no router answered, and its cause says why. */
function wordsOf(error: unknown): string {
  return error instanceof Error ? `${error.message}\n${wordsOf(error.cause)}` : "";
}

export function whyUnreachable(error: Error): string {
  const words = wordsOf(error);
  for (const [pattern, describe] of TLS_PROBLEMS) {
    const found = pattern.exec(words);
    if (found) return describe(found[1]);
  }
  return (
    "Cannot reach Neo4j. Check that the server is running, that the address names its Bolt port (usually 7687), " +
    "and that the scheme has +s only if the server uses TLS."
  );
}

/**
 * Explains a server that hangs up, as it does if it disagrees with the client about TLS. Only for a run's first
 * connection: later, that means a lost connection. Any other error is returned as it is.
 */
export function explainHangUp(error: unknown, isEncrypted: boolean): unknown {
  if (!(error instanceof DomsetError)) return error;
  const { cause } = error;
  const words = wordsOf(cause);
  const hungUp = (reason: string): DomsetError =>
    failed(`Cannot reach Neo4j: the server hung up, as one does that ${reason} It may also be starting.`, { cause });
  if (words.includes("disconnected before secure TLS connection")) {
    return hungUp("has no TLS. Take +s or +ssc out of the scheme, or set the server's server.bolt.tls_level.");
  }
  if (!/Connection was closed by server|ECONNRESET|EPIPE/.test(words)) return error;
  return hungUp(
    isEncrypted
      ? `wants another client certificate. Check ${CLIENT_CERTIFICATE}.`
      : "requires TLS. Add +s to the scheme, as in neo4j+s://.",
  );
}
