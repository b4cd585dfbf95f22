// The results of one member: its bars, its interaction diagram and its forces up the height.

import { h } from "../core/dom.js";
import { state } from "../core/state.js";
import { get } from "../core/tree.js";
import { amount, FORCE, MOMENT, t, withUnit } from "../core/words.js";
import { blocks, table } from "../show/blocks.js";
import { chart, INK, RED } from "../show/chart.js";
import { button, ltr, textBox } from "../show/controls.js";
import { openDialog } from "../shell/dialogs.js";
import { planResults } from "./drawing.js";
import { place } from "./editor.js";
import { withKey } from "./edits.js";
import { bounds } from "./geometry.js";
import { keysOf, storeyAt } from "./model.js";
import { editMembers } from "./storeys.js";

const WIDTH = 316;

/** The whole section to scale, then one end enlarged if it is long. @param {Data} design */
function section(design) {
  const [[left, bottom], [right, top]] = bounds(design.outline);
  const length = Math.max(right - left, 2 * (top - bottom));
  /** @param {number} shown The length that fills the width. */
  const picture = (shown) => {
    const margin = shown / 60;
    const box = `${left - margin} ${bottom - margin} ${shown + 2 * margin} ${top - bottom + 2 * margin}`;
    return h(
      "svg.section",
      { viewBox: box, role: "img", "aria-label": t("Section") },
      h("polygon", { points: design.outline.join(" ") }),
      design.lines.map((/** @type {Point[]} */ line) => h("polyline", { points: line.join(" ") })),
      design.bars.map((/** @type {number[]} */ [cx, cy, size]) =>
        h("circle", { cx, cy, r: Math.max(size / 2, shown / 400) }),
      ),
    );
  };
  const end = Math.max(1.3 * (design.outline[1][0] - left), 4 * (top - bottom));
  return [picture(length), end < 0.7 * length && picture(end)];
}

/** What is typed is checked; what is left empty is designed, and shown in its place. @param {Item} item @param {Data} design */
function steel(item, design) {
  const given = get(keysOf(state.tree, storeyAt(state.tree, state.storey).row, item), "reinforcement");
  return Object.entries(design.bar_titles).map(([part, label]) => {
    const give = (/** @type {string} */ text) =>
      editMembers(withKey(state.tree, place(), item, ["reinforcement", part], text || undefined), [item]);
    const own = get(given, part);
    const box = textBox(label, own ?? "", give, {
      placeholder: design.steel[part] ?? t("no bars fit"),
      class: "designed",
      name: `steel/${part}`,
    });
    return h(
      "div.field",
      null,
      h("span.label", null, label),
      box,
      h("span.unit", null, own ? t("given") : t("designed")),
    );
  });
}

/** @param {Data} diagram */
function interaction(diagram) {
  const { section: name, axial, strength, demands, governing } = diagram;
  /** @type {Series[]} */
  const series = [
    { name: t("Design strength"), points: strength },
    ...(demands.length
      ? [{ name: t("Load combinations"), points: demands, style: /** @type {const} */ ("dots"), colour: INK }]
      : []),
    { name: t("Governing"), points: [governing], style: "marks", colour: RED },
  ];
  const axes = name
    ? {
        x: withUnit("My", MOMENT),
        y: withUnit("Mx", MOMENT),
        title: t("Section {name}, at a compression of {axial}", { name, axial: amount(axial, FORCE) }),
      }
    : { x: withUnit(t("Moment"), MOMENT), y: withUnit(t("Compression"), FORCE), title: t("Interaction diagram") };
  return chart({ ...axes, series, size: [WIDTH, 170] });
}

/** @param {Data} diagrams @param {string} name */
function forces(diagrams, name) {
  const points = (/** @type {number[]} */ values) => values.map((value, at) => [value, diagrams.levels[at]]);
  const peak = (/** @type {number[]} */ values) => values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const one = (/** @type {string[]} */ [key, symbol, template]) => {
    /** @type {Series[]} */
    const series = [{ points: points(diagrams[key]), style: "area" }];
    if (key === "axial")
      series.push({
        name: `D ${amount(peak(diagrams.dead), FORCE)}`,
        points: points(diagrams.dead),
        style: "dashed",
        colour: INK,
      });
    return chart({
      x: `${symbol} ${amount(peak(diagrams[key]), template)}`,
      series,
      size: [WIDTH / 3, 130],
      upTheHeight: true,
    });
  };
  const kinds = [
    ["axial", "N", FORCE],
    ["shear", "V", FORCE],
    ["moment", "M", MOMENT],
  ];
  return [
    h("h4", null, t("Unfactored forces, case {name}", { name })),
    h("div.diagrams", { dir: "ltr" }, kinds.map(one)),
  ];
}

/** @param {Item} item @returns {Content} */
export function memberResults(item) {
  const results = planResults();
  const member = results?.member;
  if (member?.name !== item.name)
    return h("p.muted", null, state.live === "idle" ? t("There are no results for this member.") : "");
  const own = (/** @type {Data} */ each) => [
    member.piers.length > 1 && h("h4", null, h("bdi", null, each.name)),
    each.outline && section(each),
    each.needed &&
      h("p.needed", null, each.needed_title, " ", h("b", null, ltr(each.needed)), " ", ltr(`(${each.ratio})`)),
    steel(item, each),
    each.interaction && interaction(each.interaction),
  ];
  const within = (/** @type {Data} */ each) => {
    const headings = Object.values(each.bar_titles).map((text) => ({ text }));
    const bars = Object.keys(each.bar_titles).map((key) => ({ text: each[key] ?? "–" }));
    return table(`${each.noun} ${each.name}`, headings, [bars]);
  };
  const details = () => openDialog(item.name, () => blocks(member.blocks), [], "wide");
  return [
    member.piers.map(own),
    member.lintels.map(within),
    member.diagrams && forces(member.diagrams, results.case),
    member.blocks.length > 0 && h("p", null, button(t("Checks, calculation and envelopes"), details)),
  ];
}
