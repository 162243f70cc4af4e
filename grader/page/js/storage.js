// Keeps the work of this set in the browser, where the browser allows it.
import { page, say } from "./dom.js";
import { trouble } from "./status.js";

const STORED = `grader:${page.key}`;
const title = document.querySelector("h1").textContent;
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

// A set that was corrected or extended is stored anew, yet most of its exercises are as they were.
export function workOfOtherVersions() {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith("grader:"));
    const sets = names.map((name) => JSON.parse(localStorage.getItem(name)));
    const versions = sets.filter((each) => each.title === title).sort((a, b) => a.saved - b.saved);
    return Object.assign({}, ...versions.map(({ work }) => work));
  } catch {
    return {};
  }
}

// Only what `change` touches is written over, so another tab's exercises are not lost.
export function keep(change) {
  try {
    const stored = recall();
    change(stored);
    localStorage.setItem(STORED, JSON.stringify({ ...stored, title, saved: Date.now() }));
  } catch {
    if (!warned) trouble(say("unsaved"));
    warned = true;
  }
}
