import { ROLES, type Role } from "../../src/problem/roles.js";
import { IS_CORE, IS_TARGET, type Measures, nounOf, type ReportData } from "../data.js";

/** What the picture brings forward while no node is chosen. */
export type Focus = "core" | "failure" | Role;

/** The report's data, and what the reader has chosen. */
export class Model {
  readonly data: ReportData;
  chosen: number | undefined;
  focus: Focus | undefined;
  private readonly listeners: (() => void)[] = [];

  constructor(data: ReportData) {
    this.data = data;
  }

  choose(node: number | undefined): void {
    this.chosen = node;
    for (const listener of this.listeners) listener();
  }

  focusOn(focus: Focus | undefined): void {
    this.focus = focus;
    this.choose(undefined);
  }

  onChoice(listener: () => void): void {
    this.listeners.push(listener);
  }

  get noun(): string {
    return nounOf(this.data);
  }

  /** What the monitors are ranked by. */
  get measures(): Measures {
    return this.data.worth ?? this.data;
  }

  get showsFailures(): boolean {
    return this.focus === "failure" && this.chosen === undefined;
  }

  nameOf(node: number): string {
    return this.data.captions[node] || this.data.ids[node];
  }

  isMonitor(node: number): boolean {
    return node < this.data.reach.length;
  }

  isCore(node: number): boolean {
    return (this.data.flags[node] & IS_CORE) !== 0;
  }

  isTarget(node: number): boolean {
    return (this.data.flags[node] & IS_TARGET) !== 0;
  }

  observesItself(node: number): boolean {
    return this.data.selfObserving && this.isMonitor(node);
  }

  isDark(node: number): boolean {
    return this.isTarget(node) && this.data.observerCounts[node] === 0;
  }

  /** A target with just one observer. */
  hasOneObserver(node: number): boolean {
    return this.isTarget(node) && this.data.observerCounts[node] === 1;
  }

  /** A monitor that is some target's only observer. */
  isSinglePointOfFailure(node: number): boolean {
    return this.isMonitor(node) && this.data.sole[node] > 0;
  }

  /** A target that cannot have `minObservers`. */
  isShort(node: number): boolean {
    const { demands, minObservers } = this.data;
    return demands !== undefined && this.isTarget(node) && demands[node] < minObservers;
  }

  /** A target with fewer observers than it needs and could have. */
  isLacking(node: number): boolean {
    return this.data.observerCounts[node] < (this.data.demands?.[node] ?? 0);
  }

  roleOf(node: number): Role | undefined {
    return this.data.roles && ROLES[this.data.roles.places[node]];
  }

  /** Searches only the nodes that the page lists. */
  nodesWhere(holds: (node: number) => boolean): number[] {
    return [...this.data.ids.keys()].filter(holds);
  }

  /** The listed targets that a monitor observes, as far as the page knows. */
  observedBy(monitor: number): number[] {
    return this.nodesWhere((node) => this.isTarget(node) && this.data.observers[node].includes(monitor));
  }

  darkWithout(monitor: number): number[] {
    return this.observedBy(monitor).filter((node) => this.hasOneObserver(node));
  }
}
