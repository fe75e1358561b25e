// The picture of a race: the reader's mean curve beside PITTER's and that of doing nothing.

function raceChart(curves, width) {
  const LOOKS = { "your rules": "yours", PITTER: "pitter", CCMM: "nothing" };
  const words = (name) => (name === "CCMM" ? "do nothing" : name);
  const [left, right, top, bottom] = [46, width - 76, 26, 240];
  const values = Object.values(curves).flat();
  const last = curves.PITTER.length - 1;

  // Round numbers that cover the values in about five steps
  const rough = (Math.max(...values) - Math.min(...values) || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const low = Math.floor(Math.min(...values) / step);
  const high = Math.max(Math.ceil(Math.max(...values) / step), low + 1);
  const x = (t) => left + ((right - left) * t) / last;
  const y = (value) => bottom - ((bottom - top) * (value / step - low)) / (high - low);
  const text = (at, down, content, anchor = "start", look = "") =>
    `<text x="${at}" y="${down}" text-anchor="${anchor}" class="${look}">${content}</text>`;

  let parts = text(0, 13, "Mean total performance (points)");
  parts += text(x(last / 2), bottom + 36, "Time step t", "middle");
  for (let tick = low; tick <= high; tick++) {
    const level = y(tick * step);
    parts += `<path class="grid" d="M${left} ${level}H${right}"/>`;
    parts += text(left - 5, level + 4, Number((tick * step).toPrecision(10)), "end");
  }
  for (let t = 0; t <= last; t += Math.ceil(last / 5)) parts += text(x(t), bottom + 18, t, "middle");

  let free = 0; // the height from which a line's name is clear of the one above it
  const names = Object.keys(LOOKS).sort((a, b) => curves[b][last] - curves[a][last]);
  for (const name of names) {
    const points = curves[name].map((value, t) => `${x(t)},${y(Number(value))}`).join(" ");
    free = Math.max(y(curves[name][last]) + 4, free + 15);
    parts += `<polyline class="${LOOKS[name]}" points="${points}"/>`;
    parts += text(right + 5, free, words(name), "start", LOOKS[name]);
  }
  const told = names.map((name) => {
    const [lowest, end] = [Math.min(...curves[name]), curves[name][last]].map(Math.round);
    return `${words(name)}: lowest ${lowest}, at the end ${end}`;
  });
  const label = `Mean performance over time. ${told.join("; ")}.`;
  return `<svg role="img" aria-label="${label}" viewBox="0 0 ${width} ${bottom + 42}">${parts}</svg>`;
}
