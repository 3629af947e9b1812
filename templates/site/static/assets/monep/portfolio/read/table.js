// Delimited text as a table under its header: the twin of read/table.py.
import { Fault } from "../fault.js";
import spellings from "../spellings.js";
import { bodyOf } from "./body.js";
import { linesOf, rowsOf } from "./cells.js";
import { best, findHeader } from "./header.js";
import { nearlyNamed } from "./titles.js";
import { falseTotals } from "./totals.js";
import { Values } from "./values.js";

const DELIMITERS = [";", "\t", ",", "|"];
const { limits } = spellings;

/** The delimiter that gives the best header. */
function chosen(lines) {
  const first = lines.slice(0, 10 * limits.title_rows);
  const present = DELIMITERS.filter((each) => first.some((line) => line.includes(each)));
  const trials = (present.length ? present : [","]).flatMap((delimiter) => {
    const rows = rowsOf(first, delimiter, false).slice(0, limits.title_rows);
    const head = rows.map(({ line, cells }) => ({ line, cells: cells.slice(0, limits.columns + 1) }));
    return head.length ? [{ delimiter, header: findHeader(head) }] : [];
  });
  if (!trials.length) throw new Fault("empty");
  return best(trials, ({ header }) => [-header.absent.length, header.score, header.cells.length]);
}

function check(header, delimiter) {
  const { line, absent } = header;
  if (header.cells.length > limits.columns) throw new Fault("too_wide", { limit: BigInt(limits.columns) }, line);
  if (header.isChain) throw new Fault("chain", {}, line);
  if (absent.length && header.score < 2) throw new Fault("no_header", { delimiter });
  if (absent.length) throw new Fault("absent_columns", { columns: absent }, line);
  for (const text of header.unread) {
    const key = nearlyNamed(text, header.keys);
    if (key) throw new Fault("misspelt", { text, columns: [key] }, line);
  }
}

/** Throws a `Fault` for the table as a whole. A row's is added to `faults`, and the row is left out. */
export function readTable(text, faults) {
  const lines = linesOf(text);
  const { delimiter, header } = chosen(lines);
  check(header, delimiter);
  const all = rowsOf(lines, delimiter, true);
  const body = bodyOf(all.filter((row) => row.line > header.line), header);
  if (body.entries.length > limits.rows) throw new Fault("too_long", { limit: BigInt(limits.rows) });
  if (!body.entries.length) throw new Fault("no_rows", {}, header.line);
  const values = new Values(header, body, delimiter);
  const rows = body.entries.flatMap((entry) => {
    const before = faults.length;
    const row = values.of(entry, faults);
    return faults.length > before ? [] : [{ ...row, line: entry.line }];
  });
  const skipped = [...all.filter((row) => row.line < header.line), ...body.skipped].map((row) => row.line);
  return { rows, skipped, unread: header.unread, falseTotals: falseTotals(body.entries, body.totals) };
}
