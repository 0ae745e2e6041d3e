// domset/graphology: synchronous, and free of Node. Whatever is exported here keeps working in every later release. The
// method is that of Habibulla, Zhao and Zhou, arXiv:1505.03537.
//
// This entry must bundle for a browser. So the solver is handed its loader of HiGHS instead of importing it, and this
// entry's options lie apart from the others, in procedures/options/problem.ts.
export { DomsetError } from "../../adapters/common/errors.js";
export { type DetailedDominatingSet, dominatingSet, dominatingSet as default } from "./dominating-set.js";
export { type DominatingSets, dominatingSets } from "./dominating-sets.js";
export { isDominatingSet } from "./is-dominating-set.js";
export { type LeafRemovalResult, leafRemoval } from "./leaf-removal.js";
export type { DominatingSetOptions } from "./problem.js";
