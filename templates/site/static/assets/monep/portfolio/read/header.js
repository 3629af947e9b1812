// Which row is the header, and which column gives what: the twin of read/tables/header.py, for one series a row.
import { folded, table } from "../spelling.js";
import { SYMBOL_KEYS, isSymbol } from "./symbols.js";
import { isOfAnotherDay, meanings, squashed } from "./titles.js";

const TYPES = table("types");

export const hasDigit = (text) => /\d/.test(text);
export const isOptionType = (cell = "") => ["call", "put"].includes(TYPES.get(folded(cell.slice(0, 40))));

/** The reading of one row of `head` as the header. */
class Header {
  sources = new Map(); // The column of each key.
  twins = []; // Other columns that claim a key, and so must agree.

  constructor(head, at) {
    ({ line: this.line, cells: this.cells } = head[at]);
    this.titles = this.cells.map((cell) => cell.replace(/\s+/g, " "));
    this.below = head.slice(at + 1);
    const above = head[at - 1]?.cells ?? [];
    this.found = this.cells.flatMap((cell, index) => meaningsUnder(above[index] ?? "", cell).map((each) => ({ ...each, index })));
    this.score = new Set(this.found.map((each) => each.key)).size;
    this.units = new Map(this.found.map((each) => [each.index, each.unit]));
  }

  /** A title may name columns too, but with their values. */
  get isPlainlyOne() {
    return this.score > 2 && this.cells.filter(hasDigit).length < this.score / 2;
  }

  layOut() {
    const symbols = [...this.cells.keys()].filter((index) => this.below.some(({ cells }) => isSymbol(cells[index] ?? "")));
    const found = this.#withoutNamesakes(this.found.filter((each) => !symbols.includes(each.index)));
    this.symbol = symbols[0] ?? null;
    this.isChain = isChain(this.cells, found, symbols);
    const ranks = new Map();
    for (const { key, rank, index } of found.sort((one, other) => one.rank - other.rank)) {
      if (symbols.length && SYMBOL_KEYS.includes(key) && (key !== "class" || rank)) {
        if (!rank) this.twins.push({ key, index });
      } else if (!this.sources.has(key) && (!rank || ![...this.sources.values()].includes(index))) {
        this.sources.set(key, index);
        ranks.set(key, rank);
      } else if (rank === ranks.get(key)) {
        this.twins.push({ key, index });
      }
    }
    this.keys = new Set([...this.sources.keys(), ...(symbols.length ? SYMBOL_KEYS : [])]);
    const used = [...this.sources.values(), this.symbol, ...this.twins.map((each) => each.index)];
    this.unread = this.titles.filter((title, index) => title && !used.includes(index));
    return this;
  }

  /** Beside a column that fits, a `Type` of `OPT` is no call or put. */
  #withoutNamesakes(found) {
    const fitting = found.filter(({ key, index }) => key === "type" && this.below.some(({ cells }) => isOptionType(cells[index])));
    return found.filter((each) => each.key !== "type" || !fitting.length || fitting.includes(each));
  }

  /** The columns that a book needs, and that it lacks. */
  get absent() {
    const { keys } = this;
    const needed = ["class", "expiry", ...(keys.has("type") || keys.has("strike") ? ["type", "strike"] : [])];
    return [...needed, ...(keys.has("long") && keys.has("short") ? [] : ["quantity"])].filter((key) => !keys.has(key));
  }
}

/** A header may take two rows: `Net` over `Position`, or `Strike` over nothing. */
function meaningsUnder(above, cell) {
  if (above.length < 20 && isOfAnotherDay(above) && !hasDigit(above.replaceAll("-1", ""))) return [];
  const titles = above && cell !== above ? [cell || above, `${above} ${cell}`] : [cell];
  return titles.map(meanings).find((each) => each.length) ?? [];
}

/** Whether it has calls and puts side by side. */
function isChain(cells, found, symbols) {
  const strikes = found.filter((each) => each.key === "strike").map((each) => each.index);
  if (!strikes.length) return false;
  if (["call", "put"].every((side) => found.some((each) => each.side === side))) return true;
  if (strikes.length > 1 || found.filter((each) => each.key === "type").length === 1) return false;
  const [left, right] = [cells.slice(0, strikes[0]), cells.slice(strikes[0])].map((part) => part.map(squashed).filter(Boolean));
  return left.some((title) => right.includes(title)) || new Set(symbols.map((index) => index > strikes[0])).size === 2;
}

/** The first of the items with the highest marks, which are compared in order. */
export function best(items, marksOf) {
  const lead = (one, other) => marksOf(one).map((mark, index) => mark - marksOf(other)[index]).find(Boolean) ?? 0;
  return items.reduce((first, each) => (lead(each, first) > 0 ? each : first));
}

/** The row that names most columns. */
export function findHeader(head) {
  const candidates = [];
  for (const at of head.keys()) {
    candidates.push(new Header(head, at));
    if (candidates.at(-2)?.isPlainlyOne) break;
  }
  const header = best(candidates, (each) => [each.score, each.score < 2 ? each.cells.filter(Boolean).length : 0]);
  const firstSymbol = head.findIndex(({ cells }) => cells.some(isSymbol));
  return (header.score < 2 && firstSymbol > 0 ? new Header(head, firstSymbol - 1) : header).layOut();
}
