import { set, state } from "./state.js";

const token = new URLSearchParams(location.search).get("token") ?? "";
let lease = "";

/** The server's "no": `problems`, or else `changed` (on disk), `cancelled` or `gone`. */
export class Refusal extends Error {
  /** @param {Data} answer */
  constructor(answer) {
    super("refused");
    /** @type {Problem[]} */
    this.problems = answer.problems ?? [];
    this.answer = answer;
  }
}

/** @param {string} route @param {Data} [body] @returns {Promise<Data>} */
export async function call(route, body = {}) {
  const headers = { "X-Zilzal-Token": token, "X-Zilzal-Lease": lease, "X-Zilzal-Language": state.language };
  let response, text;
  try {
    response = await fetch(`/api/${route}`, { method: "POST", headers, body: JSON.stringify(body) });
    text = await response.text();
  } catch {
    return gone("stopped");
  }
  if (response.status === 403) return gone("stopped"); // another launch has the port
  if (response.headers.get("Content-Type") !== "application/json") {
    throw new Refusal({ problems: [{ path: [], cause: text, remedy: "" }] });
  }
  const answer = JSON.parse(text);
  if (answer?.superseded) return gone("superseded");
  if (!response.ok) throw new Refusal(answer);
  lease = answer?.lease ?? lease;
  return answer;
}

/** @param {"stopped" | "superseded"} banner @returns {never} */
function gone(banner) {
  if (state.banner !== banner) set({ banner });
  throw new Refusal({ gone: true });
}

/** For `catch`: what is not the server's refusal is a fault of the page. @param {unknown} error */
export function refusal(error) {
  if (error instanceof Refusal) return error;
  throw error;
}
