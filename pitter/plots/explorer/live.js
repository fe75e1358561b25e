// The live view: it repeats the change with the reader's settings, and draws as it goes.

const REPETITIONS = 100;
const SLICE = 15; // milliseconds of work, after which the page gets a turn

let lastPause = 0;
async function pause() {
  if (performance.now() - lastPause < SLICE) return;
  await new Promise((resume) => setTimeout(resume));
  lastPause = performance.now();
}

// One repetition: each method's totals by t, all from one start and the same draws.
async function repetition(luck, firm, settings, rules) {
  const start = opening(luck, firm, rules);
  const run = {};
  for (const [name, method] of Object.entries(METHODS)) {
    run[name] = [];
    for (const { performance, cost } of change(start, method, luck, settings, rules)) {
      run[name].push({ performance, cost });
      await pause();
    }
  }
  return run;
}

function quantile(values, share) {
  const sorted = [...values].sort((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  const above = sorted[Math.ceil(place)];
  return below + (above - below) * (place % 1);
}

// Each method's mean curve, the band that holds the middle 90% of repetitions, and its cost.
function summary(runs) {
  const curves = {};
  for (const name in METHODS) {
    const byStep = runs[0][name].map((_, t) => runs.map((run) => run[name][t].performance));
    curves[name] = {
      performance: byStep.map(mean),
      low: byStep.map((values) => quantile(values, 0.05)),
      high: byStep.map((values) => quantile(values, 0.95)),
      cost: mean(runs.flatMap((run) => run[name].slice(1).map((step) => step.cost))),
    };
  }
  return curves;
}

// Some settings, with the repetitions made so far. Every experiment meets the same draws.
const experiment = (settings) => ({ settings, uniform: generator(), runs: [] });

// The ends of the axis. It starts at zero and with room to spare, and grows only if it must.
function widened([low, high], values) {
  const [least, most] = [Math.min(...values, 0), Math.max(...values, 0)];
  const span = most - least;
  return [least < low ? least - span / 10 : low, most > high ? most + span / (high ? 5 : 2.5) : high];
}

function start(data) {
  const { firm, rules, defaults, highest } = data;
  const root = wake("live");
  const part = (selector) => root.querySelector(selector);
  const ownsAddress = !root.closest(".jp-Cell") && /^(https?|file):/.test(location.href);
  const asked = () => (ownsAddress ? fromAddress(location.href, defaults, highest) : defaults);
  const usual = experiment(defaults);
  let now; // the experiment on show
  let before; // the one whose curves are the ghosts
  let lastControl; // the ghosts stay put while one control is being moved
  let extent = [0, 0];
  let running = false;
  let addressTimer;
  if (firm.cost) firm.cost = cells(firm.cost, (cost) => cost ?? Infinity); // JSON has no infinity

  // Curves and ghosts rest on the same repetitions, so they differ only by their settings.
  const ready = () => Math.min(now.runs.length, (before ?? now).runs.length);

  function drawCurves() {
    const count = ready();
    part(".tally").textContent = count
      ? `Means of ${count} of ${REPETITIONS} repetitions.`
      : `Computing ${REPETITIONS} repetitions…`;
    if (!count) return;
    const [curves, ghosts] = [now, before].map((one) => one && summary(one.runs.slice(0, count)));
    extent = widened(extent, [...heights(curves), ...heights(ghosts ?? {})]);
    const options = { up: "Total performance (points)", decimals: 0, extent, ghosts };
    showCurves(root, curves, data.styles, options);
  }

  // Add repetitions to whichever experiment has fewer, until both have enough.
  async function sharpen() {
    running = true;
    part(".tally").setAttribute("aria-busy", true);
    while (ready() < REPETITIONS) {
      const { settings, uniform, runs } = now.runs.length === ready() ? now : before;
      const luck = drawLuck(uniform, firm, settings.resistance_limits.length);
      runs.push(await repetition(luck, firm, settings, rules));
      drawCurves();
    }
    part(".tally").setAttribute("aria-busy", false);
    running = false;
  }

  function giveUp(error) {
    if (!(error instanceof RangeError)) throw error;
    part(".view").hidden = true;
    part(".notice").textContent = `This firm cannot be run in the browser: ${error.message}.`;
  }

  // Show an experiment, over the ghosts of another. `question` is the one that it answers, if any.
  function show(shown, ghost, question) {
    [now, before, lastControl] = [shown, ghost, null];
    const { settings } = now;
    for (const name of SLIDERS) {
      const input = part(`input[name=${name}]`);
      input.value = input.parentNode.querySelector("output").value = settings[name];
    }
    drawEditor(settings.resistance_limits);
    markQuestion(question);
    part(".command").textContent = toCommand(settings, data.command);
    part(".notice").textContent = "";
    clearTimeout(addressTimer); // browsers limit how often an address may change
    const store = () =>
      history.replaceState(history.state, "", toAddress(location.href, settings, defaults));
    if (ownsAddress) addressTimer = setTimeout(store, 200);
    try {
      game.changeSettings(settings);
      drawCurves();
      if (!running) sharpen().catch(giveUp);
    } catch (error) {
      giveUp(error);
    }
  }

  function adjust(control, value) {
    const ghost = control === lastControl ? before : now;
    show(experiment({ ...now.settings, [control]: value }), ghost);
    lastControl = control;
  }

  const game = manager(part, data, pause);
  const markQuestion = questionButtons(part, data.questions, (question) =>
    show(experiment({ ...defaults, ...question.changes }), usual, question),
  );
  const limits = [defaults, asked() ?? defaults].flatMap((one) => one.resistance_limits);
  const drawEditor = curveEditor(part(".editor"), limits, highest.resistance_limits, (changed) =>
    adjust("resistance_limits", changed),
  );
  for (const name of SLIDERS) {
    const input = part(`input[name=${name}]`);
    input.max = highest[name];
    input.addEventListener("input", () => adjust(name, input.valueAsNumber));
  }
  root.addEventListener("pointerdown", () => (lastControl = null)); // each drag is a new change
  part(".reset").addEventListener("click", () => {
    extent = [0, 0];
    show(usual);
  });
  part(".address").hidden = !ownsAddress;
  part(".files").hidden = !data.command.includes("-p firm own");

  // Show what the address asks for: at first, and after Back or Forward.
  function followAddress() {
    const settings = asked() ?? defaults;
    const same = (one) => JSON.stringify(one?.settings) === JSON.stringify(settings);
    if (!same(now)) show(same(usual) ? usual : experiment(settings));
    if (!asked())
      part(".notice").textContent ||=
        "The settings in the address cannot be used, so these are the defaults.";
  }

  followAddress();
  if (ownsAddress) addEventListener("popstate", followAddress);
  new ResizeObserver(() => {
    if (part(".view").hidden) return;
    drawEditor(now.settings.resistance_limits);
    drawCurves();
    game.draw();
  }).observe(part(".editor"));
}
