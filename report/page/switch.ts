import { button, type Child } from "./dom.js";
import type { Focus, Model } from "./model.js";

/** Turns a focus on and off. Turning one on turns the others off. */
export function focusSwitch(model: Model, focus: Focus, ...children: Child[]): HTMLButtonElement {
  const made = button({}, () => model.focusOn(model.focus === focus ? undefined : focus), ...children);
  const update = (): void => made.setAttribute("aria-pressed", String(model.focus === focus));
  model.onChoice(update);
  update();
  return made;
}
