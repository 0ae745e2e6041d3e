// What options are declared with.
import * as z from "zod";

export type SourceKind = "Neo4j" | "a file" | "graphology";

/**
 * - `problem`: which graph to take, and the rules
 * - `file`: how to read a file
 * - `solving`: how to search for a new set
 * - `changing`: how to change a database
 * - `spark`: how to run on Spark
 * - `general`: of use to nearly every procedure
 */
export type OptionGroup = "problem" | "file" | "solving" | "changing" | "spark" | "general";

/** An entry of a map, as a flag gives it. */
export type Pair = "label=cost" | "label=property" | "name=json";

export interface OptionInfo {
  /** What stands for the value in help. A switch has none. */
  readonly value: "name" | "names" | "number" | "seconds" | "text" | "path" | "address" | "cypher" | "switch" | Pair;
  readonly help: string;
  /** For a switch whose `--no-` flag the help lists. */
  readonly helpIfOff?: string;
  /** A procedure that takes the group takes the option. By default "problem", or "file" for an option of files. */
  readonly group?: OptionGroup | "none";
  /** With another kind of source, setting it is an error. */
  readonly onlyFor?: SourceKind;
  /** It belongs to the placement rules. */
  readonly isRule?: boolean;
  /** Spark honours it. Any other option is refused there, so that a new one is never ignored. */
  readonly worksOnSpark?: boolean;
  /**
   * The value that means the same as leaving it out, where the schema has no default. A switch's is false unless set.
   */
  readonly usual?: number | boolean;
}

const optionInfo = z.registry<OptionInfo>();

export const text = (): z.ZodString => z.string("must be text").regex(/\S/, "must not be empty");
export const name = (): z.ZodString => text().regex(/^\P{Cc}*$/u, "must not hold a control character");
export const count = (least: number): z.ZodInt =>
  z.int("must be a whole number").min(least, `must be at least ${least}`);
export const toggle = () => z.boolean("must be true or false").optional();
export const names = () =>
  z
    .union(
      [name().transform((one) => [one]), z.array(name()).min(1, "must not be empty")],
      "must be a name or a list of names",
    )
    .optional();

export const amount = (): z.ZodNumber => z.number("must be a finite number").min(0, "must be 0 or more");

export function share(example: string): z.ZodNumber {
  const message = `must be a share from 0 to 1, such as ${example}`;
  return z.number(message).min(0, message).max(1, message);
}

/** A map from names to values. `example` is one, for the message. */
export const mapOf = <Value extends z.ZodType>(value: Value, example: string) =>
  z.record(name(), value, `must be a map with names as its keys, such as ${example}`);

export const byLabel = <Value extends z.ZodType>(value: Value, example: string) =>
  mapOf(value, example)
    .refine((map) => Object.keys(map).length > 0, "must not be empty")
    .meta({ minProperties: 1 })
    .optional();

export function choice<const Word extends string>(words: readonly [Word, ...Word[]]) {
  const lower = z
    .custom<Word | Uppercase<Word>>()
    .transform((word): unknown => (typeof word === "string" ? word.toLowerCase() : word));
  return lower.pipe(z.enum(words, `must be one of ${words.join(", ")}`));
}

export function described<Schema extends z.ZodType>(schema: Schema, info: OptionInfo): Schema {
  optionInfo.add(schema, info);
  return schema;
}

export function infoOf(schema: z.ZodType): OptionInfo {
  return optionInfo.get(schema) as OptionInfo;
}

/** Whether this value means the same as leaving the option out. */
export function isUsual(schema: z.ZodType, value: unknown): boolean {
  const { usual = schema.safeParse(undefined).data ?? false } = infoOf(schema);
  return value === undefined || value === usual;
}
