// Just enough of Bolt for the proxy to change a reply. Bytes are latin1 text.
const byte = (value) => String.fromCharCode(value);

/** Encodes a value in PackStream. Only for small whole numbers, short text, and short lists and maps. */
function packed(value) {
  if (typeof value === "number") return byte(value);
  if (typeof value === "string") return `\xd0${byte(value.length)}${value}`;
  if (Array.isArray(value)) return byte(0x90 + value.length) + value.map(packed).join("");
  return byte(0xa0 + Object.keys(value).length) + Object.entries(value).flat().map(packed).join("");
}

/** Replaces the fields of the first message that begins with `start`. */
function withFields(text, start, fields) {
  const at = text.indexOf(start);
  if (at < 2) return text;
  const length = 256 * text.charCodeAt(at - 2) + text.charCodeAt(at - 1);
  const message = start.slice(0, 2) + packed(fields);
  const header = byte(message.length >> 8) + byte(message.length & 255);
  return text.slice(0, at - 2) + header + message + text.slice(at + length);
}

/** `table` has a list of addresses for each of the roles WRITE, READ and ROUTE. */
export function withRoutingTable(text, table) {
  const servers = Object.entries(table).map(([role, addresses]) => ({ role, addresses }));
  return withFields(text, "\xb1\x70\xa1\x82rt", { rt: { ttl: 127, db: "neo4j", servers } });
}

/** Turns each SET into a syntax error, so that the server really fails the transaction. */
export function withWritesSpoilt(text) {
  return text.replaceAll(" SET ", " SE? ");
}

/** Gives the syntax error that `withWritesSpoilt` caused another code. */
export function withErrorCode(text, code) {
  if (!text.includes("Statement.SyntaxError")) return text;
  const fields = { code, neo4j_code: code, message: "Refused.", gql_status: "50N42", description: "Refused." };
  return withFields(text, "\xb1\x7f", fields);
}
