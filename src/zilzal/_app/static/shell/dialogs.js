import { h } from "../core/dom.js";
import { refusal } from "../core/server.js";
import { flush, set } from "../core/state.js";
import { t } from "../core/words.js";
import { problemList } from "../show/blocks.js";
import { button, iconButton } from "../show/controls.js";

const closeDialog = () => set({ dialog: null });

/**
 * @param {string} title @param {() => Content} content
 * @param {[string, () => unknown][]} [choices] The first is what Enter does. @param {string} [look]
 */
export function openDialog(title, content, choices = [], look = "") {
  const choose = (/** @type {() => unknown} */ action) => (closeDialog(), action());
  /** @param {KeyboardEvent & {target: HTMLElement}} event */
  const onkeydown = (event) => {
    if (event.key !== "Enter" || event.target.tagName !== "INPUT" || !choices.length) return;
    event.preventDefault();
    event.target.blur();
    flush();
    choose(choices[0][1]);
  };
  const after = (/** @type {HTMLDialogElement} */ element) => {
    if (element.open) return;
    element.showModal();
    element.querySelector("input")?.select();
    element.querySelector("input")?.focus();
  };
  const buttons = choices.map(([label, action], index) =>
    button(label, () => choose(action), { class: !index && "primary" }),
  );
  const dialog = () =>
    h(
      "dialog",
      { key: content, class: look, "aria-label": title, oncancel: closeDialog, onkeydown, after },
      h("header", null, h("h2", null, h("bdi", null, title)), iconButton("close", t("Close"), closeDialog)),
      h("div.scrolls", null, content()),
      choices.length > 0 && h("footer", null, buttons),
    );
  set({ dialog });
}

/** For `catch`. A job that was cancelled needs no word, and a lost server has its banner. @param {string} title */
export const tellRefusal = (title) => (/** @type {unknown} */ error) => {
  const { problems } = refusal(error);
  if (problems.length) openDialog(title, () => problemList(problems));
};
