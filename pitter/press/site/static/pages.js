// What the theme's own scripts leave undone: search, links, printing, and two things on a phone.

const UNQUOTED = `details.hide, details.solution, .quiz details, div.live, div.math,
  .print-only, .onlyprint, .exhibit-files, .bd-header-article`;
const SCROLLING = ".scrolls, .pst-scrollable-table-container, .output.text_html, div.math";
const PAPER = 640; // pixels between the margins of an upright page

function tuneSearch() {
  if (typeof Search === "undefined") return;

  // A snippet quotes no folded code, and gives away no answer.
  const toText = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll(UNQUOTED).forEach((part) => part.remove());
    return toText(page.documentElement.outerHTML, anchor);
  };

  // Sphinx scores "Table 9" at 100 if just that was asked for, and names only its chapter.
  Scorer.score = (result) => {
    const [, chapter, anchor, , score] = result;
    const item = anchor.match(/^#paper-(\w)(\w+)-(\d+)$/);
    if (!item) return score;
    result[1] = `${item[1].toUpperCase()}${item[2]} ${item[3]}`;
    result[3] = `the paper's, in ${chapter}`;
    return score === 100 ? score : 0;
  };
}

// Mark each table or formula for as long as it is wider than its box.
function markWhatScrolls() {
  for (const box of document.querySelectorAll(SCROLLING)) {
    const mark = () => box.classList.toggle("hides-more", box.scrollWidth > box.clientWidth + 1);
    const observer = new ResizeObserver(() => requestAnimationFrame(mark));
    [box, ...box.children].forEach((part) => observer.observe(part));
  }
}

// A link within the page loads no new one, so its drawer would stay over the text.
function closeDrawers() {
  for (const drawer of document.querySelectorAll("dialog")) {
    drawer.addEventListener("click", (event) => event.target.closest("a") && drawer.close());
  }
}

// Formulas, fonts and editors arrive after the browser has gone to a link's item, and push it
// away. So it is held in view until the reader first does something.
function holdTarget() {
  const target = document.getElementById(location.hash.slice(1));
  const [visit] = performance.getEntriesByType("navigation");
  if (!target || visit?.type !== "navigate") return; // Back and Reload keep the reader's place
  const observer = new ResizeObserver(() => target.scrollIntoView({ behavior: "instant" }));
  observer.observe(target.closest("article") ?? target);
  for (const act of ["wheel", "keydown", "pointerdown", "hashchange"]) {
    addEventListener(act, () => observer.disconnect(), { once: true, passive: true });
  }
}

// Paper is white and does not scroll.
function preparePrint() {
  const root = document.documentElement;
  const theme = root.dataset.theme;
  root.dataset.theme = "light";
  addEventListener("afterprint", () => (root.dataset.theme = theme), { once: true });
  root.classList.add("measuring"); // tables behind a tab are printed too
  for (const table of document.querySelectorAll("article table")) {
    table.style.setProperty("--fit", Math.min(PAPER / table.offsetWidth, 1));
  }
  root.classList.remove("measuring");
}

addEventListener("beforeprint", preparePrint);
for (const task of [tuneSearch, markWhatScrolls, closeDrawers, holdTarget]) {
  document.addEventListener("DOMContentLoaded", task);
}
