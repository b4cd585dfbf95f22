// Input errors, failed checks and doubts. Each leads to its member, or to the form that mends it.

import { h } from "../core/dom.js";
import { isCurrent } from "../core/live.js";
import { set, state } from "../core/state.js";
import { entries, isEmpty } from "../core/tree.js";
import { isolated, t } from "../core/words.js";
import { labelOf } from "../forms/form.js";
import { memberForm } from "../forms/lens.js";
import { change, drawn, editor, pan, toScreen } from "../plan/editor.js";
import { bounds, middle, minus } from "../plan/geometry.js";
import { kindsByName, storeyAt, storeysOf } from "../plan/model.js";
import { rowName } from "../plan/storeys.js";

/** The member that a key of the file belongs to. @param {Path} path @returns {{item: Item, rest: Path} | null} */
export function targetOf(path) {
  const [section, , third, fourth] = path.map(String);
  if (section === "plans" && third === "slab") return { item: { kind: "slab", name: "slab" }, rest: path.slice(3) };
  if (!fourth || !(section === "plans" || (section === "storeys" && third === "set"))) return null;
  const kind = fourth === "slab" ? "slab" : kindsByName(state.tree).get(fourth);
  return kind ? { item: { kind, name: fourth }, rest: path.slice(4) } : null;
}

/** @param {Item[]} selection @param {number} storey @param {string} panel */
function show(selection, storey, panel) {
  set({ view: "plan", selection, storey, panel });
  change({ tool: "select", points: [] });
  const outline = drawn().find(({ name }) => name === selection[0]?.name)?.outline;
  const [at, { size, centre }] = [outline && middle(...bounds(outline)), editor.camera];
  if (at && size[0] && toScreen(at).some((pixel, axis) => pixel < 0 || pixel > size[axis])) pan(minus(centre, at));
}

/** @param {Path} path */
function goToKey(path) {
  const target = targetOf(path);
  const holds = (/** @type {Data} */ storey) =>
    path[0] === "plans" ? storey.plan === path[1] : storey.row === path[1];
  const storey = [storeyAt(state.tree, state.storey), ...storeysOf(state.tree)].find(holds);
  const isDrawn = target || path[0] === "plans" || (path[0] === "storeys" && path.length === 2);
  if (storey && isDrawn) show(target ? [target.item] : [], storey.index, "properties");
  else set({ view: "data", section: String(path[0] ?? "name") });
}

/** @param {Data} finding */
function goToFinding({ id, members, storey }) {
  const kinds = kindsByName(state.tree);
  const items = members
    .filter((/** @type {string} */ name) => kinds.has(name))
    .map((/** @type {string} */ name) => ({ kind: kinds.get(name), name }));
  /** @type {Record<string, string>} */
  const sections = {
    code: "codes",
    "drift.elastic": "codes",
    method: "analysis",
    direction: "analysis",
    "modal-mass": "analysis",
    "wall.design": "design",
  };
  if (items.length) show(items, storey ?? state.storey, "results");
  else if (Object.hasOwn(sections, id)) set({ view: "data", section: sections[id] });
  else set({ view: /^(drift|stability)/.test(id) ? "forces" : "design" });
}

/** @param {string} tone @param {() => void} go @param {Content} title @param {...Content} lines */
const entry = (tone, go, title, ...lines) =>
  h(
    "button.finding",
    { type: "button", class: tone, onclick: go },
    h("span", null, title),
    lines.map((line) => line && h("small", null, line)),
  );

/** A key of the file, as the forms name it. @param {Data} form @param {Path} path @returns {string[]} */
function labelsAlong(form, [step, ...rest]) {
  if (step === undefined) return [];
  const field = form?.fields?.find((/** @type {Data} */ each) => each.key === step);
  const label = field
    ? labelOf(field)
    : typeof step === "string"
      ? step
      : form?.key === "storeys"
        ? rowName(step)
        : step + 1;
  return [label, ...labelsAlong(field ?? form?.item, rest)];
}

/** A plan that has only just been started is no mistake. */
export const isBlank = () =>
  Boolean(storeyAt(state.tree, 0).plan) && entries(state.tree.plans).every(([, plan]) => isEmpty(plan));

/** @param {string} tone @returns {(problem: Problem) => VNode} */
export const problemEntry =
  (tone) =>
  ({ path, cause, remedy }) => {
    const target = targetOf(path);
    const where = target
      ? [
          target.item.kind === "slab" ? t("Slab") : target.item.name,
          ...labelsAlong(memberForm(target.item.kind), target.rest),
        ]
      : labelsAlong(state.form, path);
    return entry(
      tone,
      () => goToKey(path),
      cause,
      remedy,
      where.length > 0 && h("span.key", null, where.map(isolated).join(" › ")),
    );
  };

export function findingsList() {
  const { results, problems } = state;
  const of = (/** @type {string} */ status) =>
    problems.length || !results ? [] : results.findings.filter((/** @type {Data} */ each) => each.status === status);
  const failure = (/** @type {Data} */ each) =>
    entry(
      "fail",
      () => goToFinding(each),
      each.title,
      each.numbers && t("{numbers} ({source})", { numbers: each.numbers, source: each.clause }),
      each.note,
    );
  const open = (/** @type {Data} */ each) => entry("open", () => goToFinding(each), each.title, each.note);
  /** @type {[string, VNode[]][]} */
  const groups = [
    [t("To mend first"), isBlank() ? [] : problems.map(problemEntry("fail"))],
    [t("Failed checks"), of("fail").map(failure)],
    [t("Doubts about the input"), problems.length ? [] : (results?.warnings ?? []).map(problemEntry("incomplete"))],
    [t("Not evaluated"), of("not evaluated").map(open)],
  ];
  const view = (/** @type {[string, VNode[]]} */ [title, list]) =>
    list.length > 0 && [h("h3", null, title, " ", h("span.count", null, list.length)), list];
  return h("section.findings", { class: !problems.length && !isCurrent(results) && "stale" }, groups.map(view));
}
