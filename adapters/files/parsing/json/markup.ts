import { RECORD_NAME } from "../../io/record-token.js";

/** The result is ASCII, so it fits a document in any encoding. */
export function jsonText(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A tag's value. No role needs an escape. */
export function jsonValue(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}

/** Each member as `"name": value`. `names` are JSON already. */
export function members(names: readonly string[], values: readonly unknown[]): string[] {
  return names.map((name, index) => `${name}: ${jsonValue(values[index])}`);
}

/** The attributes of a new graph. */
export function graphAttributes(recordToken: string | undefined): string {
  return recordToken ? `{"${RECORD_NAME}": "${recordToken}"}` : "{}";
}
