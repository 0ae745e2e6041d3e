import type * as z from "zod";
import { badInput } from "../../adapters/common/errors.js";
import { isNumeral } from "../../adapters/common/numeral.js";
import { quote } from "../../adapters/common/phrases.js";
import { didYouMean } from "../../adapters/common/suggest.js";

/** Refuses the first thing that does not fit the schema, by its key. */
export function parseOptions<Schema extends z.ZodObject>(schema: Schema, options: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(options);
  if (!error) return data;
  const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const cure = didYouMean(
      key,
      Object.keys(schema.shape),
      "Leave it out, or look it up in docs/reference.md.",
      (name) => `\`${name}\``,
    );
    throw badInput(`There is no option ${quote(key)}. ${cure}`);
  }
  if (issue.path.length === 0) throw badInput("The options must be an object, such as { algorithm: 'auto' }.");
  const key = String(issue.path[0]);
  const value = (options as Record<string, unknown>)[key];
  if (typeof issue.path[1] === "string") throw badEntry(key, issue.path[1], value as Record<string, unknown>, issue);
  const isShown = (typeof value === "string" && value.trim() !== "") || typeof value === "number";
  if (value === undefined) throw badInput(`\`${key}\` is missing. It ${issue.message}.`);
  if (!isShown) throw badInput(`\`${key}\` ${issue.message}.`);
  throw badInput(`\`${key}\` ${issue.message}, but is ${quote(String(value))}.${hintFor(issue, value)}`);
}

/** A parameter's value is the user's data, and is not repeated. */
function badEntry(key: string, name: string, map: Record<string, unknown>, issue: z.core.$ZodIssue): Error {
  if (issue.code === "invalid_key")
    return badInput(`\`${key}\` has an empty or unprintable name. Give each entry a name.`);
  const value = map[name];
  const isShown = key !== "parameters" && ((typeof value === "string" && value !== "") || typeof value === "number");
  const found = isShown ? `, but is ${quote(String(value))}.${hintFor(issue, value)}` : ".";
  return badInput(`In \`${key}\`, the value for ${quote(name)} ${issue.message}${found}`);
}

function hintFor(issue: z.core.$ZodIssue, value: string | number): string {
  const values = issue.code === "invalid_value" ? issue.values : [];
  const wantsNumber = (issue.code === "invalid_type" && issue.expected === "number") || typeof values[0] === "number";
  if (wantsNumber && typeof value === "string" && isNumeral(value)) return " Write it without quotes.";
  return values.length > 1 ? ` ${didYouMean(String(value), values.map(String), "", String)}`.trimEnd() : "";
}
