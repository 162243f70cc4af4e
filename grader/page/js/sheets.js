// Sheets in and out: opened, dropped, pasted and downloaded.
import { byId, make, page, say } from "./dom.js";
import { ask } from "./engine.js";
import { explain, showNotes, showScore, tell, tellAlso } from "./status.js";

const MOST_BYTES = 101 << 20; // enough for the engine to see that a file is over its limit

function encodedFile(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, reader.result.split(",")[1] ?? ""]);
    reader.onerror = () => reject({ shown: say("unreadFile") });
    reader.readAsDataURL(file.slice(0, MOST_BYTES));
  });
}

function refill(course, work) {
  course.edits++;
  course.exercises.forEach((exercise, index) => {
    exercise.fill(work[index]);
    course.save(exercise);
  });
  course.current.redraw();
}

// Puts back the earlier work on the exercises that a sheet leaves empty, and says if there was any.
function keepUnanswered(course, opened, before) {
  const kept = course.exercises.filter((exercise, index) => {
    const answered = Object.keys(opened[index]).length > 0;
    if (answered || JSON.stringify(exercise.read()) === JSON.stringify(before[index])) return false;
    exercise.fill(before[index]);
    course.save(exercise);
    exercise.redraw();
    return true;
  });
  return kept.length > 0;
}

async function openSheet(course, chosen) {
  if (!chosen.length) return;
  showScore(null);
  showNotes([]);
  tell("");
  try {
    const files = await Promise.all(chosen.map(encodedFile));
    const opened = await course.patiently(() => ask("open", { student: course.student, files }));
    const { student } = course;
    const forms = course.exercises.map((exercise) => exercise.form);
    course.name(opened.student);
    if (page.variants) course.setForms(opened.forms);
    byId("unlisted").hidden = opened.listed ?? true;
    const before = course.read();
    refill(course, opened.work);
    const faulty = opened.report.exercises.findIndex((said) =>
      said.parts.some((part) => part.hints.length),
    );
    course.turnTo(course.exercises[Math.max(0, faulty)]);
    course.show(opened.report);
    const summary = course.current.summary();
    const isOwn = !student || student.toLowerCase() === opened.student.toLowerCase();
    const kept = isOwn && keepUnanswered(course, opened.work, before);
    const notes = [...opened.report.notes, ...(kept ? [say("kept")] : [])];
    showNotes(notes, opened.whole ? "blank" : "unreadable");
    tell(say("opened", { file: opened.name }), () => {
      refill(course, before);
      course.name(student);
      course.setForms(forms);
      showNotes([]);
      showScore(null);
    });
    tellAlso(summary);
  } catch (error) {
    showScore(null);
    showNotes([explain(error).innerHTML], "unreadable");
    tell(explain(error));
  }
}

async function downloadSheet(course) {
  if (!course.student) {
    byId("student").focus();
    return tellAlso(say("anonymous"));
  }
  try {
    await course.patiently(() => course.variantsFetched);
    const { name, text } = await ask("sheet", { student: course.student, work: course.read() });
    const href = URL.createObjectURL(new Blob([text], { type: "application/yaml" }));
    make("a", { href, download: name }).click();
    tellAlso(say("downloaded", { file: name }));
  } catch (error) {
    tell(explain(error));
  }
}

export function listenToSheets(course) {
  const openText = (text) => openSheet(course, [new File([text], say("pasted"))]);
  byId("download").addEventListener("click", () => downloadSheet(course));
  const openChosen = () => {
    openSheet(course, [...byId("file").files]);
    byId("file").value = ""; // or choosing the same file again, once it is mended, would do nothing
  };
  byId("file").addEventListener("change", openChosen);
  openChosen(); // on a slow connection, a file can be chosen before this script has arrived
  byId("pasting").addEventListener("submit", (event) => {
    event.preventDefault();
    openText(byId("pasted").value);
  });
  document.addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    if (target.closest?.("input[type=text], #student, textarea")) return;
    const text = clipboardData.getData("text");
    if (clipboardData.files.length) openSheet(course, [...clipboardData.files]);
    else if (text.includes(":")) {
      // It may be a few rows that missed their box, and opening it could replace work.
      event.preventDefault();
      if (byId("pasting").hidden) byId("paste").click();
      byId("pasted").value = text;
    }
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") openSheet(course, [...event.dataTransfer.files]);
    });
  }
}
