// The page's data, its words, and the making of elements.

export const page = JSON.parse(document.getElementById("data").textContent);

export const byId = (id) => document.getElementById(id);

export function say(label, values = {}) {
  return page.labels[label].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// Children are elements or text. Only `html` is markup, and it comes escaped from Python.
export function make(tag, { html, ...attributes } = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value);
  }
  if (html) element.innerHTML = html;
  element.append(...children.filter(Boolean));
  return element;
}

export function button(text, onclick, style) {
  return make("button", { type: "button", class: style, onclick }, text);
}

// A verdict is told by a sign and a word as well as by its colour.
export function mark(verdict) {
  const attributes = { class: `mark ${verdict}`, role: "img", "aria-label": say(verdict) };
  return make("span", attributes, page.labels.marks[verdict]);
}

export function remark(html) {
  const dot = make("span", { class: "mark", "aria-hidden": "true" }, "·");
  return make("li", {}, dot, make("p", { html }));
}

// Scrolls a figure, and not the page, until this piece of it is in the middle.
export function centre(piece) {
  const frame = piece.closest(".scroll");
  const [inner, outer] = [piece, frame].map((each) => each.getBoundingClientRect());
  frame.scrollBy(
    inner.x + inner.width / 2 - outer.x - outer.width / 2,
    inner.y + inner.height / 2 - outer.y - outer.height / 2,
  );
}

// Tells the exercise that its work changed, as typing does.
export function changed(element) {
  element.dispatchEvent(new Event("input", { bubbles: true }));
}
