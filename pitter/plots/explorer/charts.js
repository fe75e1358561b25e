// Axes, tables and the picture of a front, which all views share. They take the page's own text colour.

const MARGIN = { left: 56, right: 14, top: 12, bottom: 40 };

const whole = (value, decimals = 0) => (+value.toFixed(decimals)).toFixed(decimals); // never "-0"
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const label = (x, y, words, more = "") =>
  `<text x="${x}" y="${y}" text-anchor="middle" dominant-baseline="central" ${more}>${words}</text>`;

// Find a view that is not running yet, and show it in place of the line about JavaScript.
function wake(kind) {
  const root = [...document.querySelectorAll(`.explorer.${kind}:not(.awake)`)].pop();
  root.classList.add("awake");
  root.querySelector(".asleep").remove();
  root.querySelector(".view").removeAttribute("style");
  // JupyterLab takes the arrow keys and Enter for itself, unless the focused control says not to.
  root.addEventListener("focusin", (event) => (event.target.dataset.lmSuppressShortcuts = "true"));
  return root;
}

// Round ticks that cover the values, and the maps between a value and its place in the picture.
function scale(values, from, to, room) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const span = Math.max(values.reduce((a, b) => Math.max(a, b)) - least, 4);
  const most = Math.max(Math.abs(to - from) / room, 2.5);
  const unit = 10 ** Math.max(Math.floor(Math.log10(span / most)), 0);
  const step = unit * [1, 2, 5, 10].find((times) => span / (unit * times) <= most);
  const low = least - span / 25;
  const slope = (to - from) / (span * 1.08);
  const ticks = [];
  for (let tick = Math.ceil(least / step) * step; tick <= least + span; tick += step)
    ticks.push(tick);
  return {
    ticks,
    at: (value) => from + (value - low) * slope,
    value: (at) => low + (at - from) / slope,
  };
}

// A grid for the values, in the picture's real pixels so that text keeps its size on a phone.
function axes(svg, xs, ys, across, up, room = MARGIN.right) {
  const right = (svg.clientWidth || 600) - room;
  const bottom = svg.getAttribute("height") - MARGIN.bottom;
  svg.setAttribute("viewBox", `0 0 ${right + room} ${bottom + MARGIN.bottom}`); // to shrink in print
  const x = scale(xs, MARGIN.left, right, 55);
  const y = scale(ys, bottom, MARGIN.top, 28);
  const short = (tick) =>
    Math.abs(tick) < 1e5
      ? tick + 0
      : tick.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 });
  const grid = [
    ...x.ticks.map(
      (t) =>
        `<path class="rule" d="M${x.at(t)} ${MARGIN.top}V${bottom}"/>` +
        label(x.at(t), bottom + 11, short(t)),
    ),
    ...y.ticks.map(
      (t) =>
        `<path class="rule" d="M${MARGIN.left} ${y.at(t)}H${right}"/>` +
        label(36, y.at(t), short(t)),
    ),
    label((MARGIN.left + right) / 2, bottom + 30, across),
    label(-(MARGIN.top + bottom) / 2, 8, up, 'transform="rotate(-90)"'),
  ];
  return { x, y, grid: grid.join("") };
}

// Where a pointer is within a picture.
function pointed(event, svg) {
  const box = svg.getBoundingClientRect();
  return { left: event.clientX - box.left, top: event.clientY - box.top };
}

// Fill a table's body; each row starts with its heading.
function fillTable(body, rows) {
  const row = ([name, ...values]) =>
    `<tr><th scope="row">${name}</th><td>${values.join("</td><td>")}</td></tr>`;
  body.innerHTML = rows.map(row).join("");
}

// A front with its ideal point, Equation 11's choice and, if there is one, the reader's pick.
// Returns each point's place in the picture.
function showFront(svg, front, chosen, picked) {
  const across = [...front, chosen].map((point) => point.performance);
  const up = [...front, chosen].map((point) => point.cost);
  const { x, y, grid } = axes(svg, across, up, "Total performance (points)", "Total cost (units)");
  const place = (point) => [x.at(point.performance), y.at(point.cost)];
  const circle = ([cx, cy], r, kind) => `<circle cx="${cx}" cy="${cy}" r="${r}" class="${kind}"/>`;
  const ideal = place({ performance: Math.max(...across), cost: Math.min(...up) });
  svg.innerHTML =
    grid +
    front.map((point) => circle(place(point), 3.5, "point")).join("") +
    `<path class="dashed" d="M${ideal}L${place(chosen)}"/>` +
    label(...ideal, "✚") +
    label(...place(chosen), "★", 'class="star"') +
    (picked ? circle(place(picked), 11, "ring") : "");
  return front.map(place);
}

// List who moves between two allocations, and return a sentence on how many do.
// The names are the user's own, so they go in as text.
function showMoves(list, before, after, workers = [], tasks = []) {
  const task = (j) => (j < 0 ? "no task" : (tasks[j] ?? `task ${j + 1}`));
  list.replaceChildren();
  after.forEach((j, i) => {
    if (j === before[i]) return;
    const item = list.appendChild(document.createElement("li"));
    item.textContent = `${workers[i] ?? `Worker ${i + 1}`}: from ${task(before[i])} to ${task(j)}`;
  });
  const count = after.filter((j, i) => j >= 0 && j !== before[i]).length;
  return ["Nobody moves.", "One worker moves."][count] ?? `${count} workers move.`;
}
