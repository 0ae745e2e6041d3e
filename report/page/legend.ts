// What the marks in the picture mean.
import { html } from "./dom.js";
import { FADED, FAILURE_COLORS, icon, MARKS, type Mark, markOf, RINGS, ringIcon, ringOf } from "./marks.js";
import type { Model } from "./model.js";

/** The legend's colour for a shape whose colour in the picture shows something else, such as a role. */
const NEUTRAL = "#586472";

export function legendOf(model: Model, drawn: readonly number[]): HTMLElement[] {
  const marks = model.showsFailures ? failureMarks(model, drawn) : kinds(model, drawn);
  const rings = Object.values(RINGS).filter((ring) => drawn.some((node) => ringOf(model, node) === ring));
  return [
    ...marks.map((mark) => html("li", {}, icon(mark), mark.name)),
    ...rings.map((ring) => html("li", {}, ringIcon(ring), ring.name)),
  ];
}

function kinds(model: Model, drawn: readonly number[]): Mark[] {
  const present = new Set(drawn.map((node) => markOf(model, node)));
  let marks: Mark[] = Object.values(MARKS).filter((mark) => present.has(mark));
  if (model.chosen !== undefined && model.isMonitor(model.chosen)) {
    const name = present.has(MARKS.dark) ? "Unobserved, or dark if it fails" : "Dark if it fails";
    marks = [...marks.filter((mark) => mark !== MARKS.dark), { ...MARKS.dark, name }];
  }
  return model.data.roles ? marks.map((mark) => ({ ...mark, color: NEUTRAL })) : marks;
}

function failureMarks(model: Model, drawn: readonly number[]): Mark[] {
  const others = drawn.filter((node) => !model.isSinglePointOfFailure(node));
  return [
    { ...MARKS.monitor, name: "Single point of failure", color: FAILURE_COLORS.weak },
    others.some((node) => model.hasOneObserver(node)) && {
      ...MARKS.observed,
      name: "Dark if its monitor fails",
      color: FAILURE_COLORS.hanging,
    },
    others.some((node) => !model.hasOneObserver(node)) && { ...MARKS.observed, name: "Other nodes", color: FADED },
    drawn.some((node) => model.isDark(node)) && { ...MARKS.dark, name: "Unobserved already", color: NEUTRAL },
  ].filter((mark) => mark !== false);
}
