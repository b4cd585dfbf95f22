// The building's data. It is never changed in place, so that undoing is only going back to an older one.

/** @param {Data} value */
export const isMapping = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {Data} value @returns {Data[]} */
export const listOf = (value) => (Array.isArray(value) ? value : []);

/** As the server writes keys: a space keeps whole numbers in their order. @param {string} name */
const keyOf = (name) => (/^\d+$|^__proto__$/.test(name) ? ` ${name}` : name);

/** @param {Data} value @returns {[string, Data][]} */
export const entries = (value) =>
  isMapping(value) ? Object.entries(value).map(([key, each]) => [key.trim(), each]) : [];

/** @param {Data} value */
export const names = (value) => entries(value).map(([name]) => name);

/** @param {[string, Data][]} pairs @returns {Data} */
export const mapping = (pairs) => Object.fromEntries(pairs.map(([name, value]) => [keyOf(name), value]));

/** @param {Data} node @param {...(string | number)} path @returns {Data} */
export function get(node, ...path) {
  for (const step of path) {
    if (typeof step === "number") node = listOf(node)[step];
    else node = isMapping(node) && Object.hasOwn(node, keyOf(step)) ? node[keyOf(step)] : undefined;
  }
  return node;
}

/** `undefined` removes. @param {Data} node @param {Path} path @param {Data} value @returns {Data} */
export function put(node, path, value) {
  if (!path.length) return value;
  const [step, ...rest] = path;
  const old = get(node, step);
  if (old === undefined && value === undefined) return node;
  const child = put(old, rest, value);
  if (same(child, old)) return node;
  if (typeof step === "number") return listOf(node).toSpliced(step, 1, ...(child === undefined ? [] : [child]));
  const copy = { ...(isMapping(node) ? node : {}), [keyOf(step)]: child };
  if (child === undefined) delete copy[keyOf(step)];
  return copy;
}

/**
 * As `put`, and what is left empty below the first `kept` steps goes too.
 * @param {Data} node @param {Path} path @param {Data} value @param {number} kept @returns {Data}
 */
export function putTidily(node, path, value, kept) {
  node = put(node, path, value);
  const parent = path.slice(0, -1);
  return parent.length > kept && isEmpty(get(node, ...parent)) ? putTidily(node, parent, undefined, kept) : node;
}

/** @param {Data} value */
export const isEmpty = (value) => typeof value === "object" && !Object.keys(value ?? {}).length;

/** In order too, since the first material and the first code are the defaults. @type {(a: Data, b: Data) => boolean} */
export function same(a, b) {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  const [first, second] = [Object.keys(a), Object.keys(b)];
  return first.length === second.length && first.every((key, index) => key === second[index] && same(a[key], b[key]));
}

/** @param {Data} node @param {string} old @param {string} name */
export const renamed = (node, old, name) =>
  isMapping(node) ? mapping(entries(node).map(([key, value]) => [key === old ? name : key, value])) : node;

/** Such as W6, after W5. @param {string} stem @param {Iterable<string>} taken */
export function freeName(stem, taken) {
  const numbers = [...taken].map((name) =>
    name.startsWith(stem) && /^\d{1,9}$/.test(name.slice(stem.length)) ? +name.slice(stem.length) : 0,
  );
  return `${stem}${numbers.reduce((most, each) => Math.max(most, each), 0) + 1}`;
}
