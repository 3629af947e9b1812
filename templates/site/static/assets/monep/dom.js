// What the site's scripts share. Text always goes in as text, never as markup.

export const language = document.documentElement.lang;

export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Letters that are not a plain one with an accent. search.py has the same.
const PLAIN = { œ: "oe", æ: "ae", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ħ: "h", ŧ: "t", ß: "ss", ı: "i", "’": "'" };

/** Without case or accents. */
export function fold(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter).trim();
}

/** One spelling for `9,50` and `09.5`. */
export function plainNumber(text) {
  return text.replace(",", ".").replace(/^0+(?=\d)/, "").replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");
}

const days = new Intl.DateTimeFormat(language === "fr" ? "fr-FR" : "en-GB", { dateStyle: "long", timeZone: "UTC" });

export function day(iso) {
  const text = days.format(new Date(iso));
  return language === "fr" ? text.replace(/^1\s/, "1er ") : text;
}

export async function fetchJson(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response.json();
}

/** Keeps a choice in the address, so that it can be bookmarked and survives a change of language. */
export function remember(parameters) {
  const query = String(parameters);
  history.replaceState(null, "", location.pathname + (query && `?${query}`));
  dispatchEvent(new Event("remembered"));
}
