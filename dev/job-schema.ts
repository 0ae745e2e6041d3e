// The JSON Schema of job files. `npm run schema` saves it, and a test checks that the saved one is current.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as z from "zod";
import { jobSchema } from "../cli/job/schema.js";
import { infoOf } from "../procedures/options/kinds.js";
import { inProject } from "./paths.js";

type Schema = z.core.JSONSchema.BaseSchema;

function schemaOf(option: z.ZodType): Schema {
  const convert = (io: "input" | "output"): Schema =>
    z.toJSONSchema(option, { io, target: "draft-7", unrepresentable: "any", override: simplify });
  const { $schema, ...given } = convert("input");
  const { enum: words, default: usual } = convert("output");
  // A choice takes any letter case, which an enum cannot say. Editors offer the enum's words.
  const choice = words && { anyOf: [{ enum: words }, { type: "string" as const, pattern: inAnyCase(words) }] };
  return { description: infoOf(option).help, ...(usual !== undefined && { default: usual }), ...given, ...choice };
}

/**
 * Drops the pattern with \P{Cc}, which not every validator knows, and the bounds of ±2^53 on integers, which are noise.
 */
function simplify({ jsonSchema }: { jsonSchema: Schema }): void {
  if (jsonSchema.type === "string" && jsonSchema.allOf) {
    delete jsonSchema.allOf;
    jsonSchema.pattern = "\\S";
  }
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
}

function inAnyCase(words: readonly unknown[]): string {
  return `^(${words.join("|").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)})$`;
}

export function jobJsonSchema(): Schema {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "domset job",
    type: "object",
    additionalProperties: false,
    properties: Object.fromEntries(Object.entries(jobSchema.shape).map(([key, option]) => [key, schemaOf(option)])),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(inProject("job.schema.json"), `${JSON.stringify(jobJsonSchema(), null, 2)}\n`);
}
