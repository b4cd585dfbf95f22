// Shortcuts go by the key's place, so that they work on an Arabic keyboard too.

import { h, isUncommitted } from "../core/dom.js";
import { flush, redo, set, state, undo } from "../core/state.js";
import { t } from "../core/words.js";
import { drawn, editor, fit, gridStep, pixels, zoom } from "../plan/editor.js";
import { plus, times } from "../plan/geometry.js";
import { storeyAt, storeysOf } from "../plan/model.js";
import { abandonDrag } from "../plan/pointer.js";
import {
  cancel,
  chooseTool,
  copySelection,
  finish,
  moveSelection,
  paste,
  removeSelection,
  select,
  tools,
} from "../plan/tools.js";
import { openDialog } from "./dialogs.js";
import { chooseBuilding, save, saveAs } from "./files.js";

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {number} step */
function climb(step) {
  const storey = storeyAt(state.tree, state.storey).index + step;
  if (storey >= 0 && storey < storeysOf(state.tree).length) set({ storey });
}

/**
 * @param {KeyboardEvent} event @param {boolean} typing @param {boolean} unfinished Whether Ctrl+Z is the field's own.
 * @returns {(() => unknown) | undefined}
 */
function withControl({ code, shiftKey }, typing, unfinished) {
  /** @type {Record<string, () => unknown>} */
  const anywhere = { KeyS: shiftKey ? saveAs : save, KeyO: chooseBuilding };
  /** @type {Record<string, () => unknown>} */
  const history = { KeyZ: shiftKey ? redo : undo, KeyY: redo };
  /** @type {Record<string, () => unknown>} */
  const onPlan = {
    KeyA: () => select(drawn()),
    KeyC: copySelection,
    KeyX: () => (copySelection(), removeSelection()),
    KeyV: paste,
  };
  const forPlan = state.view === "plan" && !typing && !getSelection()?.toString();
  return anywhere[code] ?? (unfinished ? undefined : history[code]) ?? (forPlan ? onPlan[code] : undefined);
}

/** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function onThePlan({ code, shiftKey }) {
  const tool = Object.entries(tools()).find(([, { key }]) => code === `Key${key}`);
  if (tool) return () => chooseTool(tool[0]);
  const step = (gridStep() || pixels(1)) * (shiftKey ? 4 : 1);
  if (Object.hasOwn(ARROWS, code)) return () => moveSelection((point) => plus(point, times(ARROWS[code], step)));
  /** @type {Record<string, () => unknown>} */
  const others = {
    Escape: () => abandonDrag() || cancel(),
    Delete: removeSelection,
    Backspace: removeSelection,
    KeyF: () => fit(),
    Equal: () => zoom(1.25),
    NumpadAdd: () => zoom(1.25),
    Minus: () => zoom(0.8),
    NumpadSubtract: () => zoom(0.8),
    PageUp: () => climb(1),
    PageDown: () => climb(-1),
  };
  return /Enter$/.test(code) && editor.points.length ? finish : others[code];
}

/** @param {KeyboardEvent} event */
export function onKey(event) {
  if (state.dialog || !state.tree || state.view === "start" || event.altKey) return;
  const target = /** @type {HTMLInputElement} */ (event.target);
  const box = document.getElementById("typed");
  // The empty box for points lets shortcuts through, so that one tool can follow another.
  const idle = target === box && !target.value && (/^Key/.test(event.code) || event.ctrlKey);
  // The field may have gone just now, with the drawing that this very key brought forward.
  const typing = !idle && target.isConnected && target.matches("input:not([type=checkbox]), textarea");
  const inMenu = target.matches(".inspector select") || (target.matches("select") && /^Arrow/.test(event.code));
  const plain = state.view === "plan" && !typing && !inMenu;
  const control = event.ctrlKey || event.metaKey;
  if (box && plain && !control && /^[\d٠-٩.@-]$/.test(event.key)) return box.focus();
  const action = control
    ? withControl(event, typing, isUncommitted(target) && !idle)
    : plain
      ? onThePlan(event)
      : undefined;
  if (!action) return;
  event.preventDefault();
  action();
  flush();
}

export function showKeys() {
  const rows = [
    ...Object.values(tools()).map(({ key, label }) => [key, label]),
    ["3,4", t("A point, typed")],
    ["@3,4", t("A step from the last point")],
    ["5<90", t("A length at an angle")],
    ["5", t("A length towards the pointer")],
    ["Shift", t("Draw or drag square; add to the selection")],
    ["Enter", t("Close an outline")],
    ["Esc", t("Cancel")],
    ["Delete", t("Delete")],
    ["← ↑ → ↓", t("Move by one step of the grid")],
    ["PgUp, PgDn", t("The storey above, or below")],
    ["F, +, −", t("Fit, and zoom")],
    ["Ctrl+Z, Y", t("Undo, and redo")],
    ["Ctrl+A, C, X, V", t("Select all, copy, cut, paste")],
    ["Ctrl+S, O", t("Save, and open")],
  ];
  const content = () => [
    h(
      "div.keys",
      null,
      rows.map(([keys, meaning]) => h("div", null, h("span", null, h("kbd", { dir: "ltr" }, keys)), meaning)),
    ),
    h(
      "p.muted",
      null,
      t(
        "The wheel zooms, and the right or middle button pans. A box drawn to the left takes all that it touches. Double-click a corner of the slab to remove it.",
      ),
    ),
  ];
  openDialog(t("Keyboard and mouse"), content, [], "roomy");
}
