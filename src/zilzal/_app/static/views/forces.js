// Storey forces and drifts; and the steel and checks of the whole building.

import { h } from "../core/dom.js";
import { FORCE, LENGTH, MOMENT, t, withUnit } from "../core/words.js";
import { blocks } from "../show/blocks.js";
import { atFloors, chart, RED, stepped } from "../show/chart.js";
import { livePage, notice } from "./page.js";

/** @param {Data} own @param {number[]} levels */
function charts({ forces, drifts }, levels) {
  /** @param {string} title @param {string} x @param {Series[]} series */
  const one = (title, x, series) =>
    series.length > 0 &&
    chart({ title, x, y: withUnit(t("Elevation"), LENGTH), series, size: [320, 280], upTheHeight: true });
  /** @param {(each: Data) => number[][]} points @returns {Series[]} */
  const along = (points) =>
    forces.map((/** @type {Data} */ each, /** @type {number} */ index) => ({
      name: t("Along {axis}", { axis: each.name }),
      points: points(each),
      style: index ? "dashed" : "line",
    }));
  const limits = [...new Set(drifts.map((/** @type {Data} */ each) => JSON.stringify(each.limit)))]
    .map((text) => JSON.parse(String(text)))
    .filter(Boolean);
  return h(
    "div.charts",
    null,
    one(
      t("Storey force"),
      withUnit("F", FORCE),
      along((each) => atFloors(each.force, levels)),
    ),
    one(
      t("Storey shear"),
      withUnit("V", FORCE),
      along((each) => stepped(each.shear, levels)),
    ),
    one(
      t("Overturning moment"),
      withUnit("M", MOMENT),
      along((each) => [...each.moment, 0].map((value, at) => [value, levels[at]])),
    ),
    one(t("Storey drift"), "Δ / h (%)", [
      ...drifts.map((/** @type {Data} */ each) => ({ name: each.name, points: stepped(each.ratio, levels) })),
      ...limits.map((limit, index) => ({
        name: index ? "" : t("Limit"),
        points: stepped(limit, levels),
        colour: RED,
        style: "dashed",
      })),
    ]),
  );
}

export const forcesView = () =>
  livePage((own, { levels }) => [
    own.forces.length
      ? charts(own, levels)
      : notice(h("p.muted", null, t("The file names no code, so there are no seismic forces."))),
    blocks(own.blocks),
  ]);

export const designView = () => livePage((own) => blocks(own.blocks));
