// Changes of place and shape.

import { get, listOf, put, same } from "../core/tree.js";
import { lengthOf, western, written } from "../core/words.js";
import { ENDS, isWide, plansWith, reaching, rowsWith, withChanges, withKeyInRow } from "./edits.js";
import { angleOf, atAngle, lengthAlong, minus } from "./geometry.js";
import { drawnIn, holderOf, keysOf, pathIn, pointOf, storeyAt, storeysOf } from "./model.js";

/** A coordinate that has not moved keeps the way it was written. @param {Point} point @param {Data} [raw] @param {Data} [tree] */
export const asWritten = (point, raw, tree) =>
  point.map((value, axis) => (written(lengthOf(get(raw, axis), tree)) === written(value) ? raw[axis] : written(value)));

/** What is no point, such as a column's name, stays. @param {Data} raw @param {(point: Point) => Point} move @param {Data} tree */
function movedPoint(raw, move, tree) {
  const at = pointOf(raw, tree);
  return at ? asWritten(move(at), raw, tree) : raw;
}

/** @param {Data} keys @param {Item["kind"]} kind @param {(point: Point) => Point} move @param {Data} tree */
export function movedKeys(keys, kind, move, tree) {
  const point = (/** @type {Data} */ raw) => movedPoint(raw, move, tree);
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

/** Moves, turns or mirrors. @param {Data} start @param {Place} place @param {Drawn[]} items @param {(point: Point) => Point} move */
export const withMoved = (start, place, items, move) =>
  reaching(start, place, (tree, row) => {
    const holders = new Set(items.filter((item) => item.index === undefined).map((item) => item.name));
    for (const item of items) {
      if (item.index !== undefined) {
        if (!holders.has(item.name)) tree = withPoints(tree, place, item, item.points.map(move));
        continue;
      }
      const plans = isWide(place) ? plansWith(tree, place, item) : [];
      const rows = isWide(place) ? plans.flatMap((plan) => rowsWith(tree, plan)) : [row];
      if (isWide(place)) {
        // A wall that is shorter higher up moves there too.
        const paths = [
          ...plans.map((plan) => pathIn(plan, item)),
          ...rows.map((each) => ["storeys", each, "set", item.name]),
        ];
        for (const path of paths) tree = put(tree, path, movedKeys(get(tree, ...path), item.kind, move, tree));
      } else {
        const keys = keysOf(tree, row, item);
        tree = withChanges(tree, place, item, keys, movedKeys(keys, item.kind, move, tree));
      }
      for (const path of item.kind === "slab" ? rows.map((each) => ["storeys", each, "centre_of_mass"]) : []) {
        tree = put(tree, path, movedPoint(get(tree, ...path), move, tree));
      }
    }
    return tree;
  });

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
  }
  const changed = withChanges(tree, place, holder, before, keys);
  return item.kind === "walls" ? withDoorsKept(tree, changed, place, holder) : changed;
}

/**
 * Doors stay where they are, in every storey, when the end that they are measured from moves.
 * @param {Data} before @param {Data} tree @param {Place} place @param {Item} wall
 */
function withDoorsKept(before, tree, place, wall) {
  /** @param {Data} old @param {Data} keys */
  const kept = (old, keys) => {
    const [from, to, moved] = [get(old, "from"), get(old, "to"), get(keys, "from")].map((raw) => pointOf(raw, tree));
    const shift = from && to && moved ? lengthAlong([from, to], moved) : 0;
    const shifted = (/** @type {Data} */ door) =>
      put(door, ["offset"], written(lengthOf(get(door, "offset"), tree) - shift));
    return shift && get(old, "openings") ? listOf(old.openings).map(shifted) : get(old, "openings");
  };
  for (const path of plansWith(tree, place, wall).map((plan) => pathIn(plan, wall))) {
    tree = put(tree, [...path, "openings"], kept(get(before, ...path), get(tree, ...path)));
  }
  for (const { index, row } of storeysOf(tree).filter(({ copy }) => !copy)) {
    const [old, keys] = [keysOf(before, storeyAt(before, index).row, wall), keysOf(tree, row, wall)];
    if (!same(kept(old, keys), keys.openings)) tree = withKeyInRow(tree, row, wall, ["openings"], kept(old, keys));
  }
  return tree;
}
