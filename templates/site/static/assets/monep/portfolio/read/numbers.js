// Numbers as people type them, read exactly or refused: the twin of model/numbers.py, and of a book's model/fields.py.
import { exact } from "../exact.js";
import { Fault } from "../fault.js";
import { isUnitOf } from "../spelling.js";
import spellings from "../spellings.js";

const WITH_UNIT = /^([^\d\s.,+-]*) ?([+-]?[\d.,][\d.,' ]*?) ?([^\d\s.,]*)$/;
const GROUPED = /^(?:[1-9]\d{0,2}([ '.,])\d{3}(?:\1\d{3})*|[1-9]\d?(,)(?:\d\d,)+\d{3})$/;
export const EITHER_WAY = /^[1-9]\d{0,2}([.,])\d{3}$/;

/** For a number whose one separator, before three digits, may mark decimals or thousands. */
export function ambiguity(text) {
  const small = text.replace(/[.,]?0*$/, "");
  return new Fault("ambiguous_number", { text, small: small === text ? `${small}0` : small, large: text.replace(/[.,]/, "") });
}

/** With a decimal point and no grouping. */
function digitsOf(text) {
  if (EITHER_WAY.exec(text)?.[1] === ",") throw ambiguity(text);
  const parts = text.split(text.lastIndexOf(",") > text.lastIndexOf(".") ? "," : ".");
  const [grouped, decimals] = parts.length === 2 ? parts : [text, ""];
  const groups = GROUPED.exec(grouped);
  const whole = groups ? grouped.replaceAll(groups[1] ?? groups[2], "") : grouped;
  if (!/^\d+$/.test(whole + decimals)) return null;
  return decimals ? `${whole || 0}.${decimals}` : whole;
}

/** A number and the unit beside it, if any: `28,60 €` gives 28.60 and `€`. */
export function parseQuantity(text) {
  const tidy = text.replaceAll("−", "-").replaceAll("’", "'").trim().replace(/\s+/g, " ");
  const most = spellings.limits.digits;
  if (tidy.length > 4 * most || tidy.replace(/\D/g, "").length > most || /\d\.?[eE][+-]?\d/.test(tidy)) throw new Fault("in_full", { text });
  const [, before, figure, after] = WITH_UNIT.exec(tidy) ?? [];
  const digits = figure && !(before && after) && digitsOf(figure.replace(/^[+-]/, ""));
  if (!digits) throw new Fault("not_a_number", { text });
  return { number: exact((figure.startsWith("-") ? "-" : "") + digits), unit: before || after };
}

function plainNumber(text, currency = null) {
  const { number, unit } = parseQuantity(text);
  if (unit && !currency) throw new Fault("not_a_number", { text });
  if (unit && !isUnitOf(unit, currency)) throw new Fault("other_currency", { text, currency });
  return number;
}

function aboveZero(text, currency) {
  const number = plainNumber(text, currency);
  if (number.top <= 0n) throw new Fault("not_above_zero", { text });
  return number;
}

export const parseStrike = (text, currency) => aboveZero(text, currency).trimmed(2);

/** An adjustment leaves lots of 102.439, and of 1005 far more often than of 1.005. */
export function parseLot(text) {
  if (/^([1-9]\.\d{3}|[1-9]\d\.\d\d0|[1-9]\d\d\.000)$/.test(text)) throw ambiguity(text);
  return aboveZero(text);
}

export function parseCount(text) {
  if (EITHER_WAY.test(text)) throw new Fault("ambiguous_count", { text });
  const number = plainNumber(text);
  if (!number.isWhole || number.top < 0n) throw new Fault("not_whole", { text });
  return number.top;
}

export const parseContracts = (text) => parseCount(text.replace(/^-?−?/, "")) * (/^[-−]/.test(text) ? -1n : 1n);
