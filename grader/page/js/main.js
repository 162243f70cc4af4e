// Builds the grids at once, and then waits for the engine.
import { Course } from "./course.js";
import { byId, page, say } from "./dom.js";
import { ask, started } from "./engine.js";
import { listenToKeys } from "./keys.js";
import { listenToSheets } from "./sheets.js";
import { explain, showScore, tell, trouble } from "./status.js";

const course = new Course();

function takeStudent() {
  const student = byId("student").value.trim();
  if (student === course.student) return;
  course.name(student);
  if (!page.variants) return;
  showScore(null);
  course.variantsFetched = course.patiently(() => course.fetchVariants());
}

byId("student").value = course.student;
byId("student").addEventListener("change", takeStudent);
byId("who").addEventListener("submit", (event) => {
  event.preventDefault();
  takeStudent();
});
for (const opener of [byId("paste"), byId("help")]) {
  opener.addEventListener("click", () => {
    const panel = byId(opener.getAttribute("aria-controls"));
    opener.ariaExpanded = panel.hidden;
    panel.hidden = !panel.hidden;
    panel.querySelector("textarea")?.focus();
  });
}
const checkAll = () => {
  takeStudent();
  course.check();
};
byId("check").addEventListener("click", ({ target }) => {
  target.focus(); // puts a phone's keyboard away, and brings the status back
  checkAll();
});
listenToKeys(checkAll);
listenToSheets(course);
if (page.variants) course.variantsFetched = course.fetchVariants();

tell(say("loading"));
started.then(
  async () => {
    await ask("prepare", { student: course.student }).catch(() => {}); // a check would say why
    document.body.dataset.ready = "true";
    if ([say("loading"), say("waiting")].includes(byId("status").textContent)) tell(say("ready"));
  },
  (error) => {
    trouble(explain(error));
    tell(explain(error));
  },
);
