// The key to the colours of the roles, with their counts.
import { grouped } from "../../adapters/common/phrases.js";
import { ROLES, type Role } from "../../src/problem/roles.js";
import { html } from "./dom.js";
import { ROLE_COLORS } from "./marks.js";
import type { Model } from "./model.js";
import { focusSwitch } from "./switch.js";

export const MEANINGS: Record<Role, string> = {
  critical: "in every minimum set",
  intermittent: "in some minimum sets, not all",
  redundant: "in no minimum set",
  unknown: "not proven either way",
};

export function roleKey(model: Model): HTMLElement | undefined {
  const { roles, costs } = model.data;
  if (!roles) return undefined;
  const entry = (role: Role): HTMLElement => {
    const swatch = html("span", { class: "swatch", style: `background: ${ROLE_COLORS[role]}` });
    const count = html("b", {}, `${grouped(roles.counts[role])} ${role}`);
    const made = focusSwitch(model, role, swatch, count, " ", html("span", {}, MEANINGS[role]));
    made.className = "role-switch";
    made.disabled = roles.counts[role] === 0;
    return made;
  };
  const remark =
    `Many sets of monitors may be the ${costs ? "cheapest" : "smallest"}. A node's colour shows its role in them. ` +
    "The counts are of the whole graph. Click a role to pick out its nodes.";
  return html(
    "section",
    { class: "card roles" },
    html("h2", {}, "Roles"),
    html("p", { class: "hint" }, remark),
    html("div", {}, ...ROLES.map(entry)),
  );
}
