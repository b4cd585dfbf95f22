// What the views of results share: their frame, and how they show that they are waiting or out of date.

import { h } from "../core/dom.js";
import { runJob } from "../core/jobs.js";
import { isCurrent } from "../core/live.js";
import { state } from "../core/state.js";
import { same } from "../core/tree.js";
import { t } from "../core/words.js";
import { download } from "../shell/files.js";
import { isBlank, problemEntry } from "../shell/findings.js";
import { button } from "../show/controls.js";

/** @param {...Content} content */
export const notice = (...content) => h("div.notice", null, content);

/** @param {Problem[]} problems */
const toMend = (problems) =>
  isBlank()
    ? notice(h("p.muted", null, t("No results yet")))
    : notice(h("h3", null, t("To mend first")), problems.map(problemEntry("fail")));

/** A view that follows every edit. @param {(own: Data, results: Data) => Content} content */
export function livePage(content) {
  const { results, problems, view } = state;
  const ready = results && view in results;
  const inner = problems.length ? toMend(problems) : ready && content(results[view], results);
  return h("main.page", null, h("div.scrolls", { class: !problems.length && !isCurrent(results) && "stale" }, inner));
}

/**
 * A view of a long job.
 * @param {object} page
 * @param {string} page.task @param {string} page.label @param {Data} page.options
 * @param {Content} [page.controls] @param {string} [page.action] Its button; without one it starts by itself.
 * @param {string} [page.about] Shown until it has been run. @param {boolean} [page.reported]
 * @param {(result: Data, job: Data) => Content} page.content
 */
export function jobPage({ task, label, options, controls, action, about, reported = true, content }) {
  const job = state.jobs[task];
  const current = isCurrent(job) && same(job.options, options);
  const run = () => runJob(task, label, options);
  const after = () => {
    if (state.jobs[task] !== job || job?.pending || job?.cancelled) return;
    if (!current && !action) run();
    else if (job && job.language !== state.language) runJob(task, label, job.options, job);
  };
  const report = (/** @type {string} */ suffix) => download(task, suffix, state.language, options);
  const bar = h(
    "div.bar",
    null,
    controls,
    (action || job?.cancelled) &&
      button(action ?? t("Analyse again"), run, { class: "primary", disabled: job?.pending }),
    job?.result && !current && !job.pending && h("span.pill.incomplete", null, t("Out of date")),
    h("span.spacer"),
    reported && job?.result && current && button(t("Report"), () => report(".pdf"), { icon: "download" }),
  );
  const inner =
    job?.problems && current
      ? toMend(job.problems)
      : job?.result
        ? content(job.result, job)
        : about && notice(h("p.muted", null, about));
  return h(
    "main.page",
    { after, "data-current": String(Boolean(current && !job.pending)) },
    bar,
    h("div.scrolls", { class: job?.result && !current && "stale" }, inner),
  );
}
