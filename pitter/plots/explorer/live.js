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

function start(data) {
  const { firm, rules, defaults, highest } = data;
  const root = wake("live");
  const part = (selector) => root.querySelector(selector);
  const ownsAddress = !root.closest(".jp-Cell") && /^(https?|file):/.test(location.href);
  let settings;
  let runs = [];
  let running = false;
  let addressTimer;
  if (firm.cost) firm.cost = cells(firm.cost, (cost) => cost ?? Infinity); // JSON has no infinity

  function drawCurves() {
    if (!runs.length) return;
    showCurves(root, summary(runs), data.styles, { up: "Total performance (points)", decimals: 0 });
    part(".tally").textContent = `Means of ${runs.length} of ${REPETITIONS} repetitions.`;
  }

  // Add repetitions until there are enough, and begin again whenever the settings have changed.
  async function sharpen() {
    let used, uniform, found;
    running = true;
    part(".tally").setAttribute("aria-busy", true);
    while (used !== settings || found.length < REPETITIONS) {
      if (used !== settings) [used, uniform, found] = [settings, generator(), []];
      const luck = drawLuck(uniform, firm, used.resistance_limits.length);
      found.push(await repetition(luck, firm, used, rules));
      runs = found;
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

  function update(changes) {
    settings = { ...settings, ...changes };
    for (const name of SLIDERS) {
      const input = part(`input[name=${name}]`);
      input.value = input.parentNode.querySelector("output").value = settings[name];
    }
    drawEditor(settings.resistance_limits);
    part(".command").textContent = toCommand(settings, data.command);
    part(".notice").textContent = "";
    clearTimeout(addressTimer); // browsers limit how often an address may change
    const store = () =>
      history.replaceState(history.state, "", toAddress(location.href, settings, defaults));
    if (ownsAddress) addressTimer = setTimeout(store, 200);
    try {
      game.restart(settings);
      if (!running) sharpen().catch(giveUp);
    } catch (error) {
      giveUp(error);
    }
  }

  const game = manager(part, data, pause);
  const drawEditor = curveEditor(part(".editor"), highest.resistance_limits, (limits) =>
    update({ resistance_limits: limits }),
  );
  for (const name of SLIDERS) {
    const input = part(`input[name=${name}]`);
    input.max = highest[name];
    input.addEventListener("input", () => update({ [name]: input.valueAsNumber }));
  }
  part(".reset").addEventListener("click", () => update(defaults));
  part(".address").hidden = !ownsAddress;
  part(".files").hidden = !data.command.includes("-p firm own");

  const asked = ownsAddress ? fromAddress(location.href, defaults, highest) : defaults;
  update(asked ?? defaults);
  if (!asked)
    part(".notice").textContent ||=
      "The settings in the address cannot be used, so these are the defaults.";
  new ResizeObserver(() => {
    if (part(".view").hidden) return;
    drawEditor(settings.resistance_limits);
    drawCurves();
    game.draw();
  }).observe(part(".editor"));
}
