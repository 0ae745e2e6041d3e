import { grouped } from "../../adapters/common/phrases.js";
import type { Scene } from "../data.js";
import type { Model } from "./model.js";

const MOST_OBSERVED = 120;
const MOST_OBSERVERS = 30;

/** A scene for one node of a large graph: the monitors that observe it, and what it observes, dependents first. */
export function surroundingsOf(model: Model, chosen: number): Scene {
  const { observers, observerCounts, reach } = model.data;
  const isOther = (node: number): boolean => node !== chosen;
  const monitors = observers[chosen].filter(isOther).slice(0, MOST_OBSERVERS);
  const observed = model
    .observedBy(chosen)
    .filter(isOther)
    .sort((a, b) => observerCounts[a] - observerCounts[b])
    .slice(0, MOST_OBSERVED);
  const isMonitor = model.isMonitor(chosen);
  const itself = Number(model.observesItself(chosen));
  const share = (drawn: number, all: number): string => (drawn < all ? ` (${drawn} of ${grouped(all)})` : "");
  const above = `the monitors that observe it${share(monitors.length, observerCounts[chosen] - itself)}`;
  const below = isMonitor
    ? `, and what ${itself ? "else " : ""}it observes${share(observed.length, reach[chosen] - (model.isTarget(chosen) ? itself : 0))}`
    : "";
  return {
    groups: [[chosen, ...observed]],
    loose: monitors.filter((monitor) => !observed.includes(monitor)),
    arcs: [...monitors.flatMap((monitor) => [monitor, chosen]), ...observed.flatMap((node) => [chosen, node])],
    caption: `The chosen node with ${above}${below}. An arrow means "observes". Reset goes back.`,
  };
}
