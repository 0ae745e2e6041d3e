// Coverage against the number of monitors.
import { scaleLinear } from "d3-scale";
import { counted, grouped } from "../../adapters/common/phrases.js";
import { fill, html, svg } from "./dom.js";
import type { Model } from "./model.js";

const MARGIN = { left: 46, right: 18, top: 12, bottom: 42 };
const PIXELS_PER_TICK = 90;
const FIRST_SHARE = 0.8;

export function curveCard(model: Model): HTMLElement {
  const { curve, targetCount, monitorCount, minObservers } = model.data;
  const needsSeveral = minObservers > 1;
  const chart = svg("svg", { class: "curve", role: "img", "aria-label": "Coverage against the number of monitors" });
  const reading = html("p", { class: "reading" });
  const shareOf = (observed: number): number => (targetCount === 0 ? 1 : observed / targetCount);
  let marked = curve.find(([, observed]) => shareOf(observed) >= FIRST_SHARE) ?? curve[curve.length - 1];
  const x = scaleLinear([0, Math.max(monitorCount, 1)], [0, 1]);

  const draw = (): void => {
    const { width, height } = chart.getBoundingClientRect();
    const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
    x.range([MARGIN.left, right]);
    const y = scaleLinear([0, 1], [bottom, MARGIN.top]);
    const [line, servedLine] = [1, 2].map((axis) =>
      curve.map((point) => `${x(point[0])},${y(shareOf(point[axis]))}`).join("L"),
    );
    const [count, observed, served] = marked;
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
      needsSeveral && svg("path", { class: "line served", d: `M${servedLine}` }),
      svg("path", { class: "guide", d: `M${MARGIN.left},${cy}H${cx}V${bottom}` }),
      svg("circle", { cx, cy, r: 5 }),
    );
    // Rounded down, so that 100% means all.
    const percent = `${Math.floor((1000 * observed) / (targetCount || 1)) / 10}%`;
    const subject = count === 1 ? "The first monitor observes " : `The first ${counted(count, "monitor")} observe `;
    const enough =
      needsSeveral &&
      ` Of those, ${grouped(served)} ${served === 1 ? "has" : "have"} all the observers needed (dashed line).`;
    fill(reading, subject, html("b", {}, counted(observed, model.noun)), `, which is ${percent}.`, enough);
  };

  chart.addEventListener("pointermove", ({ clientX }) => {
    const count = x.invert(clientX - chart.getBoundingClientRect().left);
    marked = curve.reduce((best, point) => (Math.abs(point[0] - count) < Math.abs(best[0] - count) ? point : best));
    draw();
  });
  new ResizeObserver(draw).observe(chart);
  const remark =
    "Monitors are ranked by what each adds to those before it. A set chosen for a smaller budget may observe more.";
  return html(
    "section",
    { class: "card coverage" },
    html("h2", {}, "Coverage"),
    reading,
    chart,
    html("p", { class: "hint" }, remark),
  );
}
