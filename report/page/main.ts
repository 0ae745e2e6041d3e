// The script of a report. dev/build-page.mjs bundles it.
import "./style.css";
import { curveCard } from "./curve.js";
import { detailsPanel } from "./details.js";
import { fill, html } from "./dom.js";
import { Model } from "./model.js";
import { showPicture } from "./picture.js";
import { roleKey } from "./roles.js";
import { searchBox } from "./search.js";
import { tableCard } from "./table.js";

const model = new Model(JSON.parse(document.getElementById("data")?.textContent ?? ""));
const main = document.querySelector("main") as HTMLElement;

if (model.data.nodeCount > 0) {
  const figure = html("figure");
  const side = html("aside", {}, searchBox(model), detailsPanel(model));
  const explorer = html("section", { class: "card explorer" }, figure, side);
  const table = tableCard(model);
  table.addEventListener("click", ({ target }) => {
    if ((target as Element).closest(".node")) explorer.scrollIntoView({ behavior: "smooth", block: "start" });
  });
  fill(main, roleKey(model), explorer, curveCard(model), table);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && model.choose(undefined));
  // The text is painted before the layout starts.
  requestAnimationFrame(() => setTimeout(() => showPicture(model, figure)));
}
