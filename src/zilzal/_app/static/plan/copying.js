// Copies of members, with what the storeys change in them.

import { get, listOf, put, same } from "../core/tree.js";
import { written } from "../core/words.js";
import { ENDS, isWide, omitting, plansReached, withMember, withOpening } from "./edits.js";
import { lengthAlong } from "./geometry.js";
import { drawnIn, keysOf, kindsByName, pathIn, pointOf, storeyAt, storeysOf } from "./model.js";
import { asWritten, columnAt, movedKeys } from "./moving.js";
import { newItem } from "./naming.js";

/** Items as they stood in a building, which a cut has since changed. @typedef {{tree: Data, storey: number, items: Drawn[]}} Source */

/** @param {Data} tree @param {Place} place @param {Source} source @param {(point: Point) => Point} move @returns {[Data, Item[]]} */
export function withCopies(tree, place, source, move) {
  const members = source.items.filter((item) => item.index === undefined && item.kind !== "slab");
  /** @type {Item[]} */
  const made = [];
  const keep = (/** @type {[Data, Item]} */ [next, item]) => ((tree = next), made.push(item));
  // Columns come first, so that beams find them.
  for (const item of source.items.toSorted((a, b) => +(b.kind === "columns") - +(a.kind === "columns"))) {
    const [points, { row }] = [item.points.map(move), storeyAt(tree, place.storey)];
    const holder = drawnIn(tree, row).find((each) => each.name === item.name && each.index === undefined);
    if (members.includes(item)) {
      keep(withCopy(tree, place, source, item, move));
    } else if (item.kind === "hole" && holder) {
      const ring = points.map((point) => asWritten(point));
      keep(withOpening(tree, place, holder, ring));
    } else if (item.kind === "door" && holder && !members.some(({ name }) => name === item.name)) {
      const offset = written(Math.min(...points.map((point) => lengthAlong(holder.points, point))));
      keep(withOpening(tree, place, holder, { ...item.keys, offset }));
    }
  }
  return [tree, made];
}

/** In its own place it keeps its name, and so stays one member. @param {Data} tree @param {Place} place @param {Drawn} item @param {Point[]} points @returns {Item} */
function nameOfCopy(tree, place, { kind, name, points: old }, points) {
  const absent = plansReached(tree, place, kind).every(
    (plan) => get(tree, ...pathIn(plan, { kind, name })) === undefined,
  );
  return absent && same(old, points) && (kindsByName(tree).get(name) ?? kind) === kind
    ? { kind, name }
    : newItem(tree, kind);
}

/** @param {Data} tree @param {Place} place @param {Source} source @param {Drawn} item @param {(point: Point) => Point} move @returns {[Data, Item]} */
function withCopy(tree, place, source, item, move) {
  const [from, here] = [storeyAt(source.tree, source.storey), storeyAt(tree, place.storey)];
  const copy = nameOfCopy(tree, place, item, item.points.map(move));
  /** A beam's ends go to the columns that stand at their new places. @param {Data} keys */
  const carried = (keys) => {
    for (const end of item.kind === "beams" ? ENDS : []) {
      const raw = get(keys, end);
      if (typeof raw === "string")
        keys = put(keys, [end], keysOf(source.tree, from.row, { kind: "columns", name: raw }).at);
    }
    keys = movedKeys(keys, item.kind, move, tree);
    for (const end of item.kind === "beams" ? ENDS : []) {
      const point = pointOf(get(keys, end), tree);
      keys = put(keys, [end], (point && columnAt(tree, here.row, point)) ?? get(keys, end));
    }
    return keys;
  };
  const [before, now] = [source.tree, tree].map((each) => storeysOf(each).map(({ plan }) => plan));
  if (!isWide(place) || from.plan !== here.plan || !same(before, now))
    return [withMember(tree, place, copy, carried(item.keys)), copy];
  for (const plan of plansReached(tree, place, item.kind)) {
    tree = put(tree, pathIn(plan, copy), carried(get(source.tree, ...pathIn(plan, item))));
  }
  for (const { index, row, plan, copy: repeats } of storeysOf(tree)) {
    if (repeats || !plansReached(tree, place, item.kind).includes(plan)) continue;
    const entry = get(source.tree, "storeys", storeyAt(source.tree, index).row);
    tree = put(tree, ["storeys", row, "set", copy.name], carried(get(entry, "set", item.name)));
    if (listOf(get(entry, "omit")).includes(item.name)) tree = omitting(tree, row, copy.name);
  }
  return [tree, copy];
}
