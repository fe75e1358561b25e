// The view of results that were computed when the book was built.

const LABELS = {
  factor: "Training factor",
  depth: "Resistance depth",
  size: "Workers",
  solver: "Solver",
};
const SOLVERS = { nsga2: "NSGA-II", pymoo: "NSGA-II (pymoo)", exact: "Exact" };

function addSlider(parent, name, values, first, onChange) {
  parent.insertAdjacentHTML(
    "beforeend",
    `<label>${name}: <output aria-hidden="true"></output>
    <input type="range" aria-label="${name}" min="0" max="${values.length - 1}"></label>`,
  );
  const [output, input] = parent.lastChild.children;
  const show = () => input.setAttribute("aria-valuetext", (output.value = values[input.value]));
  input.value = values.indexOf(first);
  show();
  input.addEventListener("input", () => {
    show();
    onChange(values[input.value]);
  });
}

function addButtons(parent, name, values, first, onChange) {
  const buttons = values.map(
    (value) =>
      `<button type="button" aria-pressed="${value === first}">${SOLVERS[value] ?? value}</button>`,
  );
  parent.insertAdjacentHTML(
    "beforeend",
    `<div role="group" aria-label="${name}">${name}<div class="buttons">${buttons.join("")}</div></div>`,
  );
  const all = parent.lastChild.querySelectorAll("button");
  all.forEach((button, i) =>
    button.addEventListener("click", () => {
      all.forEach((other) => other.setAttribute("aria-pressed", other === button));
      onChange(values[i]);
    }),
  );
}

function start(data) {
  const root = wake("stored");
  const part = (selector) => root.querySelector(selector);
  const names = Object.keys(LABELS).filter((name) => name in data.choices);
  const chosen = { ...data.start };
  const curvesAt = (choice) => data.curves[names.map((name) => choice[name]).join("|")];
  let t = 0;

  function drawCurves() {
    // One scale for every solver and training factor, so that the curves are seen to move.
    const others = ["solver", "factor"].flatMap((name) =>
      (data.choices[name] ?? []).map((value) => curvesAt({ ...chosen, [name]: value })),
    );
    const extent = others.flatMap(Object.values).flatMap((curve) => curve.performance);
    showCurves(root, curvesAt(chosen), data.styles, {
      up: "Performance per worker (points)",
      decimals: 1,
      extent,
    });
  }

  function drawStep() {
    if (!data.steps) return;
    const step = data.steps[t];
    const point = ([performance, cost]) => ({ performance, cost });
    showFront(part(".front"), step.front.map(point), point(step.chosen));
    const moves = showMoves(part(".moves"), data.steps[Math.max(t - 1, 0)].tasks, step.tasks);
    const [performance, cost] = step.chosen.map((value) => whole(value));
    part(".chosen").textContent =
      `At t = ${t}, performance is ${performance} and cost is ${cost}. ${moves}`;
  }

  for (const name of names) {
    const add = name === "solver" ? addButtons : addSlider;
    add(part(".controls"), LABELS[name], data.choices[name], chosen[name], (value) => {
      chosen[name] = value;
      drawCurves();
    });
  }
  if (data.steps) {
    part(".steps").hidden = false;
    addSlider(part(".clock"), "Time step", [...data.steps.keys()], 0, (value) => {
      t = value;
      drawStep();
    });
  }
  const draw = () => [drawCurves(), drawStep()];
  draw();
  new ResizeObserver(draw).observe(part(".curves"));
}
