// A row of a book as a holding: the twin of read/book.py.
import { Fault, attempt } from "../fault.js";
import { folded, table } from "../spelling.js";
import spellings from "../spellings.js";
import { parseDate, parseExpiry } from "./dates.js";
import { parseContracts, parseCount, parseLot, parseStrike } from "./numbers.js";

const TYPES = table("types");
const REQUIRED = ["class", "expiry", "quantity"];
// A change of direction could make a figure read backwards.
const CONTROL = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]/;

function parseCode(text) {
  if (text.length > spellings.limits.name || CONTROL.test(text)) throw new Fault("not_a_code");
  return text.normalize("NFC").replace(/[ \t\r\n\u2028\u2029]+/g, " ");
}

function parseType(text) {
  const type = TYPES.get(folded(text));
  if (!type) throw new Fault("not_a_type", { text });
  return type;
}

/** Null, with the reasons added to `faults`, if it cannot be read. `currency` is its class's, where that is known. */
export function holdingOf(row, { heldOn, dateOrder, currency }, faults) {
  const [{ line }, before] = [row, faults.length];
  const read = (column, parse) =>
    attempt(faults, { line, column }, () => {
      const text = row[column] ?? null;
      if (text === null && REQUIRED.includes(column)) throw new Fault("missing");
      return text === null ? null : parse(text.trim());
    });
  const withoutUnit = (text) => text.replace(/^[^\d.,+(−-]+|[^\d.,)]+$/g, "") || text;
  const holding = {
    line,
    code: read("class", parseCode),
    expiry: read("expiry", (text) => parseExpiry(text, dateOrder)),
    type: read("type", parseType),
    strike: read("strike", (text) => parseStrike(currency ? text : withoutUnit(text), currency)),
    quantity: read("quantity", parseContracts),
    lot: read("lot", parseLot),
    version: read("version", parseCount),
    heldOn: read("held_on", (text) => parseDate(text, dateOrder)) ?? heldOn,
  };
  if (faults.length > before) return null;
  if (!holding.heldOn) faults.push(new Fault("no_day", {}, line));
  else if (["call", "put"].includes(holding.type) !== (holding.strike !== null)) faults.push(new Fault("type_and_strike", {}, line));
  return faults.length > before ? null : holding;
}
