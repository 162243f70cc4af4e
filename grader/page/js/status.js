// What the page tells the student outside the exercises: the bar at its foot, and notices.
import { button, byId, make, page, remark, say } from "./dom.js";

let offer = []; // what was last done, and the button that takes it back

// With `undo`, the message offers to take back what was just done.
export function tell(text, undo) {
  const undone = () => {
    tell("");
    undo();
  };
  offer = undo ? [text, " ", button(say("undo"), undone, "quiet")] : [];
  byId("status").replaceChildren(...(undo ? offer : [text]));
}

// A check or a download changes no work, so an offer to undo still stands after it.
export function tellAlso(text) {
  byId("status").replaceChildren(...offer, offer.length ? " " : "", text);
}

export const offersUndo = () => offer.length > 0;

// An error with `html` was worded by the engine, and one with `shown` by the page.
export function explain(error) {
  if (!error.html && !error.shown) console.error(error);
  return make("span", { html: error.html }, !error.html && (error.shown ?? say("failed")));
}

export function trouble(text) {
  byId("trouble").append(make("p", { class: "lead unreadable" }, text));
}

export function showNotes(notes, verdict = "blank") {
  const list = make("ul", { class: "points" }, ...notes.map(remark));
  byId("notes").replaceChildren(
    notes.length ? make("div", { class: `lead ${verdict}` }, list) : "",
  );
}

export function showScore(report) {
  const total = byId("total");
  total.classList.remove("stale");
  total.replaceChildren();
  if (!report || page.handIn) return;
  const score = make("b", { "data-score": report.score }, String(report.score));
  total.append(make("small", {}, say("sheetScore"), " "), score, ` / ${report.max}`);
}
