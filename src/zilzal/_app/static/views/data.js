// Everything in the file that is not drawn.

import { h } from "../core/dom.js";
import { call } from "../core/server.js";
import { edit, set, state } from "../core/state.js";
import { get, listOf, names, put } from "../core/tree.js";
import { t } from "../core/words.js";
import { body, card, fieldView, group, labelOf, makeFirst, nameBox, unknownKeys } from "../forms/form.js";
import { along, formAt, into, wholeBuilding } from "../forms/lens.js";
import { forgetView } from "../plan/editor.js";
import { planOf } from "../plan/model.js";
import { withMaterialName } from "../plan/naming.js";
import { withPlanName, withRows, withStoreyOnTop } from "../plan/rows.js";
import { rowName } from "../plan/storeys.js";
import { openDialog, tellRefusal } from "../shell/dialogs.js";
import { findingsList } from "../shell/findings.js";
import { button, iconButton, menu, tabs } from "../show/controls.js";

const GENERAL = ["name", "engineer", "system", "units", "format"];

/** @param {Data} units */
function changeUnits(units) {
  const convert = () =>
    call("restate", { tree: state.tree, units }).then((tree) => (edit(tree), forgetView()), tellRefusal(t("Units")));
  const keep = () => (edit(put(state.tree, ["units"], units)), forgetView());
  const content = () =>
    h(
      "p",
      null,
      t(
        "Convert every value, so that the building stays the same? Keep the numbers only if they were meant in the new unit.",
      ),
    );
  openDialog(t("Units"), content, [
    [t("Convert the values"), convert],
    [t("Keep the numbers"), keep],
  ]);
}

function general() {
  const building = wholeBuilding();
  return [
    unknownKeys(state.form.fields, building),
    ["name", "engineer", "system"].map((key) => fieldView(formAt(state.form, key), into(building, key))),
    h("h3", null, t("Units")),
    group(formAt(state.form, "units"), { ...into(building, "units"), set: changeUnits }, false),
  ];
}

function codes() {
  const [lens, form] = [into(wholeBuilding(), "codes"), formAt(state.form, "codes")];
  const one = (/** @type {string} */ id) => {
    const [own, field] = [into(lens, id, true), formAt(form, id)];
    const actions = [makeFirst(lens, id), iconButton("remove", t("Remove"), () => own.set(undefined))];
    return (
      field && card(id, [h("b", null, labelOf(field)), h("bdi.muted", null, id)], actions, group(field, own, false))
    );
  };
  const free = form.fields
    .filter((/** @type {Data} */ { key }) => get(lens.value, key) === undefined)
    .map((/** @type {Data} */ each) => [each.key, labelOf(each)]);
  return [
    unknownKeys(form.fields, lens),
    names(lens.value).map(one),
    menu(t("Add a code"), "", [["", t("Add a code")], ...free], (id) => into(lens, id).set({})),
    h("p.muted", null, t("† marks a provision that is only recalled. Confirm it against the printed code.")),
  ];
}

function storeys() {
  const [lens, form] = [into(wholeBuilding(), "storeys"), formAt(state.form, "storeys").item];
  const rows = listOf(lens.value);
  const one = (/** @type {Data} */ entry, /** @type {number} */ row) => {
    const reorder = (/** @type {number} */ count, /** @type {number[]} */ instead) =>
      edit(withRows(state.tree, [...rows.keys()].toSpliced(row, count, ...instead)));
    const raise = () => reorder(2, [row + 1, row]);
    const actions = [
      iconButton("up", t("Move up"), raise, { disabled: row === rows.length - 1 }),
      iconButton("remove", t("Remove"), () => reorder(1, []), { disabled: rows.length < 2 }),
    ];
    const ofSprings = ["stiffness", "strength", "hardening"];
    const shows = (/** @type {Data} */ { key }) =>
      !planOf(entry) || !ofSprings.includes(key) || get(entry, key) !== undefined;
    return card(
      String(row),
      h("b", null, t("Storey {name}", { name: rowName(row) })),
      actions,
      group(form, into(lens, row), false, shows),
    );
  };
  return [
    h(
      "p",
      null,
      button(t("Add a storey on top"), () => edit(withStoreyOnTop(state.tree)), { icon: "add" }),
    ),
    rows.map(one).reverse(),
  ];
}

function plans() {
  const lens = into(wholeBuilding(), "plans");
  const one = (/** @type {string} */ name) => {
    const rows = listOf(state.tree.storeys).flatMap((entry, row) => (planOf(entry) === name ? [rowName(row)] : []));
    const use = h(
      "span.muted",
      null,
      rows.length ? t("Storey {name}", { name: rows.join(", ") }) : t("No storey uses it"),
    );
    const title = [nameBox(name, names(lens.value), (typed) => edit(withPlanName(state.tree, name, typed))), use];
    const remove = iconButton("remove", t("Remove"), () => into(lens, name).set(undefined), {
      disabled: rows.length > 0,
    });
    return card(name, title, remove, unknownKeys(formAt(state.form, "plans").item.fields, along(lens, name)));
  };
  return names(lens.value).map(one);
}

function materials() {
  const rename = (/** @type {string} */ old, /** @type {string} */ name) =>
    edit(withMaterialName(state.tree, old, name));
  return body({ ...formAt(state.form, "materials"), ranked: true, rename }, into(wholeBuilding(), "materials"));
}

export function dataView() {
  /** @type {Data[]} */
  const fields = state.form.fields.filter((/** @type {Data} */ { key }) => !GENERAL.includes(key));
  const field = fields.find(({ key }) => key === state.section);
  /** @type {Record<string, () => Content>} */
  const special = { codes, storeys, plans, materials };
  const content = !field ? general() : (special[field.key]?.() ?? body(field, into(wholeBuilding(), field.key)));
  const sections = [["name", t("Project and units")], ...fields.map((each) => [each.key, labelOf(each)])];
  return h(
    "main.data",
    null,
    h(
      "nav.sections",
      { role: "tablist" },
      tabs(field?.key ?? "name", sections, (section) => set({ section })),
    ),
    h(
      "div.scrolls",
      { key: field?.key },
      h("div.form", null, h("h2", null, field ? labelOf(field) : t("Project and units")), content),
    ),
    h("aside.side", null, findingsList()),
  );
}
