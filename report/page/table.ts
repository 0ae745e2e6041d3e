// The monitors, a page at a time, sorted by any column.
import { amount, counted, grouped } from "../../adapters/common/phrases.js";
import { ROLES } from "../../src/problem/roles.js";
import { rounded } from "../data.js";
import { button, fill, html } from "./dom.js";
import { nodeButton } from "./marks.js";
import type { Model } from "./model.js";

const ROWS = 10;

interface Column {
  readonly title: string;
  readonly meaning: string;
  /** How the first click on its head sorts: 1 for ascending, -1 for descending. */
  readonly sign: 1 | -1;
  compare(one: number, other: number): number;
  cell(monitor: number): Node | string;
}

function columnsOf(model: Model): Column[] {
  const { ranks, costs, worth, roles, minObservers, selfObserving, within } = model.data;
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const numbers = (title: string, meaning: string, values: readonly number[]): Column => ({
    title,
    meaning,
    sign: -1,
    compare: (one, other) => values[one] - values[other],
    cell: (monitor) => amount(values[monitor]),
  });
  const targets = (title: string, meaning: string, figure: "reach" | "gain" | "sole"): Column => {
    const counts = model.data[figure];
    if (!worth) return numbers(title, meaning, counts);
    const cell = (monitor: number): Node =>
      html("div", {}, `${rounded(worth[figure][monitor])} `, html("small", {}, counted(counts[monitor], model.noun)));
    return { ...numbers(title, meaning, worth[figure]), cell };
  };
  const adds =
    minObservers > 1
      ? "Those that still need an observer after the monitors of a better rank"
      : "Those that no monitor of a better rank observes";
  const roleColumn = (places: readonly number[]): Column => ({
    title: "Role",
    meaning: "Whether it is in every minimum set, in some or in none",
    sign: 1,
    compare: (one, other) => places[one] - places[other],
    cell: (monitor) => ROLES[places[monitor]],
  });
  return [
    { ...numbers("Rank", "Its place in the curve", ranks), sign: 1 },
    {
      title: "Monitor",
      meaning: "Its name",
      sign: 1,
      compare: (one, other) => compare(model.nameOf(one), model.nameOf(other)),
      cell: (monitor) => nodeButton(model, monitor),
    },
    targets(
      "Observes",
      `The ${model.noun}s${within || " within its reach"}, ${selfObserving ? "itself included" : "other than itself"}`,
      "reach",
    ),
    targets("Adds", adds, "gain"),
    targets("Dark if it fails", "Those that no other monitor observes", "sole"),
    ...(costs ? [numbers("Cost", "What it costs", costs)] : []),
    ...(roles ? [roleColumn(roles.places)] : []),
  ];
}

export function tableCard(model: Model): HTMLElement {
  const { reach, monitorCount } = model.data;
  const columns = columnsOf(model);
  const monitors = [...reach.keys()];
  const [body, position] = [html("tbody"), html("span", { class: "hint", "aria-live": "polite" })];
  let sorting = { column: columns[0], sign: 1 };
  let first = 0;

  const turnTo = (row: number): void => {
    first = row;
    const rows = monitors.slice(first, first + ROWS);
    fill(body, ...rows.map((monitor) => html("tr", {}, ...columns.map(({ cell }) => html("td", {}, cell(monitor))))));
    const all = monitors.length < monitorCount ? `${grouped(monitors.length)} listed, of ` : "";
    fill(
      position,
      `${rows.length > 0 ? `${grouped(first + 1)} to ${grouped(first + rows.length)} of ` : ""}${all}${counted(monitorCount, "monitor")}`,
    );
    back.disabled = first === 0;
    next.disabled = first + ROWS >= monitors.length;
    for (const [index, head] of heads.entries()) {
      const order = sorting.sign > 0 ? "ascending" : "descending";
      head.setAttribute("aria-sort", columns[index] === sorting.column ? order : "none");
    }
  };
  const sortBy = (column: Column): void => {
    sorting = { column, sign: column === sorting.column ? -sorting.sign : column.sign };
    monitors.sort((one, other) => sorting.sign * column.compare(one, other) || one - other);
    turnTo(0);
  };
  const heads = columns.map((column) =>
    html(
      "th",
      { scope: "col" },
      button({ title: column.meaning }, () => sortBy(column), column.title),
    ),
  );
  const back = button({}, () => turnTo(first - ROWS), "Back");
  const next = button({}, () => turnTo(first + ROWS), "Next");
  turnTo(0);
  return html(
    "section",
    { class: "card" },
    html("h2", {}, model.data.worth ? "Monitors, by worth" : "Monitors"),
    html("div", { class: "scroll" }, html("table", {}, html("thead", {}, html("tr", {}, ...heads)), body)),
    html("div", { class: "pager" }, position, back, next),
  );
}
