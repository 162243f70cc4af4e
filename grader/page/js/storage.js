// Keeps the work of this set in the browser, where the browser allows it.
import { page, say } from "./dom.js";
import { trouble } from "./status.js";

const STORED = `grader:${page.key}`;
let warned = false;

export function recall() {
  const empty = { student: "", current: 0, work: {}, extras: [] };
  try {
    const found = { ...empty, ...JSON.parse(localStorage.getItem(STORED)) };
    return Array.isArray(found.extras) && found.work ? found : empty;
  } catch {
    return empty;
  }
}

// Only what `change` touches is written over, so another tab's exercises are not lost.
export function keep(change) {
  try {
    const stored = recall();
    change(stored);
    localStorage.setItem(STORED, JSON.stringify(stored));
  } catch {
    if (!warned) trouble(say("unsaved"));
    warned = true;
  }
}
