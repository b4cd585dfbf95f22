// Changes to members. Each takes the building and gives a new one; `place` says which storeys it reaches.

import { entries, freeName, get, isMapping, listOf, names, put, putTidily, renamed, same } from "../core/tree.js";
import { lengthOf, western, written } from "../core/words.js";
import { angleOf, atAngle, lengthAlong, minus } from "./geometry.js";
import { drawnIn, holderOf, KINDS, keysOf, kindsByName, pathIn, planOf, pointOf, storeyAt } from "./model.js";
import { withOwnRow } from "./rows.js";

const ENDS = ["from", "to"];

/** @param {Data} tree @param {Place} place */
function reached(tree, place) {
  if (place.scope === "storey") tree = withOwnRow(tree, place.storey);
  const { row, plan } = storeyAt(tree, place.storey);
  return { tree, row, plan };
}

/** @param {Data} tree @param {string} plan */
const rowsWith = (tree, plan) => listOf(tree.storeys).flatMap((entry, row) => (planOf(entry) === plan ? [row] : []));

/** Whether a row's changes give this value. @param {Data} tree @param {number} row @param {Item} item @param {Path} path */
export const isChanged = (tree, row, item, path) =>
  [item.kind, item.name].some((target) => get(tree, "storeys", row, "set", target, ...path) !== undefined);

/**
 * A value that the storey changes is changed there, or the edit would not show.
 * @param {Data} start @param {Place} place @param {Item} item @param {Path} path @param {Data} value
 */
export function withKey(start, place, item, path, value) {
  const { tree, row, plan } = reached(start, place);
  if (place.scope === "plan" && !isChanged(tree, row, item, path)) {
    return putTidily(tree, [...pathIn(plan, item), ...path], value, pathIn(plan, item).length);
  }
  const where = ["storeys", row, "set", item.name, ...path];
  const plain = putTidily(tree, where, undefined, 2);
  // An empty list must be said, since a storey's changes cannot take a key away.
  value ??= path[0] === "openings" ? [] : undefined;
  return same(get(keysOf(plain, row, item), ...path), value) ? plain : putTidily(tree, where, value, 2);
}

/** What differs between two sets of keys. @param {Data} tree @param {Place} place @param {Item} item @param {Data} before @param {Data} after @param {Path} [path] */
export function withChanges(tree, place, item, before, after, path = []) {
  for (const key of new Set([...names(before), ...names(after)])) {
    const [old, value] = [get(before, key), get(after, key)];
    if (same(old, value)) continue;
    const nested = !path.length && [old, value].every((each) => each === undefined || isMapping(each));
    tree = nested
      ? withChanges(tree, place, item, old, value, [key])
      : withKey(tree, place, item, [...path, key], value);
  }
  return tree;
}

/** @param {Data} tree @param {number} row @param {string} name */
const omitting = (tree, row, name) =>
  put(
    putTidily(tree, ["storeys", row, "set", name], undefined, 2),
    ["storeys", row, "omit"],
    [...new Set([...listOf(get(tree, "storeys", row, "omit")), name])],
  );

/** @param {Data} start @param {Place} place @param {Item["kind"]} kind @param {Data} keys @returns {[Data, Item]} */
export function withMember(start, place, kind, keys) {
  let { tree, row, plan } = reached(start, place);
  if (!plan) tree = put(tree, ["storeys", row, "plan"], (plan = names(tree.plans)[0] ?? "typical"));
  const item = { kind, name: kind === "slab" ? kind : freeName(kind[0].toUpperCase(), kindsByName(tree).keys()) };
  tree = put(tree, pathIn(plan, item), keys);
  for (const other of place.scope === "plan" || kind === "slab" ? [] : rowsWith(tree, plan)) {
    if (other !== row) tree = omitting(tree, other, item.name);
  }
  return [tree, item];
}

/** A door in a wall, or a hole in the slab. @param {Data} tree @param {Place} place @param {Item} holder @param {Data} opening @returns {[Data, Item]} */
export function withOpening(tree, place, holder, opening) {
  const before = listOf(keysOf(tree, storeyAt(tree, place.storey).row, holder).openings);
  const kind = holder.kind === "slab" ? "hole" : "door";
  return [
    withKey(tree, place, holder, ["openings"], [...before, opening]),
    { kind, name: holder.name, index: before.length },
  ];
}

/** Every place where beams name a column. @param {Data} tree @param {string} column @param {number[]} rows @param {string[]} plans @returns {Path[]} */
function beamEndsAt(tree, column, rows, plans) {
  const holders = [...plans.map((plan) => ["plans", plan, "beams"]), ...rows.map((row) => ["storeys", row, "set"])];
  return holders
    .flatMap((path) => names(get(tree, ...path)).flatMap((name) => ENDS.map((end) => [...path, name, end])))
    .filter((path) => get(tree, ...path) === column);
}

/** @param {Data} tree @param {Place} place @param {Item[]} items */
export function without(tree, place, items) {
  for (const item of items.toSorted((a, b) => (b.index ?? -1) - (a.index ?? -1))) {
    if (item.index === undefined) {
      tree = withoutMember(tree, place, item);
    } else {
      const left = listOf(keysOf(tree, storeyAt(tree, place.storey).row, holderOf(item)).openings).toSpliced(
        item.index,
        1,
      );
      tree = withKey(tree, place, holderOf(item), ["openings"], left.length ? left : undefined);
    }
  }
  return tree;
}

/** @param {Data} start @param {Place} place @param {Item} item */
function withoutMember(start, place, item) {
  let { tree, row, plan } = reached(start, place);
  const { at } = keysOf(tree, row, item);
  if (place.scope !== "plan") {
    if (item.kind === "slab") return start; // a storey without one needs a plan of its own
    for (const beam of drawnIn(tree, row)) {
      for (const end of ENDS) if (beam.keys[end] === item.name) tree = withKey(tree, place, beam, [end], at);
    }
    return omitting(tree, row, item.name);
  }
  const rows = rowsWith(tree, plan);
  for (const path of beamEndsAt(tree, item.name, rows, [plan])) tree = put(tree, path, at);
  tree = putTidily(tree, pathIn(plan, item), undefined, 2);
  for (const each of rows) {
    const omitted = listOf(get(tree, "storeys", each, "omit")).filter((name) => name !== item.name);
    tree = put(tree, ["storeys", each, "omit"], omitted.length ? omitted : undefined);
    tree = putTidily(tree, ["storeys", each, "set", item.name], undefined, 2);
    if (!get(tree, "plans", plan, item.kind)) tree = putTidily(tree, ["storeys", each, "set", item.kind], undefined, 2);
  }
  return kindsByName(tree).has(item.name) ? tree : putTidily(tree, ["sizing", "walls", item.name], undefined, 0);
}

/** In every plan, since one name is one member. @param {Data} tree @param {Item} item @param {string} name */
export function withName(tree, item, name) {
  const [plans, rows] = [names(tree.plans), listOf(tree.storeys).map((_, row) => row)];
  for (const path of beamEndsAt(tree, item.name, rows, plans)) tree = put(tree, path, name);
  const holders = [
    ...plans.map((plan) => ["plans", plan, item.kind]),
    ...rows.map((row) => ["storeys", row, "set"]),
    ["sizing", "walls"],
  ];
  for (const path of holders) tree = put(tree, path, renamed(get(tree, ...path), item.name, name));
  for (const row of rows) {
    const index = listOf(get(tree, "storeys", row, "omit")).indexOf(item.name);
    if (index >= 0) tree = put(tree, ["storeys", row, "omit", index], name);
  }
  return tree;
}

/** Members that name a material follow its new name. @param {Data} tree @param {string} old @param {string} name */
export function withMaterialName(tree, old, name) {
  const holders = [
    ...names(tree.plans).flatMap((plan) => KINDS.map((kind) => ["plans", plan, kind])),
    ...listOf(tree.storeys).map((_, row) => ["storeys", row, "set"]),
  ];
  for (const path of holders) {
    for (const [member, keys] of entries(get(tree, ...path))) {
      if (get(keys, "material") === old) tree = put(tree, [...path, member, "material"], name);
    }
  }
  return put(tree, ["materials"], renamed(tree.materials, old, name));
}

/** A coordinate that has not moved keeps the way it was written. @param {Point} point @param {Data} [raw] @param {Data} [tree] */
export const asWritten = (point, raw, tree) =>
  point.map((value, axis) => (written(lengthOf(get(raw, axis), tree)) === written(value) ? raw[axis] : written(value)));

/** @param {Data} keys @param {Item["kind"]} kind @param {(point: Point) => Point} move @param {Data} tree */
export function movedKeys(keys, kind, move, tree) {
  const point = (/** @type {Data} */ raw) => {
    const at = pointOf(raw, tree);
    return at ? asWritten(move(at), raw, tree) : raw;
  };
  const ring = (/** @type {Data} */ raw) => listOf(raw).map(point);
  for (const key of ["from", "to", "at"]) keys = put(keys, [key], point(get(keys, key)));
  if (get(keys, "outline")) keys = put(keys, ["outline"], ring(keys.outline));
  if (kind === "slab" && get(keys, "openings")) keys = put(keys, ["openings"], listOf(keys.openings).map(ring));
  if (kind === "columns" && (get(keys, "at") || get(keys, "angle"))) {
    const before = parseFloat(western(keys.angle)) || 0;
    const turn = (angleOf(minus(move(atAngle(before)), move([0, 0]))) - before + 720) % 180;
    if (Math.min(turn, 180 - turn) > 1e-6) keys = put(keys, ["angle"], written((before + turn) % 180));
  }
  return keys;
}

/** Moves or mirrors. @param {Data} start @param {Place} place @param {Drawn[]} items @param {(point: Point) => Point} move */
export function withMoved(start, place, items, move) {
  let { tree, row, plan } = reached(start, place);
  const holders = new Set(items.filter((item) => item.index === undefined).map((item) => item.name));
  for (const item of items) {
    if (item.index !== undefined) {
      if (!holders.has(item.name)) tree = withPoints(tree, place, item, item.points.map(move));
    } else if (place.scope === "plan") {
      // A wall that is shorter higher up moves there too.
      for (const path of [
        pathIn(plan, item),
        ...rowsWith(tree, plan).map((each) => ["storeys", each, "set", item.name]),
      ]) {
        tree = put(tree, path, movedKeys(get(tree, ...path), item.kind, move, tree));
      }
    } else {
      const keys = keysOf(tree, row, item);
      tree = withChanges(tree, place, item, keys, movedKeys(keys, item.kind, move, tree));
    }
  }
  return tree;
}

/** @param {Data} tree @param {number} row @param {Point} point A beam's end there is held by the column. */
export const columnAt = (tree, row, point) =>
  drawnIn(tree, row).find(({ kind, points }) => kind === "columns" && same(points[0].map(written), point.map(written)))
    ?.name;

/** New ends, or new corners. @param {Data} tree @param {Place} place @param {Drawn} item @param {Point[]} points */
export function withPoints(tree, place, item, points) {
  const [holder, { row }] = [holderOf(item), storeyAt(tree, place.storey)];
  const before = keysOf(tree, row, holder);
  const index = item.index ?? 0;
  let keys = before;
  if (item.kind === "slab" || item.kind === "hole") {
    const path = item.kind === "slab" ? ["outline"] : ["openings", index];
    keys = put(
      keys,
      path,
      points.map((point, corner) => asWritten(point, get(before, ...path, corner), tree)),
    );
  } else if (item.kind === "door") {
    const line = /** @type {Point[]} */ (ENDS.map((end) => pointOf(keys[end], tree)));
    const [near, far] = points.map((point) => lengthAlong(line, point)).sort((a, b) => a - b);
    const [offset, width] = asWritten([near, far - near], [item.keys.offset, item.keys.width], tree);
    keys = put(keys, ["openings", index], { ...item.keys, offset, width });
  } else if (item.kind === "columns") {
    keys = put(keys, ["at"], asWritten(points[0], keys.at, tree));
  } else {
    ENDS.forEach((end, at) => {
      const column = item.kind === "beams" ? columnAt(tree, row, points[at]) : undefined;
      if (!same(points[at], item.points[at])) keys = put(keys, [end], column ?? asWritten(points[at], keys[end], tree));
    });
    // Doors stay where they are when the end that they are measured from moves.
    const shift = lengthAlong(item.points, points[0]);
    listOf(shift ? keys.openings : []).forEach((door, at) => {
      keys = put(keys, ["openings", at, "offset"], written(lengthOf(get(door, "offset"), tree) - shift));
    });
  }
  return withChanges(tree, place, holder, before, keys);
}

/** @param {Data} tree @param {Place} place @param {Drawn[]} items @param {(point: Point) => Point} move @returns {[Data, Item[]]} */
export function withCopies(tree, place, items, move) {
  const members = new Set(
    items.filter((item) => item.index === undefined && item.kind !== "slab").map((item) => item.name),
  );
  /** @type {Item[]} */
  const made = [];
  const keep = (/** @type {[Data, Item]} */ [next, item]) => ((tree = next), made.push(item));
  // Columns come first, so that beams find them.
  for (const item of items.toSorted((a, b) => +(b.kind === "columns") - +(a.kind === "columns"))) {
    const [points, { row }] = [item.points.map(move), storeyAt(tree, place.storey)];
    const holder = drawnIn(tree, row).find((each) => each.name === item.name && each.index === undefined);
    if (item.kind === "hole" && holder) {
      keep(
        withOpening(
          tree,
          place,
          holder,
          points.map((point) => asWritten(point)),
        ),
      );
    } else if (item.kind === "door" && holder && !members.has(item.name)) {
      const offset = written(Math.min(...points.map((point) => lengthAlong(holder.points, point))));
      keep(withOpening(tree, place, holder, { ...item.keys, offset }));
    } else if (item.index === undefined && item.kind !== "slab") {
      const ends =
        item.kind === "beams"
          ? ENDS.map((end, at) => [end, columnAt(tree, row, points[at]) ?? asWritten(points[at])])
          : [];
      keep(
        withMember(tree, place, item.kind, {
          ...movedKeys(item.keys, item.kind, move, tree),
          ...Object.fromEntries(ends),
        }),
      );
    }
  }
  return [tree, made];
}
