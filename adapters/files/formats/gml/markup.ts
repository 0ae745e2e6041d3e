import { badInput } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import type { TagValue } from "../../../common/tags.js";
import { RECORD_NAME } from "../../io/record-token.js";

export const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,8})$/;

/** GML has no booleans. */
export function gmlValue(value: TagValue): string {
  return typeof value === "string" ? `"${value}"` : String(Number(value));
}

/** GML has no way to quote a key. */
export function checkKeys(tagNames: readonly string[]): void {
  const wrong = tagNames.find((name) => !/^[A-Za-z]\w*$/.test(name));
  if (wrong === undefined) return;
  throw badInput(
    `GML cannot hold the key ${quote(wrong)}. Start \`writePrefix\` with a letter, and use only A to Z, digits and _.`,
  );
}

export function recordPair(token: string): string {
  return `${RECORD_NAME} "${token}"`;
}
