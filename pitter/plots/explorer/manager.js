// One change in which the reader chooses from each front, beside PITTER on the same draws.

// A difference in words.
function than(gap, unit) {
  if (gap === 0) return "the same";
  const size = Math.abs(gap);
  return `${size} ${unit}${size === 1 ? "" : "s"} ${gap > 0 ? "higher" : "lower"}`;
}

// Returns the functions that start the game with new settings, and that draw it again.
// The reader's workers get the training that PITTER gives, so both choose on the same performance
// matrix. With training of their own, a better choice could lose to PITTER by chance.
function manager(part, { firm, rules }, pause) {
  const svg = part(".front");
  const slider = part(".pick input");
  let settings, luck, mine, pitters, coming, costs, front, places;
  const over = () => mine.at(-1).t === settings.resistance_limits.length;

  function restart() {
    luck = drawLuck(generator(), firm, settings.resistance_limits.length);
    mine = [opening(luck, firm, rules)];
    pitters = [mine[0]];
    lookAhead();
  }

  // New settings mean a new game. If one was under way, say what became of it.
  function changeSettings(given) {
    if (String(Object.values(given)) === String(Object.values(settings ?? {}))) return;
    const t = mine?.at(-1).t;
    if (t) {
      part(".ended").textContent =
        `Changing the settings ended your game at step ${t}, and a new one has begun.`;
    }
    settings = given;
    restart();
  }

  // Find the front of the coming step, without taking that step.
  function lookAhead() {
    if (!over()) {
      coming = advance(pitters.at(-1), METHODS.PITTER, luck, settings, rules);
      costs = costNow(coming.C, mine.at(-1).tasks, settings);
      front = paretoFront(coming.P, costs);
      slider.max = front.length - 1;
      slider.value = nearestToIdeal(front);
    }
    draw();
  }

  function take(point) {
    part(".ended").textContent = "";
    mine.push({ t: coming.t, ...account(coming.P, costs, mine.at(-1).tasks, point.tasks) });
    pitters.push(coming);
    lookAhead();
  }

  function draw() {
    const picked = front[slider.value];
    const t = mine.at(-1).t;
    const totals = `performance ${whole(picked.performance)} at a cost of ${whole(picked.cost)} units`;
    places = showFront(svg, front, front[nearestToIdeal(front)], picked);
    part(".pick output").value = `${+slider.value + 1} of ${front.length}`;
    slider.setAttribute("aria-valuetext", totals);
    if (over()) {
      part(".chosen").textContent = verdict();
    } else {
      const moves = showMoves(
        part(".moves"),
        mine.at(-1).tasks,
        picked.tasks,
        firm.worker_names,
        firm.task_names,
      );
      const step = `Step ${t + 1} of ${settings.resistance_limits.length}`;
      part(".chosen").textContent =
        `${part(".ended").textContent} ${step}: your pick has ${totals}. ${moves}`;
    }
    slider.disabled = part(".take").disabled = part(".finish").disabled = over();
    part(".moves").parentNode.hidden = over();
    part(".back").disabled = t === 0;
    part(".until").textContent = `Points at t\u00a0=\u00a0${t}`;
    fillTable(part(".score"), [
      ["You", ...score(mine)],
      ["PITTER", ...score(pitters)],
    ]);
  }

  // Performance now, then performance, cost and moves summed over the steps taken.
  function score(steps) {
    const sums = ["performance", "cost", "moves"].map((key) =>
      sum(steps.slice(1).map((step) => step[key])),
    );
    return [steps.at(-1).performance, ...sums].map((value) => whole(value));
  }

  function verdict() {
    const [end, performance, cost] = score(mine).map((value, i) => value - score(pitters)[i]);
    const trade = " Neither of you wins on both goals: it depends on what a point is worth.";
    return (
      `The change is over. Beside PITTER's, your performance at the end is ${than(end, "point")}. ` +
      `Over all steps it is ${than(performance, "point")}, and your cost is ${than(cost, "unit")}.` +
      (performance * cost > 0 ? trade : "")
    );
  }

  // A button that has just been disabled must hand the keyboard's focus on.
  function button(selector, action) {
    part(selector).addEventListener("click", async () => {
      await action();
      if (part(selector).disabled) part(over() ? ".again" : ".take").focus();
    });
  }

  button(".take", () => take(front[slider.value]));
  button(".again", () => {
    part(".ended").textContent = "";
    restart();
  });
  button(".back", () => {
    mine.pop();
    pitters.pop();
    lookAhead();
  });
  button(".finish", async () => {
    for (const game = mine; game === mine && !over(); await pause()) {
      slider.value = nearestToIdeal(front);
      take(front[slider.value]);
    }
  });
  slider.addEventListener("input", draw);
  svg.addEventListener("click", (event) => {
    if (over()) return;
    const { left, top } = pointed(event, svg);
    const distances = places.map(([x, y]) => Math.hypot(x - left, y - top));
    slider.value = distances.indexOf(Math.min(...distances));
    draw();
  });
  return { changeSettings, draw };
}
