// What surrounds every view: the file, the headline results, the tabs, and word of what is going on.

import { h } from "../core/dom.js";
import { cancelJob } from "../core/jobs.js";
import { cancelLive, currentCode, isCurrent, resumeLive } from "../core/live.js";
import { refusal } from "../core/server.js";
import { redo, set, state, undo } from "../core/state.js";
import { names } from "../core/tree.js";
import { amount, figures, FORCE, speak, t } from "../core/words.js";
import { planView } from "../plan/view.js";
import { button, iconButton, ltr, menu, tabs } from "../show/controls.js";
import { compareView } from "../views/compare.js";
import { dataView } from "../views/data.js";
import { designView, forcesView } from "../views/forces.js";
import { modesView } from "../views/modes.js";
import { pushoverView } from "../views/pushover.js";
import { reportsView } from "../views/reports.js";
import { sizingView } from "../views/sizing.js";
import { spectrumView } from "../views/spectrum.js";
import { wallModelsView } from "../views/wall-models.js";
import { handOver, isDirty, open, save, saveAs, showStart } from "./files.js";
import { isBlank } from "./findings.js";
import { showKeys } from "./keys.js";
import { startView } from "./start.js";

/** @returns {Record<string, [string, () => VNode]>} */
const views = () => ({
  plan: [t("Plan"), planView],
  data: [t("Data"), dataView],
  forces: [t("Forces and drifts"), forcesView],
  design: [t("Steel and checks"), designView],
  spectrum: [t("Spectrum"), spectrumView],
  modes: [t("3D and modes"), modesView],
  compare: [t("Compare codes"), compareView],
  wall: [t("Wall models"), wallModelsView],
  pushover: [t("Pushover"), pushoverView],
  size: [t("Size the walls"), sizingView],
  reports: [t("Reports and exports"), reportsView],
});

function headline() {
  const { results, problems } = state;
  const current = isCurrent(results);
  /** @type {Record<string, string>} */
  const verdicts = { pass: t("Passes the checks made"), fail: t("Fails the code"), incomplete: t("Incomplete") };
  const direction = (/** @type {Data} */ { direction: axis, base_shear, drift, drift_limit, period }) =>
    h(
      "span.figure",
      { "data-direction": axis, title: t("Base shear, design period, and greatest drift against its limit") },
      ltr(
        h("i", null, "V", h("sub", null, axis)),
        h("b", null, amount(base_shear, FORCE)),
        h("i", null, "T"),
        `${figures(period, 3)} s`,
        drift !== null && [
          h("i", null, "Δ/h"),
          `${(100 * drift).toFixed(2)}${drift_limit ? ` / ${figures(100 * drift_limit, 3)}` : ""} %`,
        ],
      ),
    );
  const [tone, words] =
    problems.length && !isBlank()
      ? ["fail", t("Input to mend")]
      : results && (current || state.live === "busy")
        ? [results.verdict, verdicts[results.verdict]]
        : ["", results ? t("Out of date") : t("No results yet")];
  return [
    h("div.figures", { class: !current && "stale" }, results?.directions.map(direction)),
    button(words, () => set({ view: "plan" }), {
      class: `pill ${tone}`,
      id: "verdict",
      title: current && results.verdict_text,
      "data-current": String(current),
    }),
  ];
}

function header() {
  const { document: file, past, future, language } = state;
  const [editing, codes] = [state.view !== "start", names(state.tree?.codes)];
  return h(
    "header.top",
    null,
    h("img.logo", { src: "/static/icon.svg", alt: t("Zilzal") }),
    editing && [
      h(
        "span.file",
        { title: file.path },
        h("bdi.clipped", null, file.name),
        isDirty() && h("span.changed", { title: t("Unsaved changes") }, "●"),
      ),
      button(t("Open"), showStart, { icon: "open", class: "plain" }),
      button(t("Save"), save, { icon: "save", class: "plain" }),
      button(t("Save as"), saveAs, { class: "plain" }),
      iconButton("undo", t("Undo"), undo, { disabled: !past.length }),
      iconButton("redo", t("Redo"), redo, { disabled: !future.length }),
    ],
    h("span.spacer"),
    h(
      "div.headline",
      null,
      editing && [
        codes.length > 1 && menu(t("Code"), currentCode() ?? "", codes, (code) => set({ code }), { dir: "ltr" }),
        headline(),
      ],
    ),
    button(language === "ar" ? "English" : "العربية", () => speak(language === "ar" ? "en" : "ar").catch(refusal), {
      class: "plain",
      id: "language",
    }),
    iconButton("help", t("Keyboard and mouse"), showKeys),
  );
}

function activity() {
  /** @param {string} label @param {number | null} share @param {() => unknown} cancel */
  const bar = (label, share, cancel) =>
    h(
      "div.activity",
      { role: "status" },
      h("span.clipped", null, label),
      h("progress", share === null ? { key: "unknown" } : { value: share }),
      button(t("Cancel"), cancel, { class: "small" }),
    );
  if (state.running) return bar(state.running.label, state.running.share, cancelJob);
  if (state.live === "slow") return bar(t("Analysing"), null, cancelLive);
  return (
    state.live === "cancelled" && h("div.activity", null, button(t("Analyse again"), resumeLive, { class: "small" }))
  );
}

function banner() {
  const dismiss = iconButton("close", t("Close"), () => set({ banner: null }));
  const copy =
    state.tree && button(t("Download a copy"), () => handOver(JSON.stringify(state.tree, null, 1), "-copy.json"));
  const fromDisk = state.document?.path && button(t("Load the file from disk"), () => open("disk"));
  const content = {
    stopped: [t("Zilzal has stopped. Start it again to go on from your last change before this message."), copy],
    superseded: [
      t("Zilzal is now open in another tab."),
      button(t("Work here instead"), () => location.reload()),
      copy,
    ],
    changed: [t("The file has changed on disk"), fromDisk, dismiss],
    restored: [t("Your unsaved work has been restored."), fromDisk, dismiss],
    unkept: [t("Unsaved work cannot be kept on this disk. Save often."), dismiss],
  };
  return state.banner && h("div.banner", { role: "alert", class: state.banner }, content[state.banner]);
}

/** A view that fails must not leave older numbers on show, nor take Save and Undo with it. @param {() => VNode} view */
function safely(view) {
  try {
    return view();
  } catch (error) {
    reportError(error);
    return h("main", null, h("p.notice.fault", null, t("Zilzal met a fault of its own: {fault}.", { fault: error })));
  }
}

export function frame() {
  if (!state.form) return [banner() || ""];
  const all = views();
  const starting = state.view === "start";
  const items = Object.entries(all).map(([id, [label]]) => [id, label]);
  const view = safely(starting ? startView : all[state.view][1]);
  document.title = state.document ? `${isDirty() ? "● " : ""}${state.document.name} – ${t("Zilzal")}` : t("Zilzal");
  return h(
    "div",
    null,
    header(),
    h(
      "nav.views",
      { role: "tablist" },
      !starting && tabs(state.view, items, (id) => set({ view: id })),
      h("span.spacer"),
      activity(),
    ),
    banner(),
    { ...view, props: { ...view.props, key: state.view } },
    state.toast && h("div.toast", { role: "status" }, state.toast),
    state.dialog?.(),
  ).children;
}
