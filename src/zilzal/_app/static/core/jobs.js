// Long jobs run one after another, show their progress, and can be cancelled.

import { currentCode } from "./live.js";
import { call, refusal } from "./server.js";
import { set, state } from "./state.js";

const POLL = 250; // ms
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {string} label @param {string} route @param {Data} body @returns {Promise<Data>} */
export function longCall(label, route, body) {
  const turn = queue.then(async () => {
    set({ running: { label, share: null } });
    const timer = setInterval(async () => {
      const { share } = await call("long/progress").catch(() => ({ share: null }));
      if (state.running?.label === label) set({ running: { label, share } });
    }, POLL);
    try {
      return await call(route, body);
    } finally {
      clearInterval(timer);
      set({ running: null });
    }
  });
  queue = turn.catch(() => {});
  return turn;
}

export const cancelJob = () => call("long/cancel").catch(refusal);

/**
 * Its answer is kept in `state.jobs` with what was asked, so that a view can tell when it is out of date.
 * @param {string} task @param {string} label @param {Data} options @param {Data} [about] An earlier job's building.
 */
export async function runJob(task, label, options, about = { tree: state.tree, code: currentCode() }) {
  const [{ tree, code }, opened] = [about, state.document.opening];
  /** @param {Data} job */
  const keep = (job) => opened === state.document.opening && set({ jobs: { ...state.jobs, [task]: job } });
  const asked = { tree, code, options, label, language: state.language };
  const before = state.jobs[task];
  keep({ ...before, pending: true });
  try {
    keep({ ...asked, result: await longCall(label, "long", { task, tree, code, ...options }) });
  } catch (error) {
    const { problems } = refusal(error);
    keep(problems.length ? { ...asked, problems } : { ...before, cancelled: true });
  }
}
