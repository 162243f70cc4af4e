// Moving through the grids by keyboard, and typing the signs that a keyboard lacks.
import { byId, changed } from "./dom.js";

const boxesOf = (row) => [...(row?.querySelectorAll("input") ?? [])];

function neighbour(box, key, shift) {
  const row = box.closest("tbody tr");
  const column = boxesOf(row).indexOf(box);
  const isText = box.type === "text";
  const atStart = !isText || box.selectionEnd === 0;
  const atEnd = !isText || box.selectionStart === box.value.length;
  if (key === "ArrowLeft" && atStart && !shift) return boxesOf(row)[column - 1];
  if (key === "ArrowRight" && atEnd && !shift) return boxesOf(row)[column + 1];
  if (key === "ArrowUp" || (key === "Enter" && shift))
    return boxesOf(row.previousElementSibling)[column];
  if (key === "ArrowDown") return boxesOf(row.nextElementSibling)[column];
  if (key !== "Enter") return null;
  const written = boxesOf(row).some((each) => each.type === "text" && each.value);
  if (!row.nextElementSibling && written) row.dispatchEvent(new Event("grow", { bubbles: true }));
  // As in a spreadsheet, Enter at the end of a row starts the next one.
  const next = boxesOf(row.nextElementSibling);
  const last = boxesOf(row).findLastIndex((each) => each.type === "text");
  return column < last ? next[column] : next.find((each) => each.matches("td > [type=text]"));
}

export function listenToKeys(check) {
  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      return check();
    }
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.isComposing;
    if (modified || !target.matches(".entry tbody input")) return;
    const next = neighbour(target, key, event.shiftKey);
    // On a radio button, an arrow would otherwise move the start state.
    if (next || (target.type === "radio" && key.startsWith("Arrow"))) event.preventDefault();
    next?.focus();
    if (next?.type === "text") next.select();
  });

  let lastBox = null;
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches(".part :is(input[type=text], textarea)")) lastBox = target;
  });
  for (const sign of byId("signs").children) {
    sign.addEventListener("mousedown", (event) => event.preventDefault()); // keeps a phone's keyboard up
    sign.addEventListener("click", () => {
      if (!lastBox?.offsetParent) return;
      lastBox.setRangeText(sign.textContent, lastBox.selectionStart, lastBox.selectionEnd, "end");
      lastBox.focus();
      changed(lastBox);
    });
  }
}
