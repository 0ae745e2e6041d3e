// The part that a node plays in the minimum sets, in the words of network control (see Grady et al., 2022).

/** In every minimum set, in some but not all, in none, or not proven to be any of these. */
export const ROLES = ["critical", "intermittent", "redundant", "unknown"] as const;
export type Role = (typeof ROLES)[number];

/** A role is stored as its index in `ROLES`. */
export const [CRITICAL, INTERMITTENT, REDUNDANT, UNKNOWN] = ROLES.keys();

export function roleCounts(roles: Uint8Array): Record<Role, number> {
  const counts = { critical: 0, intermittent: 0, redundant: 0, unknown: 0 };
  for (const role of roles) counts[ROLES[role]]++;
  return counts;
}

/** Throws unless a minimum set has every critical node and no redundant one. */
export function checkRoles(roles: Uint8Array, occupied: Uint8Array): void {
  const node = roles.findIndex((role, node) => role === (occupied[node] ? REDUNDANT : CRITICAL));
  if (node >= 0)
    throw new Error(
      `The roles failed their check: a minimum set disagrees that node ${node} is ${ROLES[roles[node]]}.`,
    );
}
