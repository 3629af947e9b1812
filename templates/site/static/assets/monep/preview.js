// In `monep serve` only: the errors that keep the pages from being brought up to date.
import { element } from "./dom.js";
import problems from "./problems.js";

if (problems.length) {
  const text = ["Not up to date. Mend this and save:", ...problems].join("\n");
  document.querySelector("#content").prepend(element("pre", { class: "banner", role: "alert" }, text));
}
