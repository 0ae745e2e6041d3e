// The values of node properties, read from text in SQL as common/properties.ts reads them elsewhere.
import { NUMERAL } from "../../common/numeral.js";
import { FLAG_OF_WORD, PropertyValues, type WantedProperty } from "../../common/properties.js";
import { type Columns, literal, matches, selection } from "../connect/sql.js";

/** Written as Spark writes a 64-bit integer, so `007` is not. */
export function isInteger(id: string): string {
  return `IF(${id} RLIKE '^(0|-?[1-9][0-9]{0,18})\\\\z', try_cast(${id} AS BIGINT) IS NOT NULL, false)`;
}

/** Null if it is none. */
export function numberIn(text: string): string {
  return `IF(${matches(`trim(${text})`, NUMERAL)}, try_cast(${text} AS DOUBLE), NULL)`;
}

/** 1, 0 or null. */
export function flagIn(text: string): string {
  const words = [...FLAG_OF_WORD].map(([word, flag]) => `WHEN ${literal(word)} THEN ${flag}D`).join(" ");
  return `CASE lower(trim(${text})) ${words} ELSE CASE ${numberIn(text)} WHEN 0 THEN 0D WHEN 1 THEN 1D END END`;
}

/**
 * One row for each `id` of `rows`, which has each wanted property as `text0`, `text1` and so on. Each becomes a
 * `value`, with text that cannot be used as `bad`, and a differing value in another row as `other`. `more` are further
 * aggregates.
 */
export function withValues(rows: string, wanted: readonly WantedProperty[], more: Columns): string {
  const columns = wanted.map(({ kind }, place): Columns => {
    const text = `text${place}`;
    const number = kind === "cost" ? numberIn(text) : flagIn(text);
    const value = `IF(${number} BETWEEN 0 AND ${Number.MAX_VALUE}D, abs(${number}), NULL)`;
    return {
      [`value${place}`]: `min(${value})`,
      [`other${place}`]: `nullif(max(${value}), min(${value}))`,
      [`bad${place}`]: `min(IF(trim(${text}) <> '' AND ${value} IS NULL, ${text}, NULL))`,
    };
  });
  return `SELECT ${selection(Object.assign({ id: "id" }, more, ...columns))} FROM (${rows}) GROUP BY id`;
}

export interface Profile {
  readonly count: number;
  /** The first node whose value cannot be used. */
  readonly fault?: { readonly id: string; readonly bad?: string; readonly value?: number; readonly other?: number };
}

/** An aggregate: a list with a `Profile` of each wanted property. */
export function profiles(wanted: readonly WantedProperty[], isCounted: string): string | false {
  const each = wanted.map((_, place) => {
    const [value, other, bad] = ["value", "other", "bad"].map((name) => name + place);
    const isFault = `${isCounted} AND (${bad} IS NOT NULL OR ${other} IS NOT NULL)`;
    const fault = `min(IF(${isFault}, struct(${selection({ id: "id", bad, value, other })}), NULL))`;
    return `struct(${selection({ count: `count_if(${isCounted} AND ${value} IS NOT NULL)`, fault })})`;
  });
  return each.length > 0 && `array(${each.join(", ")})`;
}

/**
 * As much of each property as the checks of the rules need: whether it exists, and its first unusable value. That value
 * is stored under the property's own place in the list, as if that were a node's number.
 */
export function valuesOf(
  wanted: readonly WantedProperty[],
  profiles: readonly Profile[] = [],
  isFromTable: (name: string) => boolean = () => false,
): PropertyValues[] {
  return wanted.map((one, place) => {
    const { count, fault } = profiles[place];
    const property = new PropertyValues(one, isFromTable(one.name) ? "nodes" : undefined);
    for (const value of fault ? [fault.bad, fault.value, fault.other] : []) property.set(place, value);
    property.exists ||= count > 0 || isFromTable(one.name);
    return property;
  });
}
