// The rows under a header, and which of them are no positions: the twin of read/tables/body.py.
import { Fault } from "../fault.js";
import { folded } from "../spelling.js";
import spellings from "../spellings.js";
import { hasDigit, isOptionType } from "./header.js";
import { SYMBOL_KEYS, unpacked } from "./symbols.js";
import { meanings } from "./titles.js";
import { countIn } from "./totals.js";

export const FIGURES = Object.keys(spellings.kinds).filter((key) => spellings.kinds[key] !== "text");

const isFigure = (cell = "") => /^(?:[^\p{L}\p{N}_]*\d|\S{1,3} ?\d[\d.,]*$)/u.test(cell);
const saysTotal = (cell) => /\b(totals?|totaux|subtotal|tot|sum|somme|cumul|ensemble|gesamt|summe|totale|totaal)\b/.test(folded(cell.slice(0, 100)));
const isInCapitals = (text = "") => text === text.toUpperCase() && text !== text.toLowerCase();

/** `entries` are the positions, each with its cells by key. `units` are by column. */
export function bodyOf(rows, header) {
  const body = { entries: [], skipped: [], totals: [], units: new Map(header.units) };
  for (const row of rows) {
    const cells = [...row.cells, ...header.cells.slice(row.cells.length).fill("")];
    const values = header.symbol === null ? {} : unpacked(cells[header.symbol]);
    for (const [key, index] of header.sources) values[key] = cells[index];
    const entry = { line: row.line, cells, values };
    const what = otherThanPosition(entry, header, body.entries.length > 0);
    (what ? body.skipped : body.entries).push(entry);
    if (what === "total") body.totals.push(entry);
    for (const index of what === "units" ? FIGURES.map((key) => header.sources.get(key)) : []) {
      if (/[^-–—=:_()[\] ]/.test(cells[index] ?? "")) body.units.set(index, cells[index]);
    }
  }
  return body;
}

/** A row is left out only if it cannot be a position. A damaged one stays, to be refused. */
function otherThanPosition(entry, header, started) {
  const { cells, values } = entry;
  const code = values.class ?? "";
  const areUnits = !started && isUnits(values);
  const unlessARemark = () => (started && isRemark(entry) ? "note" : null);
  // A careless total adds up the strikes too.
  if (isFigure(values.strike) && !(values.expiry === "" && saysTotal(code)) && !areUnits) return unlessARemark();
  if (isHeader(entry, header)) return "header";
  if (isTotal(entry)) return "total";
  if (areUnits) return "units";
  const isPosition =
    (/^[\p{L}\p{N}]+$/u.test(code) && isInCapitals(code) && hasDigit(values.expiry ?? "")) ||
    isOptionType(values.type) ||
    FIGURES.some((key) => isFigure(values[key])) ||
    cells.some(isRowInOneCell);
  return isPosition ? unlessARemark() : "note";
}

/** A footer with figures, such as an average: words stand for its class, and it has no expiry and no type. */
function isRemark({ cells, values: { class: code = "", expiry } }) {
  if (expiry === undefined || /\d{4}|\D.*\d\d|\d\D+\d/.test(expiry)) return false;
  return /[a-z]{2}|[A-Z]{7}/.test(code) && !cells.some((cell) => isRowInOneCell(cell) || isOptionType(cell));
}

/** The same again, or in another language. Under another header, the rows would be misread. */
function isHeader({ line, cells, values }, header) {
  if (cells.length === header.cells.length && cells.every((cell, index) => cell === header.cells[index])) return true;
  if (Object.values(values).some(hasDigit)) return false;
  const said = cells.slice(0, spellings.limits.columns).map((cell) => meanings(cell).map((each) => each.key));
  if (said.filter((keys) => keys.length).length < 3) return false;
  const sources = [...header.sources];
  if (sources.some(([key, index]) => said[index].length && !said[index].includes(key))) throw new Fault("second_table", {}, line);
  return sources.some(([key, index]) => FIGURES.includes(key) && said[index].includes(key));
}

function isUnits(values) {
  const figures = FIGURES.map((key) => values[key]).filter(Boolean);
  const hasDigits = [...figures, values.expiry ?? ""].some((each) => hasDigit(each.replace(/1?[ ,.']?000/g, "")));
  return !hasDigits && figures.some((each) => !/^\d+$/.test(each.replaceAll(",", "")));
}

function isTotal({ cells, values }) {
  const names = SYMBOL_KEYS.map((key) => values[key] ?? "");
  if (!names.some(Boolean) && countIn(values.quantity) !== null) return true; // A sum may have no label.
  // A company may be called Total.
  return (values.class ? names : cells).some(saysTotal) && !(isInCapitals(values.class) && hasDigit(values.expiry ?? ""));
}

/** Pasted with another delimiter than the table's. */
function isRowInOneCell(cell) {
  const parts = cell.slice(0, 300).split(/[;,|\s]+/);
  return parts.length > 3 && parts.filter((each) => isFigure(each)).length > 1 && parts.slice(1, 4).some((each) => isOptionType(each));
}
