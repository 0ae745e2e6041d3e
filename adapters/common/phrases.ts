const LONGEST_QUOTE = 80;

/** A user's text inside a message: shortened, and with nothing in it that a terminal would act on. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function quoteAll(texts: readonly string[], most: number, total: number = texts.length): string {
  return joinSome(texts.slice(0, most).map(quote), total);
}

/** Lists the first few of `total` things, as in "a, b and 3 more". */
export function joinSome(first: readonly string[], total: number): string {
  return first.join(", ") + (total > first.length ? ` and ${grouped(total - first.length)} more` : "");
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function megabytes(bytes: number): string {
  return `${grouped(Math.round(bytes / 1e6))} MB`;
}

export function amount(cost: number): string {
  return cost >= 1e-6 && cost < 1e21 ? cost.toLocaleString("en-US", { maximumSignificantDigits: 12 }) : String(cost);
}

/** As in "a, b or c". */
export function alternatives(words: readonly string[]): string {
  return `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}
