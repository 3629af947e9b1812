// Keeps the rows of a class's page that have a given strike.
import { language, plainNumber, remember } from "./dom.js";

const form = document.querySelector("#strike-filter");
const status = document.querySelector("#strike-status");
const input = form.elements.strike;
const printed = (cell) => plainNumber(cell.textContent.replace(language === "fr" ? /\s/g : /,/g, ""));

function show() {
  const wanted = plainNumber(input.value.replace(/\s/g, ""));
  remember(new URLSearchParams(wanted ? { strike: input.value.trim() } : {}));
  let found = false;
  for (const table of document.querySelectorAll(".trace")) {
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const marks = [...row.cells].map((cell) => cell.classList.toggle("found", printed(cell) === wanted));
      row.hidden = Boolean(wanted) && !marks.includes(true);
    }
    const hasAny = rows.some((row) => !row.hidden);
    table.parentElement.hidden = !hasAny;
    if (wanted && hasAny) table.closest("details")?.setAttribute("open", "");
    found ||= hasAny;
  }
  status.textContent = found ? "" : status.dataset.none;
}

form.hidden = false;
form.addEventListener("input", show);
form.addEventListener("submit", (event) => event.preventDefault());
input.value = new URLSearchParams(location.search).get("strike") ?? "";
if (input.value) show();
