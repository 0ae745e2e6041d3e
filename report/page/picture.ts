// The drawing with its caption, legend and buttons.
import type { Scene } from "../data.js";
import { button, fill, html } from "./dom.js";
import { Drawing } from "./drawing.js";
import { MOST_NODES_PLACED_SINGLY } from "./layout.js";
import { legendOf } from "./legend.js";
import type { Model } from "./model.js";
import { surroundingsOf } from "./surroundings.js";
import { focusSwitch } from "./switch.js";

const NO_WEBGL = "This browser cannot draw the graph, since it has no WebGL 2. The search and the table still work.";

/** `figure` must be in the document, since the layout follows its shape. */
export function showPicture(model: Model, figure: HTMLElement): void {
  if (!document.createElement("canvas").getContext("webgl2")) {
    figure.replaceWith(html("p", { class: "hint undrawn" }, NO_WEBGL));
    return;
  }
  const stage = html("div", { class: "stage", role: "img", "aria-label": "The graph and its monitors" });
  const [legend, caption] = [html("ul", { class: "legend" }), html("figcaption")];
  fill(figure, legend, stage, caption);
  const drawing = new Drawing(model, stage);

  let shown: Scene | undefined;
  const nodesOf = ({ groups, loose }: Scene): number[] => [...groups.flat(), ...loose];
  const update = (): void => {
    const { chosen, data } = model;
    const overview = (model.showsFailures && data.fragileScene) || data.scene;
    const drawn = nodesOf(overview);
    const isShownInPlace = chosen === undefined || (drawn.length <= MOST_NODES_PLACED_SINGLY && drawn.includes(chosen));
    const scene = isShownInPlace ? overview : surroundingsOf(model, chosen);
    fill(legend, ...legendOf(model, nodesOf(scene)));
    fill(caption, scene.caption);
    if (scene !== shown) drawing.show(scene);
    shown = scene;
    drawing.refresh();
  };

  const showAll = (): void => {
    model.choose(undefined);
    drawing.zoom("reset");
  };
  stage.before(
    html(
      "div",
      { class: "controls" },
      model.data.fragility.weakCount > 0 && focusSwitch(model, "failure", "Single failures"),
      nodesOf(model.data.scene).some((node) => model.isCore(node)) && focusSwitch(model, "core", "Core"),
      button({ "aria-label": "Zoom in" }, () => drawing.zoom("zoomIn"), "+"),
      button({ "aria-label": "Zoom out" }, () => drawing.zoom("zoomOut"), "−"),
      button({}, showAll, "Reset"),
    ),
  );
  model.onChoice(update);
  update();
}
