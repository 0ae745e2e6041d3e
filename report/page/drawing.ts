// A scene on sigma's canvas, with the chosen node and its dependents brought forward.
import { DirectedGraph } from "graphology";
import Sigma from "sigma";
import { extremityArrow, pathLine, sdfCircle, sdfDiamond, sdfSquare, sdfTriangle } from "sigma/rendering";
import type { CameraState } from "sigma/types";
import type { Scene } from "../data.js";
import { layOut, type Spot } from "./layout.js";
import { Looks } from "./looks.js";
import type { Model } from "./model.js";

/** The least width and height shown, in node radii, so that a small graph is not magnified to fill the picture. */
const LEAST_EXTENT = 56;
/** Wider at the sides, since labels stand beside their nodes. */
const MARGIN = { x: 10, y: 2 };

/** Signed distances in GLSL, as sigma's own shapes are. */
const BAND = "abs(length(uv) - 0.9 * size) - 0.1 * size";
const RING_SHAPES = Object.entries({
  ring: BAND,
  brokenRing: `max(${BAND}, (sin(6.0 * atan(uv.y, uv.x)) - 0.4) * size / 6.0)`,
}).map(([name, distance]) => ({
  name,
  glsl: `float sdf_${name}(vec2 uv, float size) { return ${distance}; }`,
  uniforms: [],
}));

interface View {
  readonly arcs: readonly number[];
  readonly spots: ReadonlyMap<number, Spot>;
  camera?: CameraState;
}

export class Drawing {
  readonly looks: Looks;
  private readonly container: HTMLElement;
  private readonly sigma: Sigma;
  private readonly views = new WeakMap<Scene, View>();
  private view: View = { arcs: [], spots: new Map() };

  constructor(model: Model, container: HTMLElement) {
    this.looks = new Looks(model);
    this.container = container;
    const bound = <Name extends string>(...names: Name[]) =>
      Object.fromEntries(names.map((attribute) => [attribute, { attribute }]));
    this.sigma = new Sigma(new DirectedGraph(), container, {
      primitives: {
        nodes: { shapes: [sdfCircle(), sdfSquare(), sdfDiamond(), sdfTriangle(), ...RING_SHAPES] },
        edges: { paths: [pathLine()], extremities: [extremityArrow({ lengthRatio: 7, widthRatio: 5 })] },
      },
      styles: {
        nodes: [
          bound("x", "y", "size", "color", "shape", "label", "depth"),
          {
            cursor: "pointer",
            labelColor: "#1c232b",
            labelSize: 12,
            labelFont: "system-ui, sans-serif",
            labelDepth: "topNodes",
          },
          { labelBackgroundColor: "rgba(255, 255, 255, 0.8)", labelBackgroundPadding: 1 },
          { backdropColor: "#ffffff", backdropBorderColor: "#1c232b", backdropBorderWidth: 1.5, backdropPadding: 3 },
          { backdropShadowBlur: 0 },
          {
            labelVisibility: ({ labelVisibility }, { isHovered }) => (isHovered ? "visible" : labelVisibility),
            backdropVisibility: ({ isChosen }, { isHovered }) => (isHovered || isChosen ? "visible" : "hidden"),
          },
        ],
        edges: bound("size", "color", "opacity", "head", "depth"),
      },
      settings: {
        gestureTarget: "shared",
        allowInvalidContainer: true,
        autoRescaleContent: "nodes",
        zoomToSizeRatioFunction: (ratio) => ratio,
        enableCameraRotation: false,
        minEdgeThickness: 1,
        nodePickingPadding: 3,
        labelDensity: 0.5,
        labelGridCellSize: 140,
        labelRenderedSizeThreshold: 5,
        stagePadding: 24,
        minCameraRatio: 0.02,
        maxCameraRatio: 2,
      },
    });
    // A longer caption or legend resizes the container, and sigma watches only the window.
    new ResizeObserver(() => this.sigma.resize().scheduleRefresh()).observe(container);
    this.sigma.on("clickNode", ({ node }) => model.choose(Number.parseInt(node, 10)));
    this.sigma.on("clickStage", () => model.choose(undefined));
  }

  /** Switches to a scene, which `refresh` then draws. One that was shown before keeps its layout and camera. */
  show(scene: Scene): void {
    const { container, looks } = this;
    const camera = this.sigma.getCamera();
    const aspect = container.clientWidth / container.clientHeight || 1;
    this.view.camera = camera.getState();
    this.view = this.views.get(scene) ?? {
      arcs: scene.arcs,
      spots: layOut(scene, (node) => looks.radiusOf(node), aspect),
    };
    this.views.set(scene, this.view);
    looks.enter(scene);
    const spots = [...this.view.spots.values()];
    this.sigma.setCustomBBox({ x: extentOf(spots, "x"), y: extentOf(spots, "y") });
    camera.cancelAnimation().setState(this.view.camera ?? { x: 0.5, y: 0.5, ratio: 1 });
  }

  /** Redraws for the current choice and focus. Sigma takes a new graph faster than a change to each item of the old. */
  refresh(): void {
    const { arcs, spots } = this.view;
    const graph = new DirectedGraph();
    for (const [node, { x, y }] of spots) {
      // To sigma a ring is one more node, whose key starts with the number of the real one.
      const ring = this.looks.ofRing(node);
      if (ring) graph.addNode(`${node} ring`, { x, y, ...ring });
      graph.addNode(node, { x, y, ...this.looks.ofNode(node) });
    }
    for (let arc = 0; arc < arcs.length; arc += 2) {
      graph.addEdge(arcs[arc], arcs[arc + 1], this.looks.ofArc(arcs[arc], arcs[arc + 1]));
    }
    this.sigma.setGraph(graph);
  }

  zoom(direction: "zoomIn" | "zoomOut" | "reset"): void {
    void this.sigma.getCamera()[direction]({ duration: 200 });
  }
}

function extentOf(spots: readonly Spot[], axis: "x" | "y"): [number, number] {
  const values = spots.map((spot) => spot[axis]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max((LEAST_EXTENT - (high - low)) / 2, MARGIN[axis]);
  return [low - margin, high + margin];
}
