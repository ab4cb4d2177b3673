// Searches ITEMS, from items.js, as the reader types. A page also takes its query from `?q=`.
"use strict";

const MOST_RESULTS = 100;
const box = document.querySelector("header input");
const results = document.querySelector(".results");
const article = document.querySelector("article");

// Lower is better: a word counts most as the name itself, and least in the summary.
function cost([name, module, code, , summary], words) {
  const lower = name.toLowerCase();
  let total = 0;
  for (const typed of words) {
    const word = typed.toLowerCase();
    const place = [
      name === typed,
      lower === word,
      lower.startsWith(word),
      lower.includes(word),
      module.toLowerCase().includes(word),
      code.toLowerCase().includes(word),
      summary.toLowerCase().includes(word),
    ].indexOf(true);
    if (place < 0) return Infinity;
    total += place;
  }
  return total;
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function row([, module, code, link, summary]) {
  const entry = element("a", element("code", code), element("small", module), element("p", summary));
  entry.href = link;
  return entry;
}

function search() {
  const words = box.value.split(/[\s.]+/).filter(Boolean);
  results.hidden = words.length === 0;
  article.hidden = !results.hidden;
  if (results.hidden) return results.replaceChildren();

  const found = ITEMS.map((item) => [cost(item, words), item]).filter(([it]) => it < Infinity);
  found.sort(([a], [b]) => a - b);
  const count = found.length === 1 ? "1 result" : `${found.length || "No"} results`;
  const note = found.length > MOST_RESULTS ? `, the best ${MOST_RESULTS} shown` : "";
  const rows = found.slice(0, MOST_RESULTS).map(([, item]) => row(item));
  results.replaceChildren(element("h1", count + note), ...rows);
  scrollTo(0, 0);
}

function leaveSearch() {
  box.value = "";
  search();
}

box.addEventListener("input", search);
// A result on this very page loads nothing, so the page has to be shown again first.
results.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link?.pathname === location.pathname) article.hidden = false;
  if (!article.hidden) setTimeout(leaveSearch);
  results.hidden = !article.hidden;
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") leaveSearch();
  if (event.key === "Enter" && event.target === box) results.querySelector("a")?.click();
  if (event.key === "/" && event.target !== box) {
    event.preventDefault();
    box.focus();
  }
});

const menu = document.querySelector("nav");
const current = menu.querySelector("[aria-current]");
if (current) menu.scrollTop = current.offsetTop - menu.clientHeight / 2;
box.value = new URLSearchParams(location.search).get("q") ?? "";
search();
