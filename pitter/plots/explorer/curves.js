// The picture and the table of each method's performance over time.

const SHAPES = { o: "●", s: "■", "^": "▲", D: "◆" };
const ROW = 15; // the height of a line of text, in pixels
const NARROW = 520; // in a narrower picture, a line's name takes two rows and loses its bracket

const heights = (curves) => Object.values(curves).flatMap((curve) => curve.performance);

// When a curve is first back at its start after its lowest point.
function recovery(curve) {
  const lowest = curve.indexOf(Math.min(...curve));
  if (lowest === 0) return "no dip";
  const back = curve.findIndex((value, t) => t > lowest && value >= curve[0]);
  return back < 0 ? "never" : back;
}

// The rows of text that name a line.
function nameRows(words, narrow) {
  if (!narrow) return [words];
  return words.replace(/ \(.*/, "").split(/(?<=,|and) /);
}

// The lines' names, each as near to its line's end as the others allow.
function endLabels(ends, left, bottom) {
  const sorted = [...ends].sort((a, b) => a.y - b.y);
  let free = 0;
  for (const end of sorted) {
    end.top = Math.max(end.y - (ROW * end.rows.length) / 2, free);
    free = end.top + ROW * end.rows.length + 3;
  }
  free = bottom;
  for (const end of sorted.reverse()) {
    end.top = Math.min(end.top, free - ROW * end.rows.length);
    free = end.top - 3;
  }
  const drawn = ({ rows, top, colour, shape }) =>
    `<g class="method" style="color: ${colour}">${label(left + 8, top + ROW / 2, shape)}</g>` +
    `<text class="name" y="${top - 3}">` +
    rows.map((row) => `<tspan x="${left + 17}" dy="${ROW}">${row}</tspan>`).join(" ") +
    "</text>";
  return ends.map(drawn).join("");
}

// Each method's mean `performance` by t, in a band if it has `low` and `high`. The curves in
// `ghosts` are drawn dashed behind them, and the scale also covers the values in `extent`.
function drawLines(svg, curves, styles, { up, extent, ghosts }) {
  const narrow = (svg.clientWidth || 600) < NARROW;
  const times = [...Object.values(curves)[0].performance.keys()];
  const every = Math.ceil(times.length / (narrow ? 8 : 20));
  const values = [...heights(curves), ...extent];
  const { x, y, grid } = axes(svg, times, values, "Time step t", up, narrow ? 100 : 205);
  const points = (line) => line.map((value, t) => `${x.at(t)},${y.at(value)}`);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const edge = (band) => points(band.map((value) => Math.min(Math.max(value, least), most)));
  const ends = [];
  let picture = "";
  for (const [name, { performance, low, high }] of Object.entries(curves)) {
    const [colour, marker, words] = styles[name];
    const shape = SHAPES[marker];
    picture += `<g style="color: ${colour}" class="method">`;
    if (low) picture += `<polygon class="band" points="${edge(low)} ${edge(high).reverse()}"/>`;
    if (ghosts) picture += `<polyline class="ghost" points="${points(ghosts[name].performance)}"/>`;
    picture += `<polyline class="line" points="${points(performance)}"/>`;
    picture += performance
      .slice(0, -1) // the last mark is beside the line's name
      .map((value, t) => (t % every ? "" : label(x.at(t), y.at(value), shape)))
      .join("");
    picture += "</g>";
    ends.push({ y: y.at(performance.at(-1)), rows: nameRows(words, narrow), colour, shape });
  }
  const bottom = svg.getAttribute("height") - ROW;
  svg.innerHTML = grid + picture + endLabels(ends, x.at(times.at(-1)), bottom);
}

// The picture, and a table that gives each value of the `ghosts` too, where it differs.
function showCurves(root, curves, styles, { up, decimals, extent = [], ghosts }) {
  drawLines(root.querySelector(".curves"), curves, styles, { up, extent, ghosts });
  const facts = ({ performance, cost }) => [
    whole(Math.min(...performance), decimals),
    recovery(performance),
    whole(performance.at(-1), decimals),
    whole(cost, decimals),
  ];
  const rows = Object.keys(curves).map((name) => {
    const before = facts((ghosts ?? curves)[name]);
    const values = facts(curves[name]).map((value, i) =>
      value === before[i] ? value : `${value} <small>was ${before[i]}</small>`,
    );
    return [styles[name][2], ...values];
  });
  fillTable(root.querySelector(".values"), rows);
}
