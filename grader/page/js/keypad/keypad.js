// On a touch screen, keys for the members of a set, for a state and for a truth value.
import { namesFrom } from "../canvas/automaton.js";
import { button, byId, changed, make, say } from "../dom.js";
import { builderIn } from "../tree/builder.js";
import { postOrder } from "../tree/forest.js";
import { membersOf, toggled, truthOf, truthText, withToggled } from "./values.js";

/** @typedef {{part: any, grid: any, column: number}} Place */

const MOST_KEYS = 60;
const touch = matchMedia("(pointer: coarse)");
/** @type {WeakMap<EventTarget, Place>} Boxes that stand for a column outside its table. */
const outside = new WeakMap();
/** @type {HTMLElement} */
const pad = make("div", { id: "keypad", role: "group", "aria-label": say("keypad"), hidden: true });
pad.addEventListener("mousedown", (event) => event.preventDefault()); // the box keeps the focus
byId("bar")?.prepend(pad);
let prefersKeyboard = false;

/** @type {(box: HTMLInputElement, part: any, grid: any, column: number) => void} */
export function offerKeypad(box, part, grid, column) {
  outside.set(box, { part, grid, column });
}

/** @type {(part: any, box: HTMLInputElement) => Place | undefined} */
function placeOf(part, box) {
  for (const grid of part.grids) {
    for (const row of grid.rows ?? []) {
      if (row.boxes.includes(box)) return { part, grid, column: row.boxes.indexOf(box) };
    }
  }
  return outside.get(box);
}

/** @type {(grid: any) => string[]} */
const namesIn = (grid) =>
  grid.rows.map((/** @type {any} */ row) => (row.name?.value ?? row.key).trim());

/** The states of a table, and some that it may get next. @param {any} grid */
function targetsIn(grid) {
  /** @type {string[]} */
  const written = grid.rows.flatMap((/** @type {any} */ row) =>
    row.boxes.flatMap((/** @type {HTMLInputElement} */ box, /** @type {number} */ column) =>
      grid.columns[column].kind.startsWith("state") ? membersOf(box.value, []) : [],
    ),
  );
  const names = new Set([...namesIn(grid), ...written]);
  const next = namesFrom(namesIn(grid)[0] || grid.spec.firstName);
  const fresh = Array.from({ length: MOST_KEYS }, () => next.next().value).filter((name) => !names.has(name));
  return [...names, ...(grid.spec.open ? fresh.slice(0, 3) : [])];
}

/** @type {(place: Place) => string[]} */
function membersFor({ part, grid }) {
  const { names = [], statesOf, positions } = grid.spec.members ?? {};
  const source = part.exercise.parts.find((/** @type {any} */ p) => p.spec.name === statesOf);
  if (source) return source.boxes.hidden ? [] : namesIn(source.grids[0]);
  if (!positions) return names;
  // Their own tree may have more leaves than the expression.
  const own = postOrder(builderIn(part.exercise)?.now.forest ?? []).filter((n) => !n.sign.arity);
  const length = Math.max(names.length, own.length);
  return Array.from({ length }, (_, index) => `${Number(names[0]) + index}`);
}

/** None where keys could not write all that the box may need. @type {(place: Place) => string[]} */
function keysFor(place) {
  const { kind } = place.grid.columns[place.column];
  if (kind === "truth") return [truthText(true), truthText(false)];
  if (kind !== "set" && !kind.startsWith("state")) return [];
  const names = kind === "set" ? membersFor(place) : targetsIn(place.grid);
  const keys = [...new Set(names.filter(Boolean))];
  const plain = keys.every((key) => /^[\p{L}\p{N}_']+$/u.test(key));
  keys.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return plain && keys.length <= MOST_KEYS ? keys : [];
}

/** @type {(box: HTMLInputElement, text: string) => void} */
function write(box, text) {
  box.value = text;
  changed(box);
}

/** @type {(box: HTMLInputElement, by: number) => void} */
function step(box, by) {
  const selector = ".side > input, td > input[type=text]";
  const boxes = () => [...(box.closest(".tree-view, .entry")?.querySelectorAll(selector) ?? [])];
  if (by > 0 && box === boxes().at(-1)) box.dispatchEvent(new Event("grow", { bubbles: true }));
  const next = boxes()[boxes().indexOf(box) + by];
  if (!(next instanceof HTMLInputElement)) return box.blur();
  next.dispatchEvent(new Event("approach", { bubbles: true }));
  next.focus();
}

/** @type {(text: string, label: string, action: () => void) => HTMLElement} */
const control = (text, label, action) =>
  Object.assign(button(text, action, "control"), { ariaLabel: say(label) });

/** @type {(box: HTMLInputElement, place: Place, keys: string[]) => HTMLElement[]} */
function buttonsFor(box, place, keys) {
  const switchOver = () => {
    prefersKeyboard = !prefersKeyboard;
    box.blur(); // a phone looks at `inputmode` only when a box gets the focus
    box.inputMode = prefersKeyboard ? "" : "none";
    box.focus();
  };
  if (prefersKeyboard) return [button(say("keypadBack"), switchOver, "quiet")];
  const { kind } = place.grid.columns[place.column];
  const truth = truthOf(box.value);
  const held = kind === "truth" ? [truth !== null && truthText(truth)] : membersOf(box.value, keys);
  /** @param {string} key */
  const press = (key) => {
    if (kind === "set" || kind === "states") write(box, withToggled(box.value, key, keys));
    else write(box, held.includes(key) ? "" : key);
  };
  const members = keys.map((key) =>
    Object.assign(button(key, () => press(key), "member"), { ariaPressed: `${held.includes(key)}` }),
  );
  const none = kind === "truth" ? "" : kind === "set" ? "∅" : "-";
  const controls = [
    control("ABC", "keypadLeave", switchOver),
    none && control(none, "keypadNone", () => write(box, none)),
    control("←", "keypadPrevious", () => step(box, -1)),
    control("→", "keypadNext", () => step(box, 1)),
  ];
  return [make("div", { class: "members" }, ...members), make("div", {}, ...controls)];
}

/** @param {any} part */
export function keypad(part) {
  /** Keeps the system's keyboard down, which must be settled before the focus comes. @param {EventTarget | null} box */
  function prepare(box) {
    if (!touch.matches || !(box instanceof HTMLInputElement)) return null;
    const place = placeOf(part, box);
    const keys = place ? keysFor(place) : [];
    box.inputMode = keys.length && !prefersKeyboard ? "none" : "";
    return place && keys.length ? { box, place, keys } : null;
  }

  function show() {
    const found = prepare(document.activeElement);
    pad.hidden = !found;
    if (!found) return;
    const scrolled = pad.firstElementChild?.scrollTop ?? 0;
    pad.replaceChildren(...buttonsFor(found.box, found.place, found.keys));
    pad.firstElementChild?.scrollTo(0, scrolled);
    document.documentElement.style.setProperty("--keypad", `${pad.offsetHeight}px`);
  }

  /** @type {HTMLElement} */
  const element = part.element;
  for (const name of ["pointerdown", "approach"])
    element.addEventListener(name, ({ target }) => prepare(target));
  element.addEventListener("input", show);
  element.addEventListener("focusin", ({ target }) => {
    show();
    if (!pad.hidden && target instanceof Element)
      target.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
  element.addEventListener("focusout", () => {
    pad.hidden = true;
  });
  element.addEventListener("click", ({ target }) => {
    const found = prefersKeyboard ? null : prepare(target);
    if (found?.place.grid.columns[found.place.column].kind === "truth")
      write(found.box, toggled(found.box.value));
  });
  return null; // it need not be told of fills or checks
}
