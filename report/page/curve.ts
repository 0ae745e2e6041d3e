// Coverage against the number of monitors.
import { scaleLinear } from "d3-scale";
import { amount, counted, grouped } from "../../adapters/common/phrases.js";
import { rounded } from "../data.js";
import { type Child, fill, html, svg } from "./dom.js";
import type { Model } from "./model.js";

const MARGIN = { left: 46, right: 18, top: 12, bottom: 42 };
const PIXELS_PER_TICK = 90;
const FIRST_SHARE = 0.8;
/** A share of fractional worths may be off by this much. */
const ROUNDING = 1e-12;

export function curveCard(model: Model): HTMLElement {
  const { targetCount, monitorCount, minObservers, worth, goal } = model.data;
  const { curve } = model.measures;
  const total = worth?.total ?? targetCount;
  const chart = svg("svg", { class: "curve", role: "img", "aria-label": "Coverage against the number of monitors" });
  const reading = html("p", { class: "reading" });
  const shareOf = (observed: number): number => (total === 0 ? 1 : observed / total);
  let marked =
    curve.find(([, observed]) => shareOf(observed) + ROUNDING >= (goal ?? FIRST_SHARE)) ?? curve[curve.length - 1];
  const x = scaleLinear([0, Math.max(monitorCount, 1)], [0, 1]);

  const draw = (): void => {
    const { width, height } = chart.getBoundingClientRect();
    const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
    x.range([MARGIN.left, right]);
    const y = scaleLinear([0, 1], [bottom, MARGIN.top]);
    const [line, servedLine] = [1, 2].map((axis) =>
      curve.map((point) => `${x(point[0])},${y(shareOf(point[axis]))}`).join("L"),
    );
    const [count, observed] = marked;
    const [cx, cy] = [x(count), y(shareOf(observed))];
    const counts = x.ticks(width / PIXELS_PER_TICK).filter(Number.isInteger);
    fill(
      chart,
      ...[0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
        svg("path", { class: "grid", d: `M${MARGIN.left},${y(share)}H${right}` }),
        svg("text", { x: MARGIN.left - 8, y: y(share) + 4, "text-anchor": "end" }, `${100 * share}%`),
      ]),
      ...counts.map((tick) => svg("text", { x: x(tick), y: bottom + 18, "text-anchor": "middle" }, grouped(tick))),
      svg("text", { x: (MARGIN.left + right) / 2, y: height - 4, "text-anchor": "middle" }, "Monitors, by rank"),
      svg("path", { class: "area", d: `M${line}V${bottom}H${MARGIN.left}Z` }),
      svg("path", { class: "line", d: `M${line}` }),
      minObservers > 1 && svg("path", { class: "line served", d: `M${servedLine}` }),
      ...(goal === undefined
        ? []
        : [
            svg("path", { class: "goal", d: `M${MARGIN.left},${y(goal)}H${right}` }),
            svg(
              "text",
              { class: "goal", x: MARGIN.left + 6, y: y(goal) + (goal < 0.5 ? -6 : 15) },
              `Goal: ${amount(100 * goal)}%`,
            ),
          ]),
      svg("path", { class: "guide", d: `M${MARGIN.left},${cy}H${cx}V${bottom}` }),
      svg("circle", { cx, cy, r: 5 }),
    );
    fill(reading, ...readingOf(model, curve.indexOf(marked), shareOf(observed)));
  };

  chart.addEventListener("pointermove", ({ clientX }) => {
    const count = x.invert(clientX - chart.getBoundingClientRect().left);
    marked = curve.reduce((best, point) => (Math.abs(point[0] - count) < Math.abs(best[0] - count) ? point : best));
    draw();
  });
  new ResizeObserver(draw).observe(chart);
  const remark =
    `Monitors are ranked by ${worth ? "the worth that" : "what"} each adds to those before it. ` +
    "A set chosen for a smaller budget may observe more.";
  return html(
    "section",
    { class: "card coverage" },
    html("h2", {}, worth ? "Coverage, by worth" : "Coverage"),
    reading,
    chart,
    html("p", { class: "hint" }, remark),
  );
}

function readingOf({ data, noun }: Model, point: number, share: number): Child[] {
  const { curve, worth, within, minObservers } = data;
  const [count, observed, served] = curve[point];
  // Rounded down, so that 100% means all.
  const percent = `${Math.floor(1000 * (share + ROUNDING)) / 10}%`;
  return [
    count === 1 ? "The first monitor observes " : `The first ${counted(count, "monitor")} observe `,
    html("b", {}, counted(observed, noun), worth && ` worth ${rounded(worth.curve[point][1])}`),
    `${within}, which is ${percent}${worth ? " of all worth" : ""}.`,
    minObservers > 1 &&
      ` Of those, ${grouped(served)} ${served === 1 ? "has" : "have"} all the observers needed (dashed line).`,
  ];
}
