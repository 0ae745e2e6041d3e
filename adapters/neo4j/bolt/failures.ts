// What an error of the driver says about trying again.

import { codeOf, messageOf } from "../../common/errors.js";
import { original } from "../common/server-errors.js";

const NO_CONNECTION = /^(ServiceUnavailable|SessionExpired)$/;
/** From a server that is starting or stopping, or a cluster that is changing its leader. */
const NOT_READY =
  /^Neo\..*\.(DatabaseUnavailable|DatabaseNotFound|NotALeader|LeaderSwitch|LeaseExpired|ReplicationFailure|BookmarkTimeout|Routing|RoutingFailed)$/;
/** An error about the client's certificate or the server's. TLS alert 48 is "unknown ca". */
const OF_CERTIFICATE = /certificate|SSL alert number 48\b/i;
const REFUSED = /^Neo\.ClientError\.Security\.|\.(ForbiddenOnReadOnlyDatabase|WriteOnReadOnlyAccessDatabase)$/;

/** Thrown when domset finds a connection dead that the driver still takes for open. */
export class DeadConnectionError extends Error {}

/**
 * A refused login, privilege, certificate or write, which no retry cures. With routing, the driver wraps these in an
 * error that says "unavailable".
 */
function isRefusal(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const code = codeOf(error);
  const isOfCertificate = NO_CONNECTION.test(code) && OF_CERTIFICATE.test(error.message);
  return isOfCertificate || REFUSED.test(code) || isRefusal(error.cause);
}

/** The server is away, or cannot serve the database yet. */
export function isOutage(error: unknown): boolean {
  if (error instanceof DeadConnectionError) return true;
  const cause = original(error);
  const code = codeOf(cause);
  // This error has no code of its own. A server that accepts a connection and then says nothing causes it.
  const isUnanswered = code === "N/A" && /acquisition timed out/i.test(messageOf(cause));
  return (NO_CONNECTION.test(code) || NOT_READY.test(code) || isUnanswered) && !isRefusal(cause);
}

/** Whether to ping the server to find out: one that is stopping ends its transactions with all kinds of errors. */
export function mayBeOutage(error: unknown): boolean {
  const cause = original(error);
  return /^(Neo\.|ProtocolError$|N\/A$)/.test(codeOf(cause)) && !isRefusal(cause);
}

/** With routing, the driver calls a read-only database a lost session. This gives the server's own error, if so. */
export function readOnlyCauseOf(error: unknown): unknown {
  const cause = original(error);
  return cause instanceof Error && codeOf(cause.cause).endsWith(".ForbiddenOnReadOnlyDatabase")
    ? cause.cause
    : undefined;
}

/** Only over bolt://. With routing, the driver wraps this error, and looks for the leader. */
export function isOnFollower(error: unknown): boolean {
  return codeOf(original(error)) === "Neo.ClientError.Cluster.NotALeader";
}

/** Such as a deadlock, or memory that other transactions hold. Driver 5 says `retriable`, 7 `retryable`, and 6 both. */
export function isRetryable(error: unknown): boolean {
  const cause = original(error);
  if (!(cause instanceof Error)) return false;
  return ("retryable" in cause && cause.retryable === true) || ("retriable" in cause && cause.retriable === true);
}

/** A node was deleted under the statement. A retry succeeds, since it no longer matches that node. */
export function isOfDeletedNode(error: unknown): boolean {
  return codeOf(original(error)) === "Neo.ClientError.Statement.EntityNotFound";
}
