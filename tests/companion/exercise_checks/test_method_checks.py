"""The exercises of the method's chapters, answered rightly and wrongly."""

from exercise_harness import code, find, verify


def functions(number):
    """The functions that an exercise's chapter defines before its exercises."""
    cells, own = find(number)
    names = {}
    for cell in cells[: cells.index(own[0])]:
        if cell.cell_type == "code" and "def score" in cell.source:
            exec(code(cells, "parameters"), names)
            exec(cell.source, names)
    return names


def test_the_three_rules():
    columns, rows = "(x.sum(0) == 1).all()", "(x.sum(1) == 1).all()"
    whole, start = "np.isin(x, [0, 1]).all()", "is_allocation = lambda x: "
    verify(
        "1.2",
        {},
        right=[start + "np.array_equal(x @ x.T, np.eye(len(x))) and x.min() >= 0"],
        wrong={
            start + f"{rows} and {whole}": "Equation 5",
            start + f"{columns} and {whole}": "Equation 6",
            start + f"{columns} and {rows}": "split",
            start + f"{columns} and {rows} and np.isin(x[0], [0, 1]).all()": "split",
            start + f"{columns} and {rows} and (x == x.round()).all()": "-1",
            start + f"(x.sum(0) <= 1).all() and (x.sum(1) <= 1).all() and {whole}": "no task",
            start + f"x.sum(0).all() == 1 and x.sum(1).all() == 1 and {whole}": "table of 1s",
            start + "x.sum(0) == 1": "single",
            start + "len(x) == 4": "rejects",
        },
    )


def test_dominance_on_three_goals():
    start = "dominates_on_three = lambda a, b: "
    no_worse = "a[0] >= b[0] and a[1] <= b[1] and a[2] <= b[2]"
    verify(
        "2.2",
        {},
        right=[start + f"{no_worse} and a != b"],
        wrong={
            start + no_worse: "its equal",
            start + "a[0] > b[0] and a[1] < b[1] and a[2] < b[2]": "nowhere worse",
            start + "a[0] >= b[0] and a[1] <= b[1] and a != b": "cannot dominate",
            start + "a[0] >= b[0] and a[1] <= b[1] and a[2] >= b[2] and a != b": "",
        },
    )


def test_the_quick_front():
    sweep = """
def quick_front(points):
    kept, best = [], {start}
    for p, c in sorted(points, key=lambda point: {order}):
        if p {beats} best:
            kept.append([p, c])
            best = p
    return {answer}"""
    sound = {"start": "-np.inf", "order": "(point[1], -point[0])", "beats": ">", "answer": "kept"}
    forms = ["kept[::-1]", "np.array(kept)", "pd.DataFrame(kept)", "set(map(tuple, kept))"]
    verify(
        "2.3",
        {},
        right=[sweep.format(**sound | {"answer": form}) for form in forms],
        wrong={
            sweep.format(**sound | {"order": "point[1]"}): "equal costs",
            sweep.format(**sound | {"beats": ">="}): "equal performances",
            sweep.format(**sound | {"start": "0"}): "negative",
            "quick_front = lambda points: points": "The front of",
            "quick_front = lambda points: front(points)": "without `front`",
        },
    )


def test_following_one_nurse():
    loop = """
def follow(p, draws, k):
    total = 0
    for draw in draws:
        r = {resistance}
        lesson = k * {counted}
        p, total = p - r + {added}, total + lesson
    return p"""
    sound = {"resistance": "draw - total", "counted": "max(r, 0)", "added": "total + lesson"}
    mistakes = [
        ("added", "total", "its own month"),
        ("added", "lesson", "all training"),
        ("counted", "r", "no lesson"),
        ("counted", "max(draw, 0)", "off the draw"),
        ("resistance", "draw", "off the draw"),
        ("resistance", "max(draw - total, 0)", "acceptance"),
        ("resistance", "max(draw - total, 0) if draw > 0 else draw - total", "stays so"),
    ]
    wrong = {loop.format(**sound | {part: text}): hint for part, text, hint in mistakes}
    wrong[loop.format(**sound).replace("return p", "return round(p, 1)")] = "Do not round"
    wrong[loop.format(**sound).replace("return p", "    return p")] = "inside the loop"
    verify("3.2", {}, right=[loop.format(**sound)], wrong=wrong)


def test_the_scaled_compromise():
    rule = """
def nearest_when_scaled(points):
    x = np.array(points)
    gaps = abs(x - {ideal}) / {scale}
    return x[({distance}).argmin()]"""
    sound = {
        "ideal": "[x[:, 0].max(), x[:, 1].min()]",
        "scale": "np.ptp(x, axis=0)",
        "distance": "(gaps**2).sum(axis=1)",
    }
    mistakes = [
        ("scale", "1", "range"),
        ("scale", "x.max(axis=0)", "range"),
        ("ideal", "x.max(axis=0)", "lowest cost"),
        ("ideal", "[x[0, 0], x[-1, 1]]", ""),
        ("distance", "gaps.sum(axis=1)", "Square"),
        ("distance", "gaps.max(axis=1)", ""),
    ]
    wrong = {rule.format(**sound | {part: text}): hint for part, text, hint in mistakes}
    wrong["nearest_when_scaled = lambda points: (0.2, 0.3)"] = "original units"
    verify("4.2", {}, right=[rule.format(**sound)], wrong=wrong)


def test_order_crossover():
    rule = """
def order_crossover(one, other, a, b):
    rest = [task for task in {} if task not in one[a:b]]
    return {}"""
    joined, wrapped = "rest[:a] + one[a:b] + rest[a:]", "rest[len(one) - b :]"
    verify(
        "4.3",
        {},
        right=[rule.format("other", f"np.array({joined})")],
        wrong={
            rule.format("sorted(other)", joined): "order of",
            rule.format("other", "one[a:b] + rest"): "same places",
            rule.format("other", f"{wrapped} + one[a:b] + rest[: len(one) - b]"): "left to right",
            rule.format("other", "other[:a] + one[a:b] + other[b:]"): "exactly once",
            rule.format("other", "other.reverse() or one"): "unchanged",
        },
    )


def test_comore():
    loop = """
def comore(P, C, draws):
    totals, first = [], P.copy()
    for R in draws:
        P -= R
        totals.append({})
    return np.array(totals)"""
    verify(
        "5.2",
        functions("5.2"),
        right=[loop.format("max(list_options(P, C).values())[0]")],
        wrong={
            loop.format("max(list_options(first - R, C).values())[0]"): "pile up",
            loop.format("score(P, C, choose(P, C))[0]"): "performance alone",
            loop.format("P.max(axis=1).sum()"): "two would share one",
            loop.format("max(list_options(P, C).values())"): "a list of pairs",
            loop.format("P.trace()"): "best allocation has",
        },
    )
