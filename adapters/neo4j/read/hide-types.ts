// Keeps a user's Cypher from matching the relationships that domset wrote. The rows of a query do not show which
// relationships they came from, so its patterns are narrowed before it runs. That takes only tokens, not a parser, and
// check-subgraph.ts has the server plan the result before it runs.

import { inspect } from "node:util";
import { badInput } from "../../common/errors.js";
import { RECORD_LABEL } from "../../common/own-marks.js";
import { quote, quoteAll } from "../../common/phrases.js";
import { anyOf, identifier } from "../common/cypher.js";
import { closingOf, isKeyword, isName, isSign, type Token, tokensOf } from "../common/tokens.js";

export interface Types {
  readonly hidden: readonly string[];
  /** All other types in the database. */
  readonly visible: readonly string[];
}

/** The APOC namespaces that follow no relationships, and so are safe. The procedures in `db` are safe too. */
const APOC_ON_VALUES = "AGG BITWISE COLL CONVERT DATE HASHING JSON LABEL MAP MATH NUMBER TEMPORAL TEXT UTIL".split(" ");

type Insertion = readonly [offset: number, text: string];

/** `option` is the one that holds the Cypher. */
export function hideTypes(cypher: string, types: Types, option: string): string {
  if (types.hidden.length === 0) return cypher;
  const tokens = tokensOf(cypher);
  const insertions = tokens.flatMap((_, place) => narrowing(tokens, place, types, option));
  return insertions
    .sort(([one], [other]) => other - one)
    .reduce((text, [offset, inserted]) => text.slice(0, offset) + inserted + text.slice(offset), cypher);
}

/**
 * The insertions that narrow the relationship pattern after a node pattern that ends at `place`. None if there is none.
 */
function narrowing(tokens: readonly Token[], place: number, types: Types, option: string): Insertion[] {
  const dash = place + (isSign(tokens[place + 1], "<") ? 2 : 1);
  if (!isSign(tokens[place], ")") || !isSign(tokens[dash], "-")) return [];
  const last = isSign(tokens[dash + 1], "[") ? closingOf(tokens, dash + 1) : dash;
  const next = tokens[last + (isSign(tokens[last + 2], ">") ? 3 : 2)];
  if (last < 0 || !isSign(tokens[last + 1], "-") || !isSign(next, "(", "{", "+", "*")) return [];

  // The visible types are listed, because Cypher takes no `!` in a path of variable length, nor beside labels written
  // as `:A:B`.
  const visible = anyOf(types.visible.length > 0 ? types.visible : [RECORD_LABEL]);
  if (last === dash) return [[tokens[dash].end, `[${visible}]`]];
  const first = tokens[dash + 2];
  const colon = isName(first) && !isKeyword(first, "IS", "WHERE") ? dash + 3 : dash + 2;
  if (!isSign(tokens[colon], ":") && !isKeyword(tokens[colon], "IS")) return [[tokens[colon - 1].end, `${visible} `]];

  const expression = typeExpression(tokens.slice(colon + 1, last));
  if (expression.every((token) => isName(token) || isSign(token, "|", ":"))) {
    const named = expression.find((token) => isName(token) && types.hidden.includes(token.text));
    if (named) throw ownTypeNamed(named.text, option);
    return [];
  }
  const exclusions = types.hidden.map((type) => `&!${identifier(type)}`).join("");
  return [
    [expression[0].start, "("],
    [expression[expression.length - 1].end, `)${exclusions}`],
  ];
}

/** The leading tokens that form a type expression: those before any length, properties or WHERE. */
function typeExpression(tokens: readonly Token[]): readonly Token[] {
  for (let place = 0; place < tokens.length; place++) {
    const token = tokens[place];
    const isOperand = place === 0 || isSign(tokens[place - 1], "|", "&", "!", ":");
    if (isSign(token, "(")) place = Math.max(closingOf(tokens, place), place);
    else if (isSign(token, "*", "{") || (!isOperand && (isSign(token, "$") || isKeyword(token, "WHERE")))) {
      return tokens.slice(0, place);
    }
  }
  return tokens;
}

/**
 * Refuses Cypher that calls a procedure or a library's function without naming one of the user's types in a string or a
 * parameter. domset can neither see nor narrow what such a call follows.
 */
export function checkCalls(cypher: string, parameters: object, { hidden, visible }: Types, option: string): void {
  const tokens = tokensOf(cypher);
  const callsOut = tokens.some(
    (token, place) =>
      isSign(tokens[place + 1], ".") &&
      (isKeyword(token, "APOC", "GDS") || isKeyword(tokens[place - 1], "CALL")) &&
      !isKeyword(token, "DB") &&
      !(isKeyword(token, "APOC") && isKeyword(tokens[place + 2], ...APOC_ON_VALUES)),
  );
  if (hidden.length === 0 || !callsOut) return;
  const texts = [
    ...tokens.filter(({ kind }) => kind === "string").map(({ text }) => text),
    ...Object.values(parameters).map((value) => inspect(value, { depth: null })),
  ];
  if (visible.some((type) => texts.some((text) => text.includes(type)))) return;
  throw badInput(
    `\`${option}\` calls a procedure or a library, from which domset cannot hide its own ${quoteAll(hidden, hidden.length)} ` +
      "relationships. Tell it which types to follow, by their names in a string or a parameter.",
  );
}

export function ownTypeNamed(type: string, option: string): Error {
  return badInput(
    `\`${option}\` names ${quote(type)}, a type that domset writes under \`writeRelationshipType\`. Its own ` +
      "relationships are never part of a graph. Leave the type out, or write another.",
  );
}
