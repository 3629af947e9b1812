// Looks positions up in the figures that the generator computed. The only arithmetic here is cents times contracts.
import { element, fold, language } from "./dom.js";

const form = document.querySelector("#calculator");
const words = form.dataset;
const { rows, expiries, types, currency } = JSON.parse(document.querySelector("#figures").textContent);
const heads = [...form.querySelectorAll("th")].map((head) => head.textContent);
const integers = new Intl.NumberFormat(language === "fr" ? "fr-FR" : "en-GB");

const bare = (text) => fold(text).replace(/[^a-z0-9]/g, "");
/** `9,50` and `09.5` alike. */
const plainNumber = (text) => text.replace(",", ".").replace(/^0+(?=\d)/, "").replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");

function contracts(text) {
  const tidy = text.replace(/\s/g, "").replace("−", "-");
  return /^[+-]?\d{1,12}$/.test(tidy) ? BigInt(tidy) : null;
}

function cash(cents) {
  if (cents === 0n) return words.nothing;
  const size = cents < 0n ? -cents : cents;
  const digits = integers.format(size / 100n) + (language === "fr" ? "," : ".") + String(size % 100n).padStart(2, "0");
  const sign = { EUR: "€", GBP: "£" }[currency];
  const amount = sign && language === "en" ? sign + digits : `${digits}\u00a0${sign ?? currency.replace("GBX", "pence")}`;
  return `${cents < 0n ? words.pay : words.receive} ${amount}`;
}

function cells(line) {
  const separator = [/\t/, /;/].find((each) => each.test(line)) ?? (line.split(",").length > 4 ? /,/ : /\s+/);
  return line.trim().split(separator).map((cell) => cell.trim());
}

function pasted(line) {
  const [code, ...rest] = cells(line);
  const [type, strike, quantity] = rest.splice(-3);
  const kind = Object.keys(types).find((name) => types[name].map(bare).includes(bare(type ?? "")));
  if (!rest.length || !kind || !/^\d+([.,]\d+)?$/.test(strike)) return { name: line, fault: words.unreadable };
  const found = rows.filter(
    ({ key }) =>
      fold(key[0]) === fold(code) &&
      (!key[1] || (expiries[key[1]].includes(bare(rest.join(""))) && key[2] === kind)) &&
      (!key[3] || plainNumber(key[3]) === plainNumber(strike)),
  );
  if (found.length !== 1) return { name: line, fault: found.length ? words.several : words.unknown };
  return position(found[0], contracts(quantity));
}

function position(row, quantity) {
  if (quantity === null) return { name: row.name, fault: words.quantity };
  return { ...row, quantity, cents: row.cash === null ? null : BigInt(row.cash.replace(".", "")) * quantity };
}

function chosen() {
  const quantity = contracts(form.elements.quantity.value);
  const side = BigInt(form.elements.side.value);
  // A minus sign means short, whichever side is selected: it never turns a short position long.
  return position(rows[form.elements.series.selectedIndex], quantity === null || quantity < 0n ? quantity : quantity * side);
}

function line(each) {
  const name = element("td", { class: "what" }, each.name + (each.key && each.code !== each.key[0] ? ` → ${each.code}` : ""));
  if (each.fault) return element("tr", {}, name, element("td", { class: "fault", colspan: 4 }, each.fault));
  const amount = each.cents === null ? words[each.why] : element("b", {}, cash(each.cents));
  const values = [(each.quantity > 0n ? "+" : "") + integers.format(each.quantity), each.strike, each.lot, amount];
  return element("tr", {}, name, ...values.map((value, index) => element("td", { "data-label": heads[index + 1] }, value)));
}

function show() {
  const lines = form.elements.positions.value.split("\n").filter((text) => text.trim());
  const positions = lines.length ? lines.map(pasted) : [chosen()];
  const body = form.querySelector("tbody");
  body.replaceChildren(...positions.map(line));
  const priced = positions.filter((each) => typeof each.cents === "bigint");
  if (positions.length > 1 && priced.length) {
    const total = cash(priced.reduce((sum, each) => sum + each.cents, 0n));
    const label = priced.length === positions.length ? words.total : words.partial;
    body.append(element("tr", {}, element("td", { colspan: 4 }, label), element("td", {}, element("b", {}, total))));
  }
  for (const name of ["series", "side", "quantity"]) form.elements[name].disabled = lines.length > 0;
}

for (const row of rows) form.elements.series.append(element("option", {}, row.name));
form.addEventListener("input", show);
form.addEventListener("submit", (event) => event.preventDefault());
form.hidden = false;
show();
