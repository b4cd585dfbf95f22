// One wall alone, by five models.

import { h } from "../core/dom.js";
import { redraw, state } from "../core/state.js";
import { figures, LENGTH, lengthOf, t, unit, withUnit } from "../core/words.js";
import { bounds } from "../plan/geometry.js";
import { kindsByName } from "../plan/model.js";
import { blocks } from "../show/blocks.js";
import { atFloors, chart } from "../show/chart.js";
import { labelled, ltr, menu, numberBox } from "../show/controls.js";
import { jobPage, notice } from "./page.js";

/** @type {{name: string, load: number, mesh: number | null, stress: string}} */
const chosen = { name: "", load: 1, mesh: null, stress: "vertical" };

/** @param {Partial<typeof chosen>} changes */
const choose = (changes) => (Object.assign(chosen, changes), redraw());

export function wallOptions() {
  const walls = [...kindsByName(state.tree)].filter(([, kind]) => kind === "walls").map(([name]) => name);
  const name = [chosen.name, state.selection[0]?.name, walls[0]].find((each) => walls.includes(each));
  return { walls, options: name && { wall: { name, load: chosen.load, mesh: chosen.mesh } } };
}

/** @param {Data} stresses */
function contours(stresses) {
  /** @type {[number[][], number[]]} */
  const [cells, values] = [stresses.cells, stresses[chosen.stress]];
  // The corners of openings are singular, and would take the whole scale.
  const top = values.map(Math.abs).sort((a, b) => a - b)[Math.floor(0.97 * (values.length - 1))] || 1;
  const [low, high] = bounds(
    cells.flatMap(
      ([x, y, width, height]) =>
        /** @type {Point[]} */ ([
          [x, y],
          [x + width, y + height],
        ]),
    ),
  );
  /** @param {HTMLCanvasElement} canvas */
  const after = (canvas) => {
    const scale = 900 / Math.max(high[0] - low[0], high[1] - low[1]);
    [canvas.width, canvas.height] = [(high[0] - low[0]) * scale, (high[1] - low[1]) * scale];
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    cells.forEach(([x, y, width, height], index) => {
      const share = Math.min(Math.abs(values[index]) / top, 1);
      const full = values[index] > 0 ? [192, 57, 43] : [23, 96, 143];
      pen.fillStyle = `rgb(${full.map((part) => 232 + share * (part - 232))})`;
      pen.fillRect((x - low[0]) * scale, (high[1] - y - height) * scale, width * scale + 1, height * scale + 1);
    });
  };
  const kinds = [
    ["vertical", t("Vertical")],
    ["horizontal", t("Horizontal")],
    ["shear", t("Shear")],
  ];
  return h(
    "figure.contours",
    null,
    h(
      "figcaption",
      null,
      t("Stresses in the membrane; tension is positive"),
      menu(t("Stresses"), chosen.stress, kinds, (stress) => choose({ stress })),
    ),
    h("canvas", { after, role: "img", "aria-label": t("Stresses") }),
    h("div.legend", { dir: "ltr" }, figures(-top, 2), h("i.ramp"), ltr(`${figures(top, 2)} ${unit("{stress}")}`)),
  );
}

/** @param {Data} result */
function content({ models, levels, stresses, opening, blocks: rest }) {
  const series = models.map((/** @type {Data} */ each) => ({
    name: each.name,
    points: [[0, 0], ...atFloors(each.sway, levels)],
  }));
  const axes = { x: withUnit(t("Displacement"), LENGTH), y: withUnit(t("Elevation"), LENGTH) };
  const sway = chart({
    title: t("Displacement of the far edge"),
    ...axes,
    series,
    size: [430, 380],
    upTheHeight: true,
  });
  return [h("div.charts.three", null, sway, contours(stresses), blocks(opening)), blocks(rest)];
}

export function wallModelsView() {
  const { walls, options } = wallOptions();
  if (!options) return h("main.page", null, notice(h("p.muted", null, t("There are no walls."))));
  const controls = [
    labelled(
      t("Wall"),
      menu(t("Wall"), options.wall.name, walls, (name) => choose({ name })),
    ),
    labelled(
      withUnit(t("Load per unit height"), "{force}/{length}"),
      numberBox(t("Load per unit height"), chosen.load, (load) => choose({ load: load ?? 1 })),
    ),
    labelled(
      withUnit(t("Plain mesh size"), LENGTH),
      numberBox(t("Plain mesh size"), chosen.mesh, (mesh) => choose({ mesh }), lengthOf, { placeholder: t("auto") }),
    ),
  ];
  return jobPage({ task: "wall", label: t("One wall by five models"), options, controls, content });
}
