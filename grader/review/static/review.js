// The review page's keys, its forms and its drop zones. The server draws everything else.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} [within]
 * @returns {T[]}
 */
function all(selector, kind, within = document) {
  const found = [...within.querySelectorAll(selector)];
  return found.flatMap((each) => (each instanceof kind ? each : []));
}

/**
 * @param {string} address
 * @param {FormData} [body]
 * @returns {Promise<{error?: string, next?: string, text?: string, columns?: string[],
 *   progress?: [number, number] | null}>}
 */
async function ask(address, body) {
  try {
    return await (await fetch(address, body && { method: "POST", body })).json();
  } catch {
    return { error: document.body.dataset.offline };
  }
}

/** @param {HTMLFormElement} form @param {string} text */
function complain(form, text) {
  const place = form.querySelector(".error") ?? document.querySelector("#notice");
  place?.classList.add("failed");
  place?.replaceChildren(text);
}

/** A refusal leaves the form as it was typed. @param {SubmitEvent} event */
async function send(event) {
  const form = event.target;
  if (!(form instanceof HTMLFormElement)) return;
  event.preventDefault();
  if (document.body.ariaBusy) return;
  const address = form.getAttribute("action") ?? "";
  const data = new FormData(form, event.submitter);
  if (form.method === "get") {
    return visit(`${address}?${new URLSearchParams([...data].map(([k, v]) => [k, String(v)]))}`);
  }
  setBusy(true);
  const answer = await ask(address, data);
  if (answer.next) return visit(answer.next);
  setBusy(false);
  complain(form, answer.error ?? "");
}

/** Shows another page in this document, which is quicker than loading it. @param {string} address */
async function visit(address) {
  setBusy(true);
  try {
    const response = await fetch(address);
    const next = new DOMParser().parseFromString(await response.text(), "text/html");
    document.title = next.title;
    document.documentElement.lang = next.documentElement.lang;
    document.body = next.body;
    history.pushState(null, "", response.url);
  } catch {
    return location.assign(address);
  }
  scrollTo(0, 0);
  prepare();
}

/** @param {MouseEvent} event */
function follow(event) {
  const link = event.target instanceof Element && event.target.closest("a[href^='/']");
  if (!link || link.hasAttribute("download")) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (!document.body.ariaBusy) visit(link.getAttribute("href") ?? "");
}

/** @param {boolean} busy */
function setBusy(busy) {
  document.body.ariaBusy = busy ? "true" : null;
  if (busy) delete document.body.dataset.ready;
  else document.body.dataset.ready = "true";
}

/** Opens one button's form, and closes the others. @param {HTMLElement} [opener] */
function openPanel(opener) {
  for (const button of all("[aria-controls]", HTMLElement)) {
    const [form] = all(`#${button.getAttribute("aria-controls")}`, HTMLFormElement);
    form.hidden = button !== opener;
    button.ariaExpanded = String(!form.hidden);
    if (form.hidden) continue;
    if (!form.dataset.opened) followPart(form);
    form.dataset.opened = "true";
    all("[data-first]", HTMLElement, form)[0]?.focus();
    all("input[data-first]", HTMLInputElement, form)[0]?.select();
  }
}

/** Shows the chosen part's answer, and who else wrote it. @param {HTMLFormElement} form */
async function followPart(form) {
  const [choice] = all("[name=part]", HTMLSelectElement, form);
  if (!choice) return;
  const [label] = all(".alike", HTMLElement, form);
  const part = choice.value;
  if (form.answer) form.answer.value = choice.selectedOptions[0].dataset.text;
  form.alike.checked = false;
  label.hidden = true;
  const { text } = await ask(`${form.dataset.alike}&${new URLSearchParams({ part })}`);
  if (choice.value !== part) return;
  label.hidden = !text;
  label.lastElementChild?.replaceChildren(text ?? "");
}

/** @param {KeyboardEvent} event */
function press(event) {
  const target = event.target;
  if (!(target instanceof HTMLElement)) return;
  const command = event.ctrlKey || event.metaKey;
  if (event.key === "Escape") {
    openPanel();
    target.blur();
  } else if (event.key === "Enter" && command) {
    target.closest("form")?.requestSubmit();
  } else if (event.key === "=" && target instanceof HTMLInputElement && target.dataset.most) {
    event.preventDefault();
    target.value = target.dataset.most;
    const fields = all("input", HTMLInputElement, target.form ?? document);
    fields[fields.indexOf(target) + 1].focus();
  } else if (!(command || event.altKey || event.repeat || document.body.ariaBusy)) {
    if (target.matches("input, select, textarea")) return;
    const keyed = all(`[data-key="${CSS.escape(event.key)}"]`, HTMLElement);
    const control = keyed.find((each) => !each.closest("[hidden]"));
    if (!control) return;
    event.preventDefault();
    control.click();
  }
}

/** @param {Element} pane @param {Element} inner */
function below(pane, inner) {
  return inner.getBoundingClientRect().top - pane.getBoundingClientRect().top;
}

function showDoubt() {
  const [paper] = all("article:not([hidden]) .paper", HTMLElement);
  const line = paper?.querySelector(".lit") ?? paper?.querySelector(".differs");
  if (line) paper.scrollTop += below(paper, line) - paper.clientHeight / 3;
}

function prepareSheet() {
  for (const button of all("[aria-controls]", HTMLElement)) {
    button.onclick = () => openPanel(button.ariaExpanded === "true" ? undefined : button);
  }
  for (const choice of all("[name=part]", HTMLSelectElement)) {
    choice.onchange = () => choice.form && followPart(choice.form);
  }
  const files = all(".work article", HTMLElement);
  files.forEach((file, at) => {
    file.querySelector("[data-next-file]")?.addEventListener("click", () => {
      file.hidden = true;
      const next = (at + 1) % files.length;
      files[next].hidden = false;
      // A decision is about the file that is in view.
      for (const choice of all("[name=label]", HTMLSelectElement)) choice.selectedIndex = next;
      showDoubt();
    });
    let turns = 0;
    file.querySelector("[data-rotate]")?.addEventListener("click", () => {
      const [image] = all("img", HTMLElement, file);
      turns += 1;
      image.style.rotate = `${turns * 90}deg`;
      image.classList.toggle("sideways");
    });
  });
  document.querySelector(".queue [aria-current]")?.scrollIntoView({ block: "nearest" });
  const [marked] = all(".marked", HTMLElement);
  const part = marked?.querySelector(".part:has(td.unreadable)");
  if (part) marked.scrollTop = below(marked, part) - 12;
  showDoubt();
}

/** @param {HTMLFormElement} form @param {File | undefined} gradebook */
async function offerColumns(form, gradebook) {
  const body = new FormData();
  if (gradebook) body.set("gradebook", gradebook);
  const { columns = [], error = "" } = await ask(form.dataset.columns ?? "", body);
  complain(form, error);
  form.column.replaceChildren(new Option("–", ""), ...columns.map((name) => new Option(name)));
  form.column.required = columns.length > 0;
  form.column.parentElement.hidden = !columns.length;
}

/** @param {HTMLElement} zone */
function prepareDrop(zone) {
  const [input] = all("input", HTMLInputElement, zone);
  input.onchange = () => {
    const names = [...(input.files ?? [])].map((file) => file.name);
    const more = names.length > 3 ? ` +${names.length - 3}` : "";
    zone.querySelector("output")?.replaceChildren(names.slice(0, 3).join(", ") + more);
    if (input.name === "gradebook" && input.form) offerColumns(input.form, input.files?.[0]);
  };
  zone.ondragenter = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    zone.classList.remove("over");
    input.files = event.dataTransfer?.files ?? null;
    input.dispatchEvent(new Event("change"));
  };
  // A file that misses its zone must not replace the page.
  window.ondragover = window.ondrop = (event) => event.preventDefault();
}

/** @param {HTMLInputElement} search */
function prepareSearch(search) {
  /** @param {string | null} text */
  const folded = (text) => (text ?? "").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const rows = all("tbody tr", HTMLElement);
  search.oninput = () => {
    for (const row of rows) row.hidden = !folded(row.textContent).includes(folded(search.value));
  };
  search.onkeydown = (event) => {
    if (event.key === "Enter") all("tbody tr:not([hidden]) a", HTMLElement)[0]?.click();
  };
}

/** @param {HTMLProgressElement} bar */
async function watch(bar) {
  const { progress, error } = await ask(bar.dataset.source ?? "");
  if (progress === null) return location.reload();
  if (progress?.[1]) [bar.value, bar.max] = progress;
  bar.nextElementSibling?.replaceChildren(error ?? (progress?.[1] ? progress.join(" / ") : ""));
  if (!error) setTimeout(watch, 150, bar);
}

/** The page whose body is shown, as opposed to a place in it. */
let shown = "";

function prepare() {
  shown = location.pathname + location.search;
  prepareSheet();
  all(".drop", HTMLElement).forEach(prepareDrop);
  all("[type=search]", HTMLInputElement).forEach(prepareSearch);
  all("[autofocus]", HTMLElement)[0]?.focus();
  const [bar] = all("progress", HTMLProgressElement);
  if (bar) watch(bar);
  else setBusy(false);
}

document.addEventListener("submit", send);
document.addEventListener("click", follow);
document.addEventListener("keydown", press);
window.onpageshow = (event) => event.persisted && location.reload();
window.onpopstate = () => shown !== location.pathname + location.search && location.reload();
prepare();
