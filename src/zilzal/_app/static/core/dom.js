// Views describe their elements, and `patch` changes the page to match. Text is only ever set as text.

const SVG = "http://www.w3.org/2000/svg";
/** @type {WeakMap<Node, VNode | string>} */
const described = new WeakMap();
/** @type {EventTarget | null} */
let typedIn = null;
addEventListener("input", (event) => (typedIn = event.target), true);
for (const type of ["change", "focusout"]) addEventListener(type, () => (typedIn = null));

/** Whether a field holds typing that the building does not have yet. @param {EventTarget} field */
export const isUncommitted = (field) => field === typedIn;

/**
 * `tag` may carry classes, as in "div.row". Among `props`, `key` tells elements apart, `onclick` and the like
 * are listeners, and `after` is called with the element once it is up to date.
 * @param {string} tag @param {Record<string, any> | null} [props] @param {...Content} content @returns {VNode}
 */
export function h(tag, props, ...content) {
  const [name, ...classes] = tag.split(".");
  const all = [...classes, props?.class].filter(Boolean).join(" ");
  const flat = /** @type {(VNode | string | number)[]} */ (/** @type {any[]} */ (content).flat(Infinity));
  // What is left out keeps its place, so that its neighbours keep their elements and their focus.
  const children = flat.map((each) => (each === 0 ? "0" : typeof each === "number" ? String(each) : each || ""));
  return { tag: name, props: all ? { ...props, class: all } : (props ?? {}), children };
}

/** @param {Element} parent @param {(VNode | string)[]} children */
export function patch(parent, children) {
  const nodes = [...parent.childNodes];
  children.forEach((child, index) => {
    let node = nodes[index];
    const old = node && described.get(node);
    if (old === child) return;
    const fits =
      typeof old === "object" &&
      typeof child === "object" &&
      old.tag === child.tag &&
      old.props.key === child.props.key;
    if (!fits) {
      const made = create(parent, child);
      node ? node.replaceWith(made) : parent.append(made);
      node = made;
    }
    described.set(node, child);
    if (typeof child === "object") update(/** @type {HTMLElement} */ (node), fits ? old.props : {}, child);
  });
  nodes.slice(children.length).forEach((node) => node.remove());
}

/** @param {Element} parent @param {VNode | string} child */
function create(parent, child) {
  if (typeof child === "string") return document.createTextNode(child);
  const drawn = child.tag === "svg" || parent.namespaceURI === SVG;
  return drawn ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

/** @param {any} element @param {Record<string, any>} old @param {VNode} node */
function update(element, old, { props, children }) {
  for (const name of new Set([...Object.keys(old), ...Object.keys(props)])) {
    const value = props[name];
    if (value === old[name] || ["key", "after", "value", "checked"].includes(name)) continue;
    if (name.startsWith("on")) element[name] = value ?? null;
    else if (value === false || value == null) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : value);
  }
  patch(element, children);
  if ("value" in props && !isUncommitted(element) && element.value !== String(props.value)) element.value = props.value;
  if ("checked" in props) element.checked = props.checked;
  props.after?.(element);
}

/**
 * Makes a view again only when its arguments change.
 * @template {any[]} A @template R @param {(...args: A) => R} make @returns {(...args: A) => R}
 */
export function remembered(make) {
  /** @type {{args: A, made: R} | null} */
  let last = null;
  return (...args) => {
    if (!last || last.args.some((each, index) => each !== args[index])) last = { args, made: make(...args) };
    return last.made;
  };
}
