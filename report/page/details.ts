// Who observes the chosen node, and what goes dark if it fails.
import { amount, counted, grouped } from "../../adapters/common/phrases.js";
import { ROLES } from "../../src/problem/roles.js";
import { rounded, worthInWords } from "../data.js";
import { button, fill, html } from "./dom.js";
import { colouredMarkOf, icon, nodeButton } from "./marks.js";
import type { Model } from "./model.js";
import { MEANINGS } from "./roles.js";

const FIRST_SHOWN = 12;
const MORE_SHOWN = 200;
const SUGGESTIONS = 6;

export function detailsPanel(model: Model): HTMLElement {
  const panel = html("div", { class: "details", "aria-live": "polite" });
  const update = (): void => {
    fill(panel, ...(model.chosen === undefined ? welcome(model) : about(model, model.chosen)));
    panel.scrollTop = 0;
  };
  model.onChoice(update);
  update();
  return panel;
}

function welcome(model: Model): HTMLElement[] {
  const { fragility, minObservers, roles, worth } = model.data;
  const darkCount = model.data.targetCount - (model.data.curve.at(-1)?.[1] ?? 0);
  const role = ROLES.find((name) => name === model.focus);
  const listing = (count: number, noun: string, state: string, holds: (node: number) => boolean): HTMLElement[] =>
    count > 0 ? [group(model, `${counted(count, noun)}${state}`, model.nodesWhere(holds), count)] : [];
  return [
    html("p", { class: "hint" }, "Click or find a node to see who observes it, and what goes dark if a monitor fails."),
    ...(role && roles ? listing(roles.counts[role], `${role} node`, "", (node) => model.roleOf(node) === role) : []),
    ...listing(darkCount, model.noun, ` unobserved${worthInWords(worth?.unobserved)}`, (node) => model.isDark(node)),
    ...listing(fragility.lackingCount, model.noun, " with too few observers", (node) => model.isLacking(node)),
    ...(fragility.weakCount > 0 ? [worstToLose(model)] : []),
    ...listing(fragility.shortCount, `short ${model.noun}`, `, which cannot have ${minObservers} observers`, (node) =>
      model.isShort(node),
    ),
  ];
}

function worstToLose(model: Model): HTMLElement {
  const { sole, worth, fragility } = model.data;
  const loss = model.measures.sole;
  const weak = model.nodesWhere((node) => model.isSinglePointOfFailure(node));
  const worst = weak.sort((a, b) => loss[b] - loss[a]).slice(0, SUGGESTIONS);
  const row = (node: number): HTMLElement =>
    html(
      "li",
      {},
      nodeButton(model, node),
      html("span", {}, `${grouped(sole[node])} dark${worthInWords(worth?.sole[node])}`),
    );
  const rest = fragility.weakCount - worst.length;
  return html(
    "section",
    {},
    html("h3", {}, "Worst to lose"),
    html("ul", { class: "ranking" }, ...worst.map(row)),
    ...(rest > 0 ? [html("p", { class: "hint" }, `and ${grouped(rest)} more`)] : []),
  );
}

function about(model: Model, node: number): HTMLElement[] {
  const { ids, captions, observers, observerCounts, costs, ranks, monitorCount, within, worth } = model.data;
  const isMonitor = model.isMonitor(node);
  const [mark, role] = [colouredMarkOf(model, node), model.roleOf(node)];
  const facts = [
    mark.name,
    model.isCore(node) && mark.shape !== "diamond" && "in the core",
    isMonitor && `rank ${grouped(ranks[node])} of ${grouped(monitorCount)}`,
    isMonitor && costs && `cost ${amount(costs[node])}`,
    model.isTarget(node) && worth && `${isMonitor ? "own " : ""}worth ${rounded(worth.ofNodes[node])}`,
    captions[node] !== "" && `id ${ids[node]}`,
  ];
  const count = observerCounts[node] - Number(model.observesItself(node));
  const others = observers[node].filter((monitor) => monitor !== node);
  const heading = `Observed by ${count === 0 ? "no" : grouped(count)} ${isMonitor ? "other " : ""}monitor${count > 1 ? "s" : ""}${within}`;
  return [
    html("h2", {}, icon(mark), html("bdi", {}, model.nameOf(node))),
    html("p", { class: "hint" }, facts.filter(Boolean).join(" · ")),
    ...(role ? [html("p", { class: "fact" }, html("b", { class: "role" }, role), `: ${MEANINGS[role]}.`)] : []),
    ...shortfall(model, node).map((text) => html("p", { class: "fact" }, text)),
    ...(isMonitor ? effectsOfFailure(model, node) : []),
    group(model, heading, others, count),
    ...(count === 1 && model.hasOneObserver(node)
      ? [html("p", { class: "hint" }, "If that one fails, this node goes dark.")]
      : []),
  ];
}

function shortfall(model: Model, node: number): string[] {
  const { demands, minObservers, observerCounts } = model.data;
  if (!demands) return [];
  const possible = demands[node] === 0 ? "none" : `only ${grouped(demands[node])}`;
  return [
    model.isShort(node) && `Short: it should have ${counted(minObservers, "observer")}, but can have ${possible}.`,
    model.isLacking(node) &&
      `Too few observers: it has ${grouped(observerCounts[node])} and needs ${grouped(demands[node])}.`,
  ].filter((text) => text !== false);
}

function effectsOfFailure(model: Model, monitor: number): HTMLElement[] {
  const { worth } = model.data;
  const [sole, reach] = [model.data.sole[monitor], model.data.reach[monitor]];
  const dark = `If it fails, ${sole === 0 ? "nothing" : counted(sole, model.noun)} ${sole > 1 ? "go" : "goes"} dark${sole > 0 ? worthInWords(worth?.sole[monitor]) : ""}`;
  const shared = model.observedBy(monitor).filter((node) => model.data.observerCounts[node] > 1);
  const safe = `It also observes ${counted(reach - sole, model.noun)} that others observe too`;
  return [
    group(model, dark, model.darkWithout(monitor), sole),
    ...(reach > sole ? [group(model, safe, shared, reach - sole)] : []),
  ];
}

/** `total` may be more than the page lists. */
function group(model: Model, heading: string, nodes: readonly number[], total: number): HTMLElement {
  const list = html("div", { class: "chips" });
  const show = (count: number): void => {
    const shown = nodes.slice(0, count);
    const rest = `${grouped(total - shown.length)} more`;
    const ending =
      shown.length < nodes.length
        ? button({ class: "more" }, () => show(count + MORE_SHOWN), rest)
        : total > shown.length && html("span", { class: "hint" }, `and ${rest}, not listed here`);
    fill(list, ...shown.map((node) => nodeButton(model, node, node === model.chosen ? "itself" : undefined)), ending);
  };
  show(FIRST_SHOWN);
  return html("section", {}, html("h3", {}, heading), list);
}
