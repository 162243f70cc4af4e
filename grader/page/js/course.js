// The student's exercises together: turning between them, checking them, and adding more.
import { byId, page, say } from "./dom.js";
import { ask } from "./engine.js";
import { Exercise } from "./exercise.js";
import { goTo } from "./hints.js";
import { explain, offersUndo, showNotes, showScore, tell, tellAlso } from "./status.js";
import { keep, recall, workOfOtherVersions } from "./storage.js";

export class Course {
  constructor() {
    const stored = recall();
    // By the key of a form, so that each variant has its own.
    this.work = { ...workOfOtherVersions(), ...stored.work };
    this.student = String(stored.student);
    this.edits = 0;
    try {
      this.extras = stored.extras.map(({ form, extra }) => this.restore(form, 0, extra));
    } catch {
      this.extras = []; // they were stored in another shape than this page's
    }
    this.seen = this.extras.map(({ extra }) => extra); // not to be generated again
    this.setForms(page.forms, stored.current);
  }

  get all() {
    return [...this.exercises, ...this.extras];
  }

  restore(form, index, extra) {
    const exercise = new Exercise(form, this, index, extra);
    try {
      exercise.fill(this.work[form.key]);
    } catch {
      exercise.fill(null); // what was stored is not what this page writes
    }
    return exercise;
  }

  setForms(forms, current = this.all.indexOf(this.current)) {
    this.exercises = forms.map((form, index) => {
      const old = this.exercises?.[index];
      return old && old.form.key === form.key ? old : this.restore(form, index);
    });
    this.arrange(this.all[current]);
  }

  arrange(current) {
    const { all } = this;
    // Elements that stay are not moved, or the box being typed in would lose the focus.
    for (const [holder, elements] of [
      [byId("tabs"), all.map((each) => each.tab)],
      [byId("exercises"), all.map((each) => each.element)],
    ]) {
      for (const old of [...holder.children]) if (!elements.includes(old)) old.remove();
      elements.forEach((element, index) => {
        if (holder.children[index] !== element)
          holder.insertBefore(element, holder.children[index]);
      });
    }
    byId("tabs").hidden = all.length < 2;
    this.turnTo(current ?? all[0]);
  }

  turnTo(exercise) {
    const turned = this.current && this.current !== exercise;
    this.current = exercise;
    for (const each of this.all) {
      each.element.hidden = each !== exercise;
      each.tab.ariaCurrent = each === exercise;
    }
    byId("signs").firstElementChild.textContent = exercise.form.epsilon ?? "ε";
    byId("tabs").scrollLeft = exercise.tab.offsetLeft - 60;
    exercise.redraw();
    if (!turned) return;
    if ("ready" in document.body.dataset && !offersUndo()) tell("");
    keep((stored) => (stored.current = this.all.indexOf(exercise)));
  }

  save(exercise) {
    const { key } = exercise.form;
    if (!key) return;
    this.work[key] = exercise.read();
    keep((stored) => (stored.work[key] = this.work[key]));
  }

  edited(exercise) {
    this.edits++;
    this.save(exercise);
    if (!exercise.extra) byId("total").classList.add("stale");
    // This also withdraws an offer to undo, which would now undo the typing too.
    if (exercise.said || offersUndo()) tell(exercise.said ? say("edited") : "");
  }

  name(student) {
    byId("student").value = this.student = student;
    keep((stored) => (stored.student = student));
  }

  async fetchVariants() {
    const { student } = this;
    try {
      const { forms, listed } = await ask("forms", { student });
      if (student !== this.student) return;
      this.setForms(forms);
      showNotes([]);
      byId("unlisted").hidden = listed;
    } catch (error) {
      if (student !== this.student) return;
      this.setForms(page.forms);
      byId("unlisted").hidden = true;
      if (student) showNotes([explain(error).innerHTML], "unreadable");
    }
  }

  // Says why nothing happens yet, if the engine is still loading.
  patiently(job) {
    if (!("ready" in document.body.dataset)) tell(say("waiting"));
    return job();
  }

  read() {
    return this.exercises.map((exercise) => exercise.read());
  }

  show(report) {
    report.exercises.forEach((said, index) => this.exercises[index].show(said));
    showNotes(report.notes);
    showScore(report);
  }

  // From a part's own button the page stays where it is. Otherwise it goes to the first mistake.
  async check(part) {
    try {
      await this.patiently(() => this.variantsFetched);
      const { current, student, edits } = this;
      const extra = current.extra && ask("check", { extra: current.extra, work: [current.read()] });
      const [report, own] = await Promise.all([
        ask("check", { student, work: this.read() }),
        extra,
      ]);
      if (edits !== this.edits) return this.check(part); // the verdicts would be on other text
      this.show(report);
      if (own) current.show(own.exercises[0]);
      tellAlso(current.summary());
      const first = (part ?? current).element.querySelector(
        "[data-verdict=wrong], [data-verdict=unreadable]",
      );
      if (first && part) first.scrollIntoView({ block: "nearest" });
      else if (first) goTo(first.lastChild);
    } catch (error) {
      showScore(null);
      tellAlso(explain(error));
    }
  }

  async another(exercise, target = "") {
    if (this.generating) return;
    this.generating = true;
    tell(say("generating"));
    try {
      const seed = Math.floor(Math.random() * 1e9);
      const { form, extra } = await exercise.ask("another", { seed, target, seen: this.seen });
      this.seen.push(extra);
      form.number = 1 + Math.max(0, ...this.extras.map((each) => each.form.number));
      form.title = form.tab = say("extra", form);
      form.key += `-${seed}`;
      this.addExtra(this.restore(form, 0, extra));
    } catch (error) {
      tell(explain(error));
    }
    this.generating = false;
  }

  addExtra(exercise) {
    const { form, extra } = exercise;
    this.extras.push(exercise);
    keep((stored) => stored.extras.push({ form, extra }));
    this.arrange(exercise);
    this.save(exercise);
    byId("tabs").scrollIntoView();
    exercise.heading.focus({ preventScroll: true });
  }

  discard(exercise) {
    const { key, title } = exercise.form;
    this.extras = this.extras.filter((each) => each !== exercise);
    keep((stored) => {
      stored.extras = stored.extras.filter(({ form }) => form.key !== key);
      delete stored.work[key];
    });
    this.arrange(this.all.at(-1));
    this.current.heading.focus();
    tell(say("removed", { row: title }), () => this.addExtra(exercise));
  }
}
