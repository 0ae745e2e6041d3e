import { Cron } from "croner";
import { badInput, messageOf } from "../../adapters/common/errors.js";
import { quote } from "../../adapters/common/phrases.js";
import { didYouMean } from "../../adapters/common/suggest.js";
import type { Timetable } from "../job/schema.js";

const EXAMPLE = 'Give minute, hour, day, month and weekday, as in "0 3 * * *" for three every night.';

/** Checks the timetable, and gives a clock that has not been started. */
export function clockFor({ cron, timeZone }: Timetable): Cron {
  if (cron === undefined) throw badInput(`schedule needs \`cron\`, as a flag or in a job file. ${EXAMPLE}`);
  checkTimeZone(timeZone);
  let clock: Cron;
  try {
    clock = new Cron(cron, { timezone: timeZone });
    if (clock.nextRun()) return clock;
  } catch (error) {
    const problem = messageOf(error).replace(/^Cron\w+: |\.$/g, "");
    throw badInput(`\`cron\` is ${quote(cron)}, which is no cron expression (${problem}). ${EXAMPLE}`);
  }
  throw badInput(`\`cron\` is ${quote(cron)}, a time that never comes. ${EXAMPLE}`);
}

function checkTimeZone(timeZone: string): void {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    const cure = didYouMean(
      timeZone,
      Intl.supportedValuesOf("timeZone"),
      "Give an IANA name, such as Europe/Paris.",
      String,
    );
    throw badInput(`\`timeZone\` is ${quote(timeZone)}, which is no time zone. ${cure}`);
  }
}
