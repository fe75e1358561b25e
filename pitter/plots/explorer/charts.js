// The pictures and tables that all views share. They take the page's own text colour.

const SHAPES = { o: "●", s: "■", "^": "▲", D: "◆" };
const MARGIN = { left: 62, right: 14, top: 12, bottom: 40 };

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
function axes(svg, xs, ys, across, up) {
  const right = (svg.clientWidth || 600) - MARGIN.right;
  const bottom = svg.getAttribute("height") - MARGIN.bottom;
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
        label(40, y.at(t), short(t)),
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

// A picture and a table of each method's mean `performance` by t and its `cost` a step.
// A method with `low` and `high` gets a band. The scale also covers the values in `extent`.
function showCurves(root, curves, styles, { up, decimals, extent = [] }) {
  const svg = root.querySelector(".curves");
  const all = Object.values(curves);
  const heights = all.flatMap(({ performance, low = [], high = [] }) => [
    ...performance,
    ...low,
    ...high,
  ]);
  const times = [...all[0].performance.keys()];
  const every = Math.ceil(times.length / 20);
  const { x, y, grid } = axes(svg, times, [...heights, ...extent], "Time step t", up);
  const points = (values) => values.map((value, t) => `${x.at(t)},${y.at(value)}`);
  const rows = [];
  const key = [];
  let picture = "";
  for (const [name, { performance, cost, low, high }] of Object.entries(curves)) {
    const [colour, marker] = styles[name];
    const shape = SHAPES[marker];
    picture += `<g style="color: ${colour}" class="method">`;
    if (low) picture += `<polygon class="band" points="${points(low)} ${points(high).reverse()}"/>`;
    picture += `<polyline points="${points(performance)}"/>`;
    picture += performance
      .map((value, t) => (t % every ? "" : label(x.at(t), y.at(value), shape)))
      .join("");
    picture += "</g>";
    key.push(
      `<span><span class="method" style="color: ${colour}" aria-hidden="true">${shape}</span> ${name}</span>`,
    );
    const numbers = [Math.min(...performance), performance.at(-1), cost];
    const [trough, end, spent] = numbers.map((value) => whole(value, decimals));
    rows.push([name, trough, recovery(performance), end, spent]);
  }
  svg.innerHTML = grid + picture;
  root.querySelector(".methods").innerHTML = key.join(" ");
  fillTable(root.querySelector(".values"), rows);
}

// When a curve is first back at its start after its trough.
function recovery(curve) {
  const lowest = curve.indexOf(Math.min(...curve));
  if (lowest === 0) return "no dip";
  const back = curve.findIndex((value, t) => t > lowest && value >= curve[0]);
  return back < 0 ? "never" : back;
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
