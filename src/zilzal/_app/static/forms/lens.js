import { edit, state } from "../core/state.js";
import { get, isEmpty, put } from "../core/tree.js";

/** @returns {Lens} */
export const wholeBuilding = () => ({ value: state.tree, set: (tree) => edit(tree), problems: state.problems, id: "" });

/**
 * @param {Lens} lens @param {string | number} step
 * @param {boolean} [mayGo] Whether `lens` is to be removed once it is empty. @returns {Lens}
 */
export function into(lens, step, mayGo = false) {
  const within = (/** @type {Problem} */ { path }) => String(path[0]) === String(step);
  return {
    value: get(lens.value, step),
    set(value) {
      const whole = put(lens.value, [step], value);
      lens.set(mayGo && isEmpty(whole) ? undefined : whole);
    },
    problems: lens.problems.filter(within).map((problem) => ({ ...problem, path: problem.path.slice(1) })),
    id: `${lens.id}/${step}`,
  };
}

/** @param {Lens} lens @param {...(string | number)} path */
export const along = (lens, ...path) => path.reduce((each, step) => into(each, step), lens);

/** @param {Data} form @param {...string} keys Through named entries and lists. @returns {Data} */
export const formAt = (form, ...keys) =>
  keys.reduce((node, key) => (node.item ?? node).fields.find((/** @type {Data} */ each) => each.key === key), form);

/** The form of one wall, column or beam, or of the slab. @param {string} kind */
export function memberForm(kind) {
  const form = formAt(state.form, "plans", kind);
  return form.item ?? form;
}
