// The cheapest walls that pass, as a suggestion to accept or reject.

import { h } from "../core/dom.js";
import { isCurrent } from "../core/live.js";
import { edit, set, state, toast } from "../core/state.js";
import { t } from "../core/words.js";
import { blocks } from "../show/blocks.js";
import { button } from "../show/controls.js";
import { jobPage } from "./page.js";

const reject = () => set({ jobs: { ...state.jobs, size: undefined } });

/** @param {Data} tree */
function accept(tree) {
  edit(tree);
  reject();
  set({ view: "plan", selection: [] });
  toast(t("The walls are changed. Undo brings the old ones back."));
}

/** @param {Data} result @param {Data} job */
function content(result, job) {
  const choices = result.tree && [
    button(t("Accept"), () => accept(result.tree), {
      class: "primary",
      disabled: !isCurrent(job),
    }),
    button(t("Reject"), reject),
  ];
  return [blocks(result.opening), h("p.choices", null, choices), blocks(result.blocks)];
}

export function sizingView() {
  const controls = button(t("Limits and prices"), () => set({ view: "data", section: "sizing" }));
  const about = t(
    "Searches for the cheapest walls that pass every check, with a full analysis of each candidate. Nothing changes until you accept.",
  );
  return jobPage({
    task: "size",
    label: t("Sizing the walls"),
    options: {},
    controls,
    action: t("Search"),
    about,
    reported: false,
    content,
  });
}
