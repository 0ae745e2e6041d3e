// Where nodes and relationships lie in the JSON that Neo4j Browser exports: in any column, path, list or map.
import { badLine } from "../../../common/errors.js";
import type { Entry } from "../../parsing/json/entry.js";
import type { Kind } from "../../parsing/json/walk.js";

export type Part = "records" | "record" | "value" | "properties";

export const VALUE_MEMBERS = new Set([
  ...["identity", "elementId", "labels"],
  ...["type", "start", "end", "startNodeElementId", "endNodeElementId"],
  ...["low", "high"],
]);

export function partOf(kind: Kind, outer: Part | undefined, key: string, file: string, line: number): Part | undefined {
  if (outer === undefined || outer === "records") {
    if (kind === (outer ? "object" : "array")) return outer ? "record" : "records";
    throw badLine(file, line, "this is not a list of records, as Neo4j Browser exports. Check `inputFormat`.");
  }
  if (kind === "scalar" || (outer === "value" && key === "labels")) return undefined;
  if (outer === "properties") return kind === "object" ? "value" : undefined;
  return outer === "value" && key === "properties" && kind === "object" ? key : "value";
}

/** Its id, if this is a node. */
export function nodeId(entry: Entry): string | undefined {
  const isNode = entry.attributes && Array.isArray(entry.value("labels"));
  return isNode ? (entry.id("identity") ?? entry.id("elementId")) : undefined;
}

/**
 * The ids of its ends, if this is a relationship. A path has "start" and "end" too, but they only show how it was
 * walked.
 */
export function relationshipEnds(entry: Entry): [start?: string, end?: string] | undefined {
  if (!entry.attributes || !entry.members.has("type")) return undefined;
  if (entry.members.has("identity")) return [entry.id("start"), entry.id("end")];
  return entry.members.has("elementId") ? [entry.id("startNodeElementId"), entry.id("endNodeElementId")] : undefined;
}

/** The digits of the number, if this is an integer as the driver holds it, in two halves. */
export function integerDigits(entry: Entry): string | undefined {
  const [low, high] = [entry.value("low"), entry.value("high")];
  if (typeof low !== "number" || typeof high !== "number" || ![low, high].every(Number.isInteger)) return undefined;
  return String((BigInt(high) << 32n) + BigInt(low >>> 0));
}
