// A graph file holds its run record as one word that no format escapes, so it is found and replaced alike in all.
type Texts = AsyncIterable<string>;

/** Of the graph's attribute that holds it. */
export const RECORD_NAME = "domsetRun";
export const TOKEN_START = "domset-run-record-";
const TOKEN = new RegExp(`${TOKEN_START}[\\w-]{0,${1 << 22}}`);

/** The text, with what `change` makes of its first token. */
export async function* changingToken(texts: Texts, change: (token: string) => string): Texts {
  let held = "";
  let isDone = false;
  for await (const next of texts) {
    const text: string = held + next;
    const match: RegExpExecArray | null = isDone ? null : TOKEN.exec(text);
    const isWhole: boolean = match !== null && match.index + match[0].length < text.length;
    isDone ||= isWhole;
    const end = isDone ? text.length : (match?.index ?? startOfPart(text));
    held = text.slice(end);
    if (end > 0) yield isWhole ? text.replace(TOKEN, change) : text.slice(0, end);
  }
  if (held) yield held.replace(TOKEN, change);
}

/** Where a token may begin that the end of the text cuts off. */
function startOfPart(text: string): number {
  let start = Math.max(text.length - TOKEN_START.length, 0);
  while (!TOKEN_START.startsWith(text.slice(start))) start++;
  return start;
}
