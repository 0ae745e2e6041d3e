// Finds the relationship types that domset has written.
import { OWNER, RECORD_LABEL } from "../../common/own-marks.js";
import { anyOf } from "../common/cypher.js";
import { namesFrom, type Queries } from "../common/queries.js";

export interface OwnType {
  readonly type: string;
  readonly prefix: string;
}

export function typesInUse(database: Queries): Promise<string[]> {
  return namesFrom(database, "CALL db.relationshipTypes()");
}

/**
 * The types that run records list, and those of `suspects` (by default, all types) that domset wrote under a deleted
 * record.
 */
export async function findOwnTypes(database: Queries, suspects?: readonly string[]): Promise<OwnType[]> {
  if (!(await namesFrom(database, "CALL db.propertyKeys()")).includes(OWNER)) return [];
  const listed = `MATCH (run:${RECORD_LABEL}) UNWIND run.writeRelationshipTypes AS type RETURN type, run.prefix AS prefix`;
  // domset writes no type that has other relationships, so one relationship of each type is enough to tell.
  const sampled = (suspects ?? (await typesInUse(database))).map(
    (type) =>
      `MATCH ()-[r${anyOf([type])}]->() WITH r LIMIT 1 WHERE r.${OWNER} IS NOT NULL RETURN type(r) AS type, r.${OWNER} AS prefix`,
  );
  const { records } = await database.ask([listed, ...sampled].join(" UNION "));
  return records.map((record) => ({ type: record.get(0), prefix: record.get(1) }));
}
