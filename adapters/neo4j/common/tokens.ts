// Splits a user's Cypher into tokens, so that strings, comments and quoted names are never taken for syntax.

export interface Token {
  /** `unclosed` is a string, a quoted name or a comment that does not end. */
  readonly kind: "word" | "name" | "string" | "sign" | "unclosed";
  /** A name is without its backticks. Every dash is `-`, and every arrowhead `<` or `>`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN = new RegExp(
  [
    /(?<skipped>\s+|\/\/[^\r\n]*|\/\*.*?\*\/)/,
    /(?<string>'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")/,
    /(?<name>`(?:[^`]|``)*`)/,
    /(?<unclosed>(?:['"`]|\/\*).*)/,
    /(?<word>\p{ID_Continue}+)/u,
    /./,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gsu",
);

/** Unicode dashes and arrowheads, which Cypher also accepts in patterns. */
const LOOK_ALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u00ad\u2010-\u2015\ufe58\ufe63\uff0d]/, "-"],
  [/[\u27e8\u3008\ufe64\uff1c]/, "<"],
  [/[\u27e9\u3009\ufe65\uff1e]/, ">"],
];

export function tokensOf(cypher: string): Token[] {
  const { text, offsets } = decoded(cypher);
  return Array.from(text.matchAll(TOKEN)).flatMap(({ 0: match, index, groups = {} }): Token[] => {
    if (groups.skipped) return [];
    const kind = (["string", "name", "unclosed", "word"] as const).find((one) => groups[one]) ?? "sign";
    const sign = kind === "sign" ? LOOK_ALIKES.find(([alikes]) => alikes.test(match))?.[1] : undefined;
    const value = kind === "name" ? match.slice(1, -1).replaceAll("``", "`") : (sign ?? match);
    return [{ kind, text: value, start: offsets[index], end: offsets[index + match.length] }];
  });
}

/** The server decodes `\uXXXX` before it parses. `offsets` leads from the result back to the original. */
function decoded(cypher: string): { text: string; offsets: number[] } {
  const offsets: number[] = [];
  const text = cypher.replace(/\\u([\da-fA-F]{4})|\\\\|./gs, (match, code: string | undefined, index: number) => {
    offsets.push(index);
    if (match === "\\\\") offsets.push(index + 1);
    return code ? String.fromCharCode(Number.parseInt(code, 16)) : match;
  });
  offsets.push(cypher.length);
  return { text, offsets };
}

export function isSign(token: Token | undefined, ...signs: string[]): boolean {
  return token?.kind === "sign" && signs.includes(token.text);
}

export function isKeyword(token: Token | undefined, ...words: string[]): boolean {
  return token?.kind === "word" && words.includes(token.text.toUpperCase());
}

export function isName(token: Token | undefined): token is Token {
  return token?.kind === "word" || token?.kind === "name";
}

/** The index of the bracket that closes the one at `opening`, or -1. */
export function closingOf(tokens: readonly Token[], opening: number): number {
  for (let place = opening, depth = 0; place < tokens.length; place++) {
    if (isSign(tokens[place], "(", "[", "{")) depth++;
    if (isSign(tokens[place], ")", "]", "}") && --depth === 0) return place;
  }
  return -1;
}

/** The names that follow one of these signs: labels after `:`, say. */
export function namesAfter(tokens: readonly Token[], ...signs: string[]): string[] {
  return tokens.filter((token, place) => isName(token) && isSign(tokens[place - 1], ...signs)).map(({ text }) => text);
}
