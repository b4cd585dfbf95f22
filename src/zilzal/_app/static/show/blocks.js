// The report's own tables and calculations, so that the page and the report cannot disagree.

import { h } from "../core/dom.js";
import { state, toast } from "../core/state.js";
import { t } from "../core/words.js";
import { button } from "./controls.js";

/** The class of a paragraph. @type {Record<string, string>} */
const TONES = { note: "muted", pass: "verdict pass", fail: "verdict fail", incomplete: "verdict incomplete" };
/** @type {WeakMap<Data[], VNode>} */
const made = new WeakMap();

/** @param {Data[]} list */
export function blocks(list) {
  if (!made.has(list)) made.set(list, h("div.blocks", null, list.map(block)));
  return made.get(list);
}

/** @param {Data} each @returns {Content} */
function block(each) {
  switch (each.kind) {
    case "heading":
      return h(`h${each.level + 1}`, null, each.text);
    case "paragraph":
      return h("p", { class: TONES[each.tone] }, each.text);
    case "bullets":
      return h("ul", null, each.entries.map(bullet));
    case "table":
      return table(each.title, each.headings, each.rows);
    default:
      return steps(each);
  }
}

/** @param {string[]} lines */
const bullet = ([first, ...rest]) =>
  h("li", null, rest.length ? [h("b", null, first), rest.map((line) => h("div", null, line))] : first);

/** @param {string} text */
const direction = (text) =>
  /[\u0621-\u064a]/.test(text) && !(state.language === "en" && /\u2067/.test(text)) ? "rtl" : "ltr";

/** @param {string} title @param {Data[]} headings With `text`, `unit`, `numeric`. @param {Data[][]} rows Of cells with `text`. */
export function table(title, headings, rows) {
  const heading = (/** @type {Data} */ each) =>
    h(
      "th",
      { class: each.numeric && "n" },
      each.text,
      each.unit && [" ", h("small", { dir: "ltr" }, `(${each.unit})`)],
    );
  const cell = (/** @type {Data} */ each, /** @type {number} */ column) =>
    h(
      "td",
      { class: each.text === t("FAILS") ? "failed" : headings[column].numeric && "n" },
      h("bdi", { dir: direction(each.text) }, each.text),
    );
  const body = rows.map((row) => h("tr", null, row.map(cell)));
  return framed(
    title,
    h("table", null, h("thead", null, h("tr", null, headings.map(heading))), h("tbody", null, body)),
  );
}

/** @param {Data} calculation */
function steps(calculation) {
  const line = (/** @type {string[][]} */ runs) =>
    h(
      "div",
      null,
      runs.map(([text, style]) => (style ? h(style, null, text) : text)),
    );
  // In Arabic too, a formula stands to the left of its result.
  const ordered = (/** @type {VNode[]} */ [first, ...rest]) => [first, state.language === "ar" ? rest.reverse() : rest];
  const row = (/** @type {Data} */ step) => [
    h("td", null, step.meaning, " ", h("b.failed", null, step.mark), h("small", null, h("bdi", null, step.clause))),
    h("td.formula", { dir: "ltr" }, step.lines.map(line)),
    h("td.n", null, h("bdi", { dir: "ltr" }, step.result)),
  ];
  const head = h(
    "thead",
    null,
    h(
      "tr",
      null,
      ordered(
        calculation.headings.map((/** @type {string} */ each, /** @type {number} */ at) =>
          h("th", { class: ["", "left", "n"][at] }, each),
        ),
      ),
    ),
  );
  const body = h(
    "tbody",
    null,
    calculation.steps.map((/** @type {Data} */ step) => h("tr", null, ordered(row(step)))),
  );
  return h(
    "details.calculation",
    { open: calculation.open },
    h("summary", null, calculation.title),
    framed("", h("table.steps", null, head, body)),
  );
}

/** @param {string} title @param {VNode} content */
function framed(title, content) {
  const onclick = (/** @type {any} */ event) => copy(event.target.closest("figure").querySelector("table"));
  const copier = button(t("Copy"), () => {}, {
    icon: "copy",
    class: "plain small",
    title: t("Copy for Excel or Word"),
    onclick,
  });
  return h("figure.table", null, h("figcaption", null, h("span", null, title), copier), h("div.wide", null, content));
}

/** As a table for Word, and as tabbed text. A spreadsheet must not take a name for a formula. @param {HTMLTableElement} source */
async function copy(source) {
  const rows = [...source.rows].map((row) =>
    [...row.cells].map((cell) => {
      const text = cell.innerText
        .replace(/[\u2066-\u2069]/g, "")
        .replace(/\s+/g, " ")
        .trim();
      if (/^\d+-\d+$/.test(text)) return text.replace("-", "–"); // Excel would take these storeys for a date
      return /^[=+\-@"]./.test(text) && !/^-[\d.]+( [\w%·/²³⁴]+)?$/.test(text) ? `'${text}` : text;
    }),
  );
  const clean = Object.assign(document.createElement("table"), { dir: document.dir, border: "1" });
  for (const row of rows) {
    const line = clean.insertRow();
    row.forEach((text) => (line.insertCell().textContent = text));
  }
  const forms = {
    "text/html": new Blob([clean.outerHTML], { type: "text/html" }),
    "text/plain": new Blob([rows.map((row) => row.join("\t")).join("\r\n")], { type: "text/plain" }),
  };
  try {
    await navigator.clipboard.write([new ClipboardItem(forms)]);
    toast(t("The table is copied."));
  } catch {
    toast(t("The browser did not allow copying. Select the table, and press Ctrl+C."));
  }
}

/** @param {Problem[]} problems */
export const problemList = (problems) =>
  h(
    "ul.problems",
    null,
    problems.map(({ file, line, cause, remedy }) =>
      h(
        "li",
        null,
        file && h("div.muted", null, h("bdi", null, file), line && [", ", t("line {number}", { number: line })]),
        cause,
        " ",
        h("span.muted", null, remedy),
      ),
    ),
  );
