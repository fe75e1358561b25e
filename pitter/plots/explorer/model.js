// The paper's model for a small firm: pitter/change.py again, in JavaScript.
// A matrix is a list of rows, one for each worker. `tasks` lists each worker's task, counted
// from 0, with -1 for a worker left over. A forbidden pair has an infinite cost.

const TINY = 1e-9; // totals this close are equal
const LONGEST_FRONT = 1000; // with more points than this, one step would hold up the page

const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const cells = (matrix, entry) => matrix.map((row, i) => row.map((value, j) => entry(value, i, j)));
const onTask = (matrix, tasks) => tasks.map((task, i) => (task < 0 ? 0 : matrix[i][task]));
const total = (matrix, tasks) => sum(onTask(matrix, tasks));

// ---- Chance

// Uniform numbers between 0 and 1 (Lehmer's generator). Each generator gives the same ones,
// so that two settings differ by the setting and not by luck.
function generator() {
  let state = 123456789;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

// All the chance in one repetition, before any setting has touched it.
function drawLuck(uniform, firm, steps) {
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const matrix = (draw) => list(firm.workers, () => list(firm.tasks, draw));
  return {
    performance: matrix(uniform),
    cost: matrix(uniform),
    start: matrix(uniform),
    steps: list(steps, () => ({
      person: list(firm.workers, normal),
      pair: matrix(normal),
      factor: matrix(uniform),
    })),
  };
}

// Turn a uniform draw into a symmetric triangular one.
const triangular = (u) => (u < 0.5 ? Math.sqrt(u / 2) : 1 - Math.sqrt((1 - u) / 2));

// Turn a normal draw into a uniform one: the normal distribution function, by its series.
function toUniform(z) {
  let series = 0;
  for (let term = z, k = 3; Math.abs(term) > 1e-17; term *= (z * z) / k, k += 2) series += term;
  return 0.5 + (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

// The resistance R and the training factor k of every pair, for one column of the change curve.
function drawStep(luck, column, settings, rules) {
  const limit = settings.resistance_limits[column] ?? (rules.dash_is_one ? 1 : 0);
  const parts = Math.max(Math.ceil(Math.abs(limit)), 1);
  const shared = settings.resistance_correlation;
  const { person, pair, factor } = luck.steps[column];
  const R = cells(pair, (own, i) => {
    const u = toUniform(Math.sqrt(shared) * person[i] + Math.sqrt(1 - shared) * own);
    if (rules.uniform_draws) return Math.floor(u * (parts + 1)) * (limit / parts);
    return limit * triangular(u);
  });
  return { R, k: cells(factor, (u) => settings.training_factor * triangular(u)) };
}

// ---- Step 5: the exact front, and the choice from it

// Merge a front with a second one whose points each gain one pair. Both are sorted by cost.
// Only the points that no other beats are kept.
function merge(front, shorter, task, gain, price) {
  const kept = [];
  let i = 0;
  let j = 0;
  let best = -Infinity;
  while (i < front.length || j < shorter.length) {
    let point;
    if (j === shorter.length || (i < front.length && front[i].cost <= shorter[j].cost + price)) {
      point = front[i++];
      if (point.performance <= best + TINY) continue;
    } else {
      const before = shorter[j++];
      if (before.performance + gain <= best + TINY) continue;
      point = { performance: before.performance + gain, cost: before.cost + price, task, before };
    }
    if (kept.length && point.cost <= kept[kept.length - 1].cost + TINY) kept.pop();
    kept.push(point);
    best = point.performance;
  }
  if (kept.length > LONGEST_FRONT) throw new RangeError("its fronts have too many points");
  return kept;
}

// Every non-dominated point, by rising cost. fronts[set] is the front of the first k workers on
// a set of k tasks, where bit j of `set` stands for task j. It follows from the sets with one
// task fewer, so ten workers need 1024 small fronts in place of 3,628,800 allocations.
function paretoFront(performance, cost) {
  const workers = cost.length;
  const tasks = cost[0].length;
  const size = Math.max(workers, tasks);
  const fronts = [[{ performance: 0, cost: 0, task: -1, before: null }]];
  const members = [0]; // how many tasks each set has
  for (let set = 1; set < 2 ** size; set++) {
    members[set] = members[set >> 1] + (set & 1);
    const worker = members[set] - 1;
    let front = [];
    for (let task = 0; task < size; task++) {
      if (!(set & (1 << task))) continue;
      const shorter = fronts[set - (1 << task)];
      if (worker >= workers || task >= tasks) {
        front = merge(front, shorter, -1, 0, 0); // a stand-in takes up whoever is left over
      } else if (cost[worker][task] < Infinity) {
        front = merge(front, shorter, task, performance[worker][task], cost[worker][task]);
      }
    }
    fronts[set] = front;
  }
  return fronts.at(-1).map((point) => {
    const chosen = [];
    for (let at = point; at.before; at = at.before) chosen.unshift(at.task);
    return { performance: point.performance, cost: point.cost, tasks: chosen.slice(0, workers) };
  });
}

// Equation 11: which point is nearest the ideal one. A tie goes to the higher performance.
function nearestToIdeal(front) {
  const best = front.at(-1).performance;
  const cheapest = front[0].cost;
  const distances = front.map((point) =>
    Math.hypot(best - point.performance, point.cost - cheapest),
  );
  const least = Math.min(...distances);
  return distances.findLastIndex((distance) => distance <= least + TINY);
}

function compromise(performance, cost) {
  const front = paretoFront(performance, cost);
  return front[nearestToIdeal(front)].tasks;
}

// What the Hungarian algorithm finds: if all allowed pairs are free, the front is that one point.
function highest(performance, cost) {
  return paretoFront(
    performance,
    cells(cost, (c) => (c === Infinity ? c : 0)),
  )[0].tasks;
}

const METHODS = {
  PITTER: { allocate: compromise, trains: true, late: true },
  CCMM: { allocate: (performance, cost, held) => held, trains: false, late: false },
  "NSGA-II": { allocate: compromise, trains: false, late: true },
  CoMoRe: { allocate: highest, trains: false, late: false },
};

// ---- One change

// Step 1: the firm's own performance and cost, or else drawn ones.
function matrices(luck, firm) {
  if (firm.performance) return { P: firm.performance, C: firm.cost };
  const [low, high] = firm.performance_range;
  const [cheap, dear] = firm.cost_range;
  return {
    P: cells(luck.performance, (u) => Math.floor(low + (high - low + 1) * u)),
    C: cells(luck.cost, (u) => Math.round(cheap + (dear - cheap) * triangular(u))),
  };
}

// Step 2: the firm at t = 0. Its allocation is given, or the compromise, or a random one.
function opening(luck, firm, rules) {
  const { P, C } = matrices(luck, firm);
  const chance = cells(luck.start, (u) => -u);
  const tasks = firm.start ?? (rules.optimised_start ? compromise(P, C) : highest(chance, C));
  const cumulative = list(firm.workers, () => 0);
  const none = cells(P, () => 0);
  const totals = { performance: total(P, tasks), cost: total(C, tasks), moves: 0 };
  return { t: 0, P, C, cumulative, taught: none, lost: none, tasks, ...totals };
}

// The costs, with a charge on every task but the one held.
const costNow = (C, held, settings) =>
  cells(C, (c, i, j) => (j === held[i] ? c : c + settings.move_cost));

// An allocation with its performance (Equation 3), its cost (Equation 4) and its moves.
function account(P, C, held, tasks) {
  const moves = tasks.filter((task, i) => task >= 0 && task !== held[i]).length;
  return { tasks, performance: total(P, tasks), cost: total(C, tasks), moves };
}

// Equation 10's performance P, after forgetting and healing. `taught` is what training has added to
// each pair so far, and `lost` what positive draws have taken. This step's share of each is spared.
function withTime(P, last, drawn, settings) {
  const { training_forgetting: forgetting, resistance_healing: healing } = settings;
  const lift = (i, j) => P[i][j] - (last.P[i][j] - drawn[i][j]);
  return {
    P: cells(P, (p, i, j) => p - forgetting * last.taught[i][j] + healing * last.lost[i][j]),
    taught: cells(last.taught, (points, i, j) => (1 - forgetting) * points + lift(i, j)),
    lost: cells(last.lost, (points, i, j) => (1 - healing) * points + Math.max(drawn[i][j], 0)),
  };
}

// Steps 3 to 6: from one step to the next.
function advance(last, method, luck, settings, rules) {
  const held = last.tasks;
  let P = last.P;
  let cumulative = last.cumulative.map((points) => points * (1 - settings.training_decay));
  let training = cells(P, () => 0);
  let drawn = training;

  // Step 6: cumulative training (Equation 9). The reading says when it is booked.
  function book(tasks) {
    cumulative = onTask(training, tasks).map((points, i) => cumulative[i] + points);
  }

  // A late method meets each column of the change curve one step later, and none at first.
  const column = method.late && rules.late_clock ? last.t - 1 : last.t;
  if (column >= 0) {
    // Step 3: resistance, and the training that it calls for (Equation 8)
    let { R, k } = drawStep(luck, column, settings, rules);
    drawn = R;
    if (rules.training_lowers_resistance) R = cells(R, (r, i) => r - cumulative[i]);
    if (method.trains) training = cells(R, (r, i, j) => k[i][j] * Math.max(r, 0));
    if (rules.train_before_choice) book(held);

    // Step 4: the new performance (Equation 10)
    P = cells(P, (p, i, j) => p - R[i][j] + cumulative[i]);
  }
  const now = withTime(P, last, drawn, settings);

  // Step 5: the new allocation
  const charged = costNow(last.C, held, settings);
  const tasks = method.allocate(now.P, charged, held);
  if (!rules.train_before_choice) book(tasks);

  return { t: last.t + 1, ...now, C: last.C, cumulative, ...account(now.P, charged, held, tasks) };
}

// Step 7: repeat. It hands over one step at a time, so that the page can draw in between.
function* change(start, method, luck, settings, rules) {
  let step = start;
  yield step;
  while (step.t < settings.resistance_limits.length) {
    step = advance(step, method, luck, settings, rules);
    yield step;
  }
}
