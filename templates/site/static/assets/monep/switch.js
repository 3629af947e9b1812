// The language switch keeps the query and the anchor as well as the page.
const link = document.querySelector(".switch");

function follow() {
  link.search = location.search;
  link.hash = location.hash;
}

follow();
addEventListener("hashchange", follow);
addEventListener("remembered", follow);
