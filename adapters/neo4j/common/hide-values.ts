// Keeps the values of `parameters` out of messages. The server quotes a value that it cannot use, which may be a
// secret, and messages go into logs.
import { DomsetError } from "../../common/errors.js";

/** Puts each parameter's name in place of its value, in a message that repeats the server's words. */
export function hidingValues<Outcome>(parameters: object = {}, work: Promise<Outcome>): Promise<Outcome> {
  return work.catch((error: unknown) => {
    if (!(error instanceof DomsetError) || error.cause === undefined) throw error;
    const values = Object.entries(parameters).flatMap(([name, value]) => textsIn(value).map((text) => [text, name]));
    const message = values
      .sort(([one], [other]) => other.length - one.length)
      .reduce((text, [value, name]) => text.replace(wholeWord(value), () => `$${name}`), error.message);
    // Without its cause, which has the value too.
    throw message === error.message ? error : new DomsetError(error.code, message);
  });
}

/**
 * The texts to hide for a value. Each line counts separately, since messages quote only the first line of the server's.
 */
function textsIn(value: unknown): string[] {
  if (typeof value === "object") return Object.values(value ?? {}).flatMap(textsIn);
  return typeof value === "boolean"
    ? []
    : String(value)
        .split("\n")
        .filter((line) => line.trim() !== "");
}

function wholeWord(text: string): RegExp {
  return new RegExp(`(?<![\\w$])${text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}(?!\\w)`, "g");
}
