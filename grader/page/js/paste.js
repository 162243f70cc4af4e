// Fills a grid from a table that was copied from a word processor, a spreadsheet or Markdown.

/**
 * @typedef {{ key: string, cells: string[] }} TypedRow
 * @typedef {{ rows: TypedRow[], start: number, added: string[] }} TypedGrid
 * @typedef {{ title: string, kind: string, names: string[] }} GridColumn
 * @typedef {object} GridSpec
 * @property {string} shape
 * @property {boolean} open Whether rows may be added.
 * @property {boolean} free Whether columns may be added.
 * @property {GridColumn[]} columns
 * @property {{ key: string, label: string }[]} rows
 * @property {string[]} [stairs] The states, where the rows are their pairs.
 * @property {string[]} rowNames The headings of the column of row names.
 * @typedef {{ row: number, column: number }} Place The column of a row's name is `ROW_NAMES`.
 */

const ROW_NAMES = -1;
const UNUSED = -2;
const START_MARK = /^(?:-{0,2}>|=>|[→⇒➔⟶])\s*/;
const ACCEPTING_MARK = /^[*∗＊★]\s*|\s*[*∗＊★]$/;
const NOT_TICKED = /^(?:|[-–—0✗✘fn]|no|false|falso)$/i;

/**
 * The cells of a text that is a table, or null for any other text.
 * @param {string} text
 * @returns {string[][] | null}
 */
export function pastedTable(text) {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() || line.includes("\t"));
  const isRule = (/** @type {string} */ line) => /^[\s|:-]+$/.test(line) && line.includes("--");
  const piped = lines.every((line) => line.includes("|"));
  if (piped && lines.length > 1 && (lines.some(isRule) || lines.every((l) => /^\s*\|/.test(l)))) {
    return lines.filter((line, index) => index !== 1 || !isRule(line)).map(markdownCells);
  }
  if (lines.length < 2 && !text.trim().includes("\t")) return null;
  return lines.map((line) => line.split("\t").map((cell) => cell.trim()));
}

/** @param {string} line */
function markdownCells(line) {
  return line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim().replace(/^(\*\*|`)(.+)\1$/, "$2"))
    .map((cell) => cell.replace(/\\([|*])/g, "$1"));
}

/**
 * A heading without its case, accents and spaces, as `vocabulary.fold` gives it.
 * @param {string} text
 */
function folded(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\s_–-]|(?<=\p{L})\(\p{L}\)$/gu, "");
}

/**
 * The columns of the grid, with those that the student added.
 * @param {GridSpec} spec
 * @param {TypedGrid} typed
 * @returns {GridColumn[]}
 */
function columnsOf(spec, typed) {
  return [...spec.columns, ...typed.added.map((title) => ({ title, kind: "state", names: [] }))];
}

/**
 * The column that each cell of the first row names, or null if that row is no header.
 * Where the grid takes new columns, they are added to `typed`.
 * @param {string[][]} table
 * @param {GridSpec} spec
 * @param {TypedGrid} typed
 * @returns {number[] | null}
 */
function byHeader([head, ...body], spec, typed) {
  const columns = columnsOf(spec, typed);
  const found = head.map((text) => {
    const exact = columns.findIndex(({ title }) => text && title === text);
    const loose = columns.findIndex(({ names }) => names.includes(folded(text)));
    if (exact >= 0 || loose >= 0) return exact >= 0 ? exact : loose;
    return text.length > 1 && spec.rowNames.includes(folded(text)) ? ROW_NAMES : UNUSED;
  });
  // Symbols and states may both be numbers, so a row of numbers heads only if it has no state.
  const known = found.filter((column) => column !== UNUSED);
  const worded = head.some((text, at) => found[at] !== UNUSED && /\p{L}{2}/u.test(text));
  const symbols = known.length >= Math.max(1, head.length - 1) && new Set(known).size === known.length;
  const numbers = head.every((text) => /\d$/.test(text)) && known.length < head.length;
  const cornered = spec.free && /^[δΔ]?$/.test(head[0]) && head.slice(1).every(Boolean);
  if (!body.length || !(worded || cornered || (symbols && !numbers))) return null;
  if (!found.includes(ROW_NAMES) && found.includes(UNUSED) && (!spec.free || found[0] === UNUSED))
    found[found.indexOf(UNUSED)] = ROW_NAMES;
  const short = body.every((row) => row.length > head.length); // the corner was not copied
  return [...(short ? [ROW_NAMES] : []), ...found].map((column, at) => {
    const text = head[at - Number(short)];
    if (column !== UNUSED || !spec.free || !text) return column;
    const spare = typed.added.includes("") ? typed.added.indexOf("") : typed.added.length;
    typed.added[spare] = text;
    return spec.columns.length + spare;
  });
}

/**
 * The columns of a table without a header: all of them if it is that wide, or else those from the
 * box that was pasted into.
 * @param {string[][]} table
 * @param {GridSpec} spec
 * @param {TypedGrid} typed
 * @param {Place} place
 * @returns {number[]}
 */
function byWidth(table, spec, typed, place) {
  const width = Math.max(...table.map((row) => row.length));
  const columns = columnsOf(spec, typed);
  const all = columns.map((_, index) => index);
  const boxes = all.filter((index) => columns[index].kind !== "flag");
  const flags = all.filter((index) => columns[index].kind === "flag");
  const marked = spec.shape === "automaton" && table.some(([text]) => stateOf(text).key !== text);
  if (width > boxes.length || marked || (place.column === ROW_NAMES && width < boxes.length)) {
    const labels = spec.open ? 0 : Math.max(0, width - boxes.length - 1);
    return [ROW_NAMES, ...Array(labels).fill(UNUSED), ...boxes, ...flags];
  }
  const from = width === boxes.length ? 0 : Math.max(0, boxes.indexOf(place.column));
  return [...boxes.slice(Math.min(from, boxes.length - width)), ...flags];
}

/**
 * A state's name without its marks, and what they say.
 * @param {string} text
 */
function stateOf(text) {
  const state = { key: text, start: false, accepting: false };
  for (let turn = 0; turn < 2; turn++) {
    state.start ||= START_MARK.test(state.key);
    state.key = state.key.replace(START_MARK, "");
    state.accepting ||= ACCEPTING_MARK.test(state.key);
    state.key = state.key.replace(ACCEPTING_MARK, "");
  }
  return state;
}

/**
 * The row of a fixed grid that each name stands for, or null unless all have one of their own.
 * @param {string[]} names
 * @param {GridSpec} spec
 * @returns {number[] | null}
 */
function rowsNamed(names, spec) {
  const rows = names.map((name) =>
    spec.rows.findIndex(({ key }) => key === name || key === folded(name) || key === `n${name}`),
  );
  return rows.includes(-1) || new Set(rows).size < rows.length ? null : rows;
}

/**
 * A triangle of pairs, headed above or below, as a row for each pair. Null for any other table.
 * @param {string[][]} table
 * @param {string[]} states In the order in which a pair is named.
 * @returns {string[][] | null}
 */
function asPairs(table, states) {
  const head = table.find(([corner]) => !states.includes(corner)) ?? table[0];
  const columns = states.includes(head[0]) ? head : head.slice(1); // the corner may not be copied
  const body = table.filter((row) => row !== head);
  const names = [...columns.filter(Boolean), ...body.map(([name]) => name)];
  if (!columns[0] || !body.length || !names.every((name) => states.includes(name))) return null;
  const cell = (/** @type {string} */ row, /** @type {string} */ column) =>
    (columns.includes(column) && body.find(([name]) => name === row)?.[columns.indexOf(column) + 1]) || "";
  return states.flatMap((one, at) =>
    states.slice(at + 1).map((other) => {
      const written = new Set([cell(one, other), cell(other, one)].filter(Boolean));
      return [`${one},${other}`, [...written].join(" ")];
    }),
  );
}

/**
 * What the grid holds once the table is pasted, and how many of its cells found no box.
 * @param {string[][]} pasted
 * @param {GridSpec} spec
 * @param {TypedGrid} before
 * @param {Place} place
 * @returns {{ typed: TypedGrid, left: number }}
 */
export function withTable(pasted, spec, before, place) {
  const table = asPairs(pasted, spec.stairs ?? []) ?? pasted;
  const typed = structuredClone(before);
  const header = byHeader(table, spec, typed);
  const body = header ? table.slice(1) : table;
  const targets = header ?? byWidth(table, spec, typed, place);
  const columns = columnsOf(spec, typed);
  const flag = columns.findIndex(({ kind }) => kind === "flag");
  const nameAt = targets.indexOf(ROW_NAMES);
  const names = body.map((cells) => cells[nameAt] ?? "");
  const named = spec.open || nameAt < 0 ? null : rowsNamed(names, spec);
  const whole = header || (spec.open ? nameAt >= 0 && body.length > 1 : body.length >= spec.rows.length);
  if (header && spec.open && nameAt >= 0) Object.assign(typed, { rows: [], start: 0 });
  let left = 0;
  body.forEach((cells, offset) => {
    const index = named?.[offset] ?? (whole ? 0 : place.row) + offset;
    if (spec.open) typed.rows[index] ??= { key: "", cells: columns.map(() => "") };
    const row = typed.rows[index];
    cells.forEach((text, at) => {
      const column = targets[at] ?? UNUSED;
      if (row && column >= 0) row.cells[column] = column === flag && NOT_TICKED.test(text) ? "" : text;
      else if (text && (!row || (column === UNUSED && spec.open) || (spec.stairs?.length && !named))) left++;
    });
    if (!spec.open || nameAt < 0) return;
    const state = stateOf(names[offset]);
    row.key = spec.shape === "automaton" ? state.key : names[offset];
    if (spec.shape !== "automaton") return;
    if (state.start) typed.start = index;
    if (state.accepting || !targets.slice(0, cells.length).includes(flag))
      row.cells[flag] = state.accepting ? "yes" : "";
  });
  return { typed, left };
}
