// Looks positions up in the figures that the generator computed. The only arithmetic here is an amount times contracts.
import { element, fold, language, plainNumber } from "./dom.js";

const form = document.querySelector("#calculator");
const words = form.dataset;
const { rows, expiries, types, currency, money } = JSON.parse(document.querySelector("#figures").textContent);
const heads = [...form.querySelectorAll("th")].map((head) => head.textContent);
const integers = new Intl.NumberFormat(language === "fr" ? "fr-FR" : ({ INR: "en-IN", CHF: "en-CH" }[currency] ?? "en-GB"));
// Amounts are counted in the smallest unit that any of them has.
const decimalsOf = (text) => text?.split(".")[1]?.length ?? 0;
const decimals = Math.max(...new Set(rows.map((row) => decimalsOf(row.cash))));
const units = (text) => BigInt(text.replace(".", "") + "0".repeat(decimals - decimalsOf(text)));

const bare = (text) => fold(text).replace(/[^a-z0-9]/g, "");

function contracts(text) {
  const tidy = text.replace(/\s/g, "").replace("−", "-");
  return /^[+-]?\d{1,12}$/.test(tidy) ? BigInt(tidy) : null;
}

function cash(amount) {
  if (amount === 0n) return words.nothing;
  const [size, one] = [amount < 0n ? -amount : amount, 10n ** BigInt(decimals)];
  const rest = decimals ? (language === "fr" ? "," : ".") + String(size % one).padStart(decimals, "0") : "";
  return `${amount < 0n ? words.pay : words.receive} ${money.join(integers.format(size / one) + rest)}`;
}

function cells(line) {
  const separator = [/\t/, /;/].find((each) => each.test(line)) ?? (line.split(",").length > 4 ? /,/ : /\s+/);
  return line.trim().split(separator).map((cell) => cell.trim());
}

const typeOf = (text = "") => Object.keys(types).find((name) => types[name].map(bare).includes(bare(text)));

function pasted(line) {
  const [code, ...rest] = cells(line).filter(Boolean);
  const quantity = rest.pop();
  const strike = typeOf(rest.at(-1)) === "future" ? null : rest.pop();
  const kind = typeOf(rest.pop());
  if (!rest.length || !kind || !(strike === null || /^\d+([.,]\d+)?$/.test(strike))) return { name: line, fault: words.unreadable };
  const found = rows.filter(
    ({ key }) =>
      fold(key[0]) === fold(code) &&
      (!key[1] || expiries[key[1]].includes(bare(rest.join("")))) &&
      (key[2] ? key[2] === kind : kind !== "future") &&
      (!key[3] || plainNumber(key[3]) === plainNumber(strike)),
  );
  if (found.length !== 1) return { name: line, fault: found.length ? words.several : words.unknown };
  return position(found[0], contracts(quantity));
}

function position(row, quantity) {
  if (quantity === null) return { name: row.name, fault: words.quantity };
  return { ...row, quantity, amount: row.cash === null ? null : units(row.cash) * quantity };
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
  const amount = each.amount === null ? words[each.why] : element("b", {}, cash(each.amount));
  const signed = (count) => (count > 0n ? "+" : "") + integers.format(count);
  const after = each.contracts === 0 ? ` → ${words.over}` : each.contracts > 1 ? ` → ${signed(each.quantity * BigInt(each.contracts))}` : "";
  const values = [signed(each.quantity) + after, each.strike, each.lot + (each.delivers ? `, ${each.delivers}` : ""), amount];
  return element("tr", {}, name, ...values.map((value, index) => element("td", { "data-label": heads[index + 1] }, value)));
}

function show() {
  const lines = form.elements.positions.value.split("\n").filter((text) => text.trim());
  const positions = lines.length ? lines.map(pasted) : [chosen()];
  const body = form.querySelector("tbody");
  body.replaceChildren(...positions.map(line));
  const priced = positions.filter((each) => typeof each.amount === "bigint");
  if (positions.length > 1 && priced.length) {
    const total = cash(priced.reduce((sum, each) => sum + each.amount, 0n));
    const label = positions.every((each) => priced.includes(each) || ["none", "unadjusted"].includes(each.why)) ? words.total : words.partial;
    body.append(element("tr", {}, element("td", { colspan: 4 }, label), element("td", {}, element("b", {}, total))));
  }
  for (const name of ["series", "side", "quantity"]) form.elements[name].disabled = lines.length > 0;
}

for (const row of rows) form.elements.series.append(element("option", {}, row.name));
form.addEventListener("input", show);
form.addEventListener("submit", (event) => event.preventDefault());
form.hidden = false;
show();
