// Sorts and searches the table of students. The page reads well without it.
(() => {
  const form = document.querySelector("#students form");
  const table = document.querySelector("#students table");
  const frame = table.parentNode;
  const STEP = 150;
  const body = table.tBodies[0];
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const students = Array.from(body.rows, (row) => ({
    row,
    words: plain(`${row.cells[0].textContent} ${row.dataset.file} ${row.lastElementChild.textContent}`),
  }));

  let shown = students;

  // Laying out thousands of rows at each keystroke is slow, so they come as the reader scrolls.
  function extend(count) {
    const from = body.rows.length;
    for (const { row } of shown.slice(from, from + count)) body.append(row);
  }

  function show() {
    const wanted = plain(form.elements.text.value).split(/\s+/);
    const status = form.elements.status.value;
    shown = students.filter(
      ({ row, words }) =>
        (!status || row.dataset.status === status) && wanted.every((word) => words.includes(word)),
    );
    body.textContent = "";
    extend(STEP);
    frame.scrollTop = 0;
    form.querySelector("output").value = `${shown.length} / ${students.length}`;
  }

  function sortBy(heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const numeric = heading.classList.contains("number");
    const { compare } = new Intl.Collator(document.documentElement.lang, { numeric: true });
    for (const student of students) {
      const text = student.row.cells[heading.cellIndex].textContent;
      student.key = numeric ? parseFloat(text) : text;
    }
    // A sheet without a score goes last in either direction.
    const byNumber = (a, b) => isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || 0;
    students.sort(numeric ? byNumber : (a, b) => sign * compare(a.key, b.key));
    show();
  }

  for (const heading of table.tHead.rows[0].cells) heading.onclick = () => sortBy(heading);
  for (const link of document.querySelectorAll("[data-show]")) {
    link.onclick = () => {
      form.elements.status.value = link.dataset.show;
      show();
    };
  }
  frame.onscroll = () => {
    if (frame.scrollTop + 2 * frame.clientHeight > frame.scrollHeight) extend(STEP);
  };
  addEventListener("beforeprint", () => extend(shown.length));
  form.oninput = show;
  form.onsubmit = (event) => event.preventDefault();
  form.hidden = false;
  show();
})();
