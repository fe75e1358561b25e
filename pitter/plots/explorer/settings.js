// The live view's settings: in the page's address, as a command, and in the controls.

const FRICTIONS = [
  "move_cost",
  "resistance_correlation",
  "training_decay",
  "training_forgetting",
  "resistance_healing",
];
const SLIDERS = ["training_factor", ...FRICTIONS];

// The settings that an address holds, or null if any of them cannot be used.
function fromAddress(address, defaults, highest) {
  const query = new URL(address).searchParams;
  const settings = { ...defaults };
  const number = (text) => (text.trim() === "" ? NaN : Number(text));
  for (const name of SLIDERS.filter((name) => query.has(name))) {
    settings[name] = number(query.get(name));
    if (!(settings[name] >= 0 && settings[name] <= highest[name])) return null;
  }
  if (query.has("resistance_limits")) {
    const limits = query
      .get("resistance_limits")
      .split(",")
      .map((text) => (text === "null" ? null : number(text)));
    const fit = limits.every((limit) => Math.abs(limit) <= highest.resistance_limits);
    if (!fit || limits.length !== defaults.resistance_limits.length) return null;
    settings.resistance_limits = limits;
  }
  return settings;
}

// An address with those settings that are not at their defaults.
function toAddress(address, settings, defaults) {
  const url = new URL(address);
  const text = (value) => [value].flat().map(String).join(",");
  for (const name in settings) {
    if (text(settings[name]) === text(defaults[name])) url.searchParams.delete(name);
    else url.searchParams.set(name, text(settings[name]));
  }
  url.search = url.search.replaceAll("%2C", ",");
  return url.href;
}

// The command that builds the book with these settings; `firm` holds its other parameters.
function toCommand(settings, firm) {
  const frictions = FRICTIONS.filter((name) => settings[name]).map(
    (name) => `${name}: ${settings[name]}`,
  );
  const parts = [
    "pitter build -p solver exact",
    ...firm,
    `-p training_factor ${settings.training_factor}`,
  ];
  parts.push(`-p resistance_limits "[${settings.resistance_limits.map(String).join(", ")}]"`);
  if (frictions.length) parts.push(`-p frictions "{${frictions.join(", ")}}"`);
  return parts.join(" ");
}

// A button for each question. It returns the function that marks one as asked, or none.
function questionButtons(part, questions, onAsk) {
  const buttons = questions.map((question) => {
    const button = part(".questions").appendChild(document.createElement("button"));
    button.type = "button";
    button.textContent = question.text;
    button.addEventListener("click", () => onAsk(question));
    return button;
  });
  part(".questions").hidden = part(".look").hidden = !questions.length;
  return (asked) => {
    buttons.forEach((button, i) => button.setAttribute("aria-pressed", questions[i] === asked));
    // The sentence keeps its height when it goes, or a slider would jump from under the pointer.
    part(".look").style.minHeight = asked ? "" : `${part(".look").offsetHeight}px`;
    part(".look").textContent = asked?.notice ?? "Choose a question, or use the controls below.";
  };
}

// The change curve, to be dragged or set with the arrow keys. It calls `onChange` with each new
// list of limits, and returns the function that draws one. If the `first` limits are all small, as
// with scores of 1 to 5, it works in tenths.
function curveEditor(svg, first, highest, onChange) {
  const deepest = Math.max(...first.map(Math.abs));
  const [reach, parts] = deepest > 0 && deepest < 5 ? [Math.ceil(deepest) + 1, 10] : [highest, 1];
  let limits;
  let x;
  let y;
  let column = 0;
  let byFinger;
  let dragging;

  function draw(shown) {
    let grid;
    limits = shown;
    ({ x, y, grid } = axes(
      svg,
      [1, limits.length],
      [-reach, reach],
      "Month",
      "Limit (points)",
    ));
    const places = limits.map((limit, t) => [x.at(t + 1), y.at(limit ?? 0)]);
    const radius = Math.max(Math.min(6, (x.at(1) - x.at(0)) / 2.5), 1);
    const handles = places.map(
      ([cx, cy], t) =>
        `<circle cx="${cx}" cy="${cy}" r="${radius}" class="${limits[t] === null ? "dash" : "handle"}"/>`,
    );
    const [cx, cy] = places[column];
    const value = limits[column] ?? "none";
    svg.innerHTML =
      `${grid}<polyline points="${places}"/>${handles.join("")}` +
      `<circle cx="${cx}" cy="${cy}" r="11" class="ring"/>` +
      label(cx, cy + (limits[column] > reach / 2 ? 22 : -22), value, 'font-weight="bold"');
    svg.setAttribute("aria-valuemin", -reach);
    svg.setAttribute("aria-valuemax", reach);
    svg.setAttribute("aria-valuenow", limits[column] ?? 0);
    svg.setAttribute("aria-valuetext", `${value} in month ${column + 1}`);
  }

  function select(t) {
    column = Math.min(Math.max(Math.round(t), 0), limits.length - 1);
    draw(limits);
  }

  function set(value) {
    const limit = Math.min(Math.max(Math.round(value * parts) / parts, -reach), reach);
    if (limit !== limits[column]) onChange(limits.map((old, t) => (t === column ? limit : old)));
  }

  // A finger drags only the ringed point, which a tap chooses. Anywhere else it scrolls the page.
  svg.addEventListener("pointerdown", (event) => {
    const { left, top } = pointed(event, svg);
    const fromRing = Math.hypot(left - x.at(column + 1), top - y.at(limits[column] ?? 0));
    byFinger = event.pointerType === "touch";
    dragging = !byFinger || fromRing < 22;
    svg.setPointerCapture(event.pointerId);
    if (!byFinger) select(x.value(left) - 1);
  });
  svg.addEventListener("touchmove", (event) => dragging && event.preventDefault());
  svg.addEventListener("pointermove", (event) => {
    if (dragging && svg.hasPointerCapture(event.pointerId)) set(y.value(pointed(event, svg).top));
  });
  svg.addEventListener("click", (event) => {
    if (byFinger) select(x.value(pointed(event, svg).left) - 1);
  });
  svg.addEventListener("keydown", (event) => {
    const sideways = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    const upwards = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
    if (event.altKey || !(sideways || upwards)) return;
    if (sideways) select(column + sideways);
    else set((limits[column] ?? 0) + upwards / parts);
    event.preventDefault();
  });
  return draw;
}
