// From the text after a flag to an option's value.
import type { Command } from "commander";
import { badInput } from "../adapters/common/errors.js";
import { quote } from "../adapters/common/phrases.js";
import type { OptionInfo, Pair } from "../procedures/options/kinds.js";

const EXAMPLES: Record<Pair, string> = {
  "label=cost": "Router=5",
  "label=property": "Movie=title",
  "name=json": `least=5 or 'region="eu"'`,
};

export function isPair(value: OptionInfo["value"]): value is Pair {
  return value in EXAMPLES;
}

/** Text that is not a number is passed on, so that the schema refuses it with its own message. */
export function numberOrText(text: string): number | string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Splits `name=value`. A cost has no `=` in it, so for costs the last `=` splits, and a label may hold one. */
function split(text: string, isCost: boolean): [name: string, value: string] | undefined {
  const place = isCost ? text.lastIndexOf("=") : text.indexOf("=");
  return place > 0 ? [text.slice(0, place), text.slice(place + 1)] : undefined;
}

export function entryOf(key: string, pair: Pair, text: string): Record<string, unknown> {
  const parts = split(text, pair === "label=cost");
  if (!parts)
    throw badInput(`\`${key}\` takes ${pair.toUpperCase()}, such as ${EXAMPLES[pair]}. Repeat the flag for more.`);
  const [name, value] = parts;
  if (pair !== "name=json") return { [name]: pair === "label=cost" ? numberOrText(value) : value };
  try {
    return { [name]: JSON.parse(value) };
  } catch {
    throw badInput(
      `In \`${key}\`, the value for ${quote(name)} is not JSON. Put text in double quotes, and those in single quotes ` +
        `for the shell, as in 'region="eu"'.`,
    );
  }
}

/** Call it before parsing. It returns a function that gives a warning for each flag that got two different values. */
export function watchRepeats(command: Command): () => string[] {
  const warnings = new Map<string, string>();
  for (const option of command.options) {
    const placeholder = /<(.*)>/.exec(option.flags)?.[1];
    if (placeholder === undefined) continue;
    const earlier = new Map<string, string>();
    command.on(`option:${option.name()}`, (text: string) => {
      const parsed: unknown = command.getOptionValue(option.attributeName());
      if (Array.isArray(parsed)) return;
      const [name, value] = placeholder.includes("=") ? (split(text, placeholder === "label=cost") ?? []) : ["", text];
      if (name === undefined || value === undefined) return;
      const subject = `${option.long}${name && ` for ${quote(name)}`}`;
      const meaning = typeof parsed === "number" ? String(parsed) : value;
      if (warnings.has(subject) || (earlier.get(name) ?? meaning) !== meaning) {
        const last = placeholder === "name=json" ? "" : `, ${quote(value)},`;
        const hint =
          option.long === "--orientation"
            ? " To give a type its own direction, use `reverseTypes` or `undirectedTypes`."
            : "";
        warnings.set(
          subject,
          `${subject} takes one value, but was given different ones. The last${last} counts.${hint}`,
        );
      }
      earlier.set(name, meaning);
    });
  }
  const ofSubcommands = command.commands.map(watchRepeats);
  return () => [...warnings.values(), ...ofSubcommands.flatMap((soFar) => soFar())];
}
