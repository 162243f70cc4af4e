// Keeps one diagram at the top of the window, for the tables that are worked from it further down.
import { button, make, say } from "./dom.js";

function setPinned(frame, pinned) {
  frame.style.minHeight = pinned ? `${frame.offsetHeight}px` : ""; // so that the page does not jump
  frame.classList.toggle("pinned", pinned);
  frame.lastChild.textContent = say(pinned ? "unpin" : "pin");
}

// The style sheet shows the button only while `content` holds a diagram.
export function pinnable(content) {
  const toggle = () => {
    const others = [...document.querySelectorAll(".pinned")];
    for (const other of others) setPinned(other, false);
    if (!others.includes(frame)) setPinned(frame, true);
  };
  const frame = make("div", { class: "pinnable" }, content, button(say("pin"), toggle, "quiet"));
  return frame;
}
