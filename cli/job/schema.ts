// What a job file may hold: the options, the command's paths, and a timetable.
import * as z from "zod";
import { count, described, text, toggle } from "../../procedures/options/kinds.js";
import { optionsSchema } from "../../procedures/options/schema.js";

export const JOB_VERSION = 1;
const HIGHEST_PORT = 65_535;

export const timetableSchema = z.strictObject({
  cron: described(text().optional(), {
    value: "text",
    help: "when to run, such as '0 3 * * *'; a sixth field in front is for seconds",
  }),
  timeZone: described(text().default("UTC"), { value: "name", help: "the zone of those times, such as Europe/Paris" }),
  runAtStart: described(toggle(), { value: "switch", help: "also run at once" }),
  retries: described(count(0).default(5), { value: "number", help: "most further tries of a run that fails" }),
  retrySeconds: described(z.number("must be a number of seconds").positive("must be above 0").default(10), {
    value: "seconds",
    help: "the pause before the first of them, which then doubles",
  }),
  metricsPort: described(count(0).max(HIGHEST_PORT, `must be at most ${HIGHEST_PORT}`).optional(), {
    value: "number",
    help: "serve /metrics and /health on this port; 0 for any free one",
  }),
  metricsHost: described(text().default("127.0.0.1"), { value: "name", help: "the address of that port" }),
});

export type Timetable = z.output<typeof timetableSchema>;
export const TIMETABLE_KEYS = Object.keys(timetableSchema.shape);

const path = (help: string) => described(text().optional(), { value: "path", help });

export const jobSchema = z.strictObject({
  $schema: path("where an editor finds this schema"),
  version: described(z.literal(JOB_VERSION, `must be ${JOB_VERSION}`).default(JOB_VERSION), {
    value: "number",
    help: "the format of this file",
  }),
  file: path("the graph file to work on, in place of Neo4j"),
  summary: path("also save the JSON summary in this file"),
  credentials: path("dotenv file with the NEO4J_ variables"),
  ...timetableSchema.shape,
  // In a job file, `acceptChange` would switch off the guard against bad loads for every run.
  ...optionsSchema.omit({ acceptChange: true }).shape,
});

export type JobFile = z.output<typeof jobSchema>;
