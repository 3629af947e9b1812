// The twin of model/spelling.py, and of the units in model/currencies.py.
import spellings from "./spellings.js";

export const caseless = (text) => text.toUpperCase().toLowerCase();

/** `Prix d’exercice` as `prix d exercice`. */
export const folded = (text) => (caseless(text.normalize("NFKD").replace(/\p{M}/gu, "")).match(/[\p{L}\p{N}]+/gu) ?? []).join(" ");

/** One of the generator's tables. A Map, as any text may be looked up in it. */
export const table = (name) => new Map(Object.entries(spellings[name]));

/** One of the generator's patterns. */
export const pattern = (name, flags = "") => new RegExp(spellings.patterns[name], flags);

const SIGNS = table("currencies");

export function isUnitOf(unit, currency) {
  return (unit === "GBp" ? "GBX" : unit.toUpperCase()) === currency || (SIGNS.get(currency) ?? []).includes(unit.toLowerCase());
}

export const isUnit = (word) => [...SIGNS.keys()].some((currency) => isUnitOf(word, currency));

export function areOneUnit(first, second) {
  return first === second || [...SIGNS.keys(), first.toUpperCase()].some((code) => isUnitOf(first, code) && isUnitOf(second, code));
}
