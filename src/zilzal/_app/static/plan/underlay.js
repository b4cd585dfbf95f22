// A DXF drawing under the plan, to trace. It is no part of the building.

import { h, remembered } from "../core/dom.js";
import { call, refusal } from "../core/server.js";
import { set, state } from "../core/state.js";
import { figures, metres, t, western } from "../core/words.js";
import { button, labelled, menu, textBox } from "../show/controls.js";

const placed = remembered((/** @type {Data} */ underlay, /** @type {number} */ size) => {
  /** @type {{lines: Point[][], origin: Point}} */
  const { lines, origin } = underlay;
  const scale = state.lengths[underlay.unit] / size;
  return lines.map((line) =>
    line.map(([x, y]) => /** @type {Point} */ ([(x - origin[0]) * scale, (y - origin[1]) * scale])),
  );
});
/** @type {Point[][]} */
const NONE = [];

/** In the plan's unit. */
export const underlayLines = () => (state.underlay ? placed(state.underlay, metres()) : NONE);

/** @param {Data} changes */
function change(changes) {
  const underlay = { ...state.underlay, ...changes };
  set({ underlay });
  call("underlay/place", { unit: underlay.unit, origin: underlay.origin }).catch(refusal);
}

export function underlayPanel() {
  const { name, unit, origin } = state.underlay;
  const coordinate = (/** @type {string} */ axis, /** @type {number} */ index) =>
    textBox(
      axis,
      figures(origin[index], 10),
      (text) => Number.isFinite(+western(text)) && change({ origin: origin.with(index, +western(text)) }),
      { class: "number" },
    );
  const remove = () => (set({ underlay: null }), call("underlay/remove").catch(refusal));
  return h(
    "section.stack",
    null,
    h("h3", null, t("Underlay"), ": ", h("bdi", null, name)),
    labelled(
      t("Unit of the drawing"),
      menu(t("Unit of the drawing"), unit, Object.keys(state.lengths), (chosen) => change({ unit: chosen })),
    ),
    labelled(t("Its point at the origin"), h("span.pair", { dir: "ltr" }, ["x", "y"].map(coordinate))),
    h("div", null, button(t("Remove"), remove, { icon: "remove" })),
  );
}
