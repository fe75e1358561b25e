"""The exercises in real Chromium, with real Pyodide."""

import ast
import os
import re

import pytest
from browsing import violations
from live_page import LONG, Editor, chapters, solution_after
from playwright.sync_api import expect

import pitter
from pitter import metrics
from pitter.companion.study import Study
from pitter.press.live import exercises, runtime

BOOK = chapters()
LIVE = [name for name, cells in BOOK.items() if exercises.find(cells)]
EACH = [pytest.param(name, marks=[] if name == "choosing" else pytest.mark.slow) for name in LIVE]


@pytest.fixture(autouse=True)
def own_runtime(site_folder):
    if not list(site_folder.glob("_static/live/python-*/packages.zip")):
        if "PITTER_CHROMIUM" in os.environ:
            pytest.fail("the build could not get Pyodide")
        pytest.skip("the build could not get Pyodide, which needs npm and a network")


def opened(page, chapter="problem", title="Exercise 1.2"):
    page.goto(f"notebooks/{chapter}.html")
    return Editor(page, title)


def stored_printout(cells, place):
    """What an exercise's solution printed in the notebook."""
    cell = next(
        c for c in cells[place:] if c.cell_type == "code" and "solution" in exercises.tags(c)
    )
    return "".join(output.data["text/plain"] for output in cell.outputs)


@pytest.mark.parametrize("name", EACH)
def test_every_exercise_with_its_starter_a_wrong_answer_and_its_solution(page, name):
    cells = BOOK[name]
    page.goto(f"notebooks/{name}.html")
    found = exercises.find(cells)
    expect(page.locator(".live textarea")).to_have_count(len(found))
    for exercise in [one for one in found if one.title.startswith("Exercise")]:
        editor = Editor(page, exercise.title)
        expect(editor.area).to_have_value(cells[exercise.place].source + "\n")
        expect(editor.area).to_have_accessible_name(f"Your code for {exercise.title}")
        if exercise.check:
            assert editor.run() == "Not attempted yet."
            function = ast.parse(cells[exercise.place].source).body[0].name
            assert editor.run(f"def {function}(*given):\n    return 'banana'").startswith(
                "Not yet. "
            )
        else:
            assert "printed nothing" in editor.run()
            assert editor.run("banana").startswith("NameError")
        said = editor.run(solution_after(cells, exercise.place))
        expected = stored_printout(cells, exercise.place) + "Correct." * bool(exercise.check)
        assert said.split() == expected.split(), exercise.title


def test_no_exercise_is_left_out():
    for count, (name, cells) in enumerate(BOOK.items()):
        titles, title = {exercise.title for exercise in exercises.find(cells)}, None
        for cell in cells:
            if question := re.match(r"\*\*(Exercise [\d.]+\d)", cell.source):
                title = question[1]
            needs_one = {"check", "solution"} if 1 <= count <= 5 else {"check"}
            if cell.cell_type == "code" and needs_one & exercises.tags(cell):
                assert title in titles, (name, title)


def test_errors_output_and_stopping(page):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    editor = opened(page)
    page.wait_for_load_state("networkidle")
    assert not [url for url in asked if re.search(r"worker\.js|python-|\.zip|\.json", url)]
    editor.start("def f():\n    return score(P, C, [9])\n\nf()")
    expect(editor.box.get_by_role("progressbar")).to_be_visible()
    expect(editor.status).to_contain_text("IndexError", timeout=LONG)
    assert editor.status.inner_text().splitlines()[1:] == ["In line 2: return score(P, C, [9])"]

    assert editor.run("x = 1\nif x\n    pass") == "SyntaxError: expected ':'\nIn line 2: if x"
    assert editor.run("def is_allocation(x):\n    return 1 / 0").endswith("(line 2: return 1 / 0)")
    assert "Did you mean: 'score'?" in editor.run("scoer(P, C, [0])")
    assert "RecursionError" in editor.run("def f():\n    f()\nf()")
    assert "SystemExit" in editor.run("raise SystemExit")
    editor.area.press("x")
    expect(editor.status).to_contain_text("From before your last change")
    assert "do not run in the page" in editor.run("pitter.simulate(ward.scenario())")
    assert "cannot ask for input" in editor.run("input()")
    assert "open the notebook" in editor.run("import matplotlib")
    assert "The chapter's `plots` cannot be used here" in editor.run("plots.canvas()")
    assert "pandas does not run in the page" in editor.run("ward.COST.loc['Ana']")
    assert editor.run("P[0, 0] = 7\nP[0, 0]").startswith("7\n")
    assert editor.run("ward.PERFORMANCE.to_numpy()[0, 0], P[0, 0] + 0.0").count("100") == 2

    assert editor.run("print('<img src=x onerror=alert(1)> $x$')").startswith("<img src=x")
    expect(editor.status.locator("img")).to_have_count(0)
    flood = editor.run(
        "for i in range(10**5):\n    print(i)\ndef is_allocation(x):\n    return True"
    )
    assert len(flood) < 6000 and "is not shown" in flood and "Not yet." in flood
    assert not violations(page)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    editor.start("print('begun')\nwhile True:\n    pass")
    page.wait_for_timeout(1000)
    editor.button("Stop").click()
    expect(editor.status).to_have_text("begun Stopped.", use_inner_text=True)
    page.evaluate("PagePython.SECONDS = 1")
    assert "Is there a loop that never ends?" in editor.run("while True:\n    print(1)")
    page.evaluate("PagePython.SECONDS = 60")
    assert editor.run("print(6 * 7)").startswith("42")


def test_work_is_kept_and_can_be_reset(page):
    editor = opened(page)
    starter = editor.area.input_value()
    editor.area.fill("mine = 1")
    page.reload()
    expect(editor.area).to_have_value("mine = 1")
    assert "mine" not in Editor(page, "Exercise 1.1").area.input_value()
    editor.button("Reset").click()
    expect(editor.area).to_have_value(starter)
    editor.button("Undo").click()
    expect(editor.area).to_have_value("mine = 1")
    editor.button("Reset").click()
    page.reload()
    expect(editor.area).to_have_value(starter)


def test_the_keyboard_indents_and_can_leave(page):
    editor = opened(page)
    editor.area.fill("")
    editor.area.press_sequentially("if x:\ny\n")
    page.keyboard.press("Backspace")
    page.keyboard.type("z")
    expect(editor.area).to_have_value("if x:\n    y\nz")
    for key in "ControlOrMeta+a", "Tab", "Tab", "Shift+Tab":
        page.keyboard.press(key)
    expect(editor.area).to_have_value("    if x:\n        y\n    z")
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(editor.button("Run")).to_be_focused()


@pytest.mark.parametrize("file", ["pyodide.mjs", "pyodide.asm.wasm", "packages.zip", "worker.js"])
def test_a_runtime_that_fails_to_load_says_so(browser, site, file):
    with browser.new_context(base_url=site) as context:
        context.route(f"**/{file}", lambda route: route.fulfill(status=404))
        editor = opened(context.new_page())
        assert editor.run().startswith("Python could not be loaded")
        if file == "packages.zip":
            context.unroute_all()
            assert editor.run() == "Not attempted yet."


def test_a_site_without_its_own_runtime_asks_the_other_host_for_numpy_too(browser, site):
    with browser.new_context(base_url=site) as context:
        # The site's own folder stands for the makers' host, and lacks their wheels.
        where = {"address": f"{site}_static/live/python-{runtime.VERSION}/", "sizes": {}}
        context.route("**/runtime.json", lambda route: route.fulfill(json=where))
        asked = []
        context.on("request", lambda request: asked.append(request.url))
        assert opened(context.new_page()).run().startswith("Python could not be loaded")
        assert [url for url in asked if url.startswith(where["address"]) and url.endswith(".whl")]


def test_a_page_that_is_opened_as_a_file_says_what_to_do(browser, site_folder):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto((site_folder / "notebooks/problem.html").as_uri())
        assert "--open" in Editor(page, "Exercise 1.2").run()


RULES = """
def allocate(performance, cost, held, now):
    if now.rng.random() < 0.3:
        return held
    return careful(performance, cost, held, now)

def train(resistance, factor, now):
    return all_at_first(resistance, factor, now) / 2 + factor * np.maximum(resistance, 0)
"""


@pytest.mark.slow
def test_a_race_has_the_librarys_numbers_and_its_file_stands_alone(page, tmp_path):
    editor = opened(page, "better-methods", "Your rules")
    assert "PITTER is ahead" in editor.run()
    assert "In line 2: return held[99]" in editor.run(
        RULES.replace("\ndef a", "def a").replace(
            "if now.rng.random() < 0.3:\n        return held", "return held[99]"
        )
    )
    assert "at step 1 of repetition 0" in editor.run(
        RULES.replace("return held", "return [0] * 10").replace("0.3", "2")
    )

    usual = pitter.Scenario.from_paper(switches={"late_clock": False})
    equation_8 = pitter.Method("8", "stay", pitter.dynamics.training_needed)
    training = metrics.mean(
        Study().run(usual, [equation_8], solver="exact", training=True), "training"
    )
    usual = usual.replace(training_budget=training["8"].to_numpy().sum())
    worlds = {
        "The usual firm": usual,
        "Costly moves": usual.replace(move_cost=50),
        "Lessons forgotten": usual.replace(training_decay=1, training_forgetting=0.2),
        "Personal resistance": usual.replace(resistance_correlation=1),
        "Poor forecasts": usual.replace(move_cost=50, observation_noise=22),
    }
    for name, world in worlds.items():
        editor.box.get_by_label("World").select_option(name)
        said = editor.run(RULES)
        with page.expect_download() as download:
            editor.box.get_by_role("link", name="methods file").click()
        download.value.save_as(tmp_path / "mine.py")
        methods = Study(methods_file=str(tmp_path / "mine.py")).methods
        runs = pitter.simulate(world, methods, 20, solver="exact", jobs=1)
        gains = [
            metrics.interval(metrics.net_gain(runs, over)["My rule"]) for over in ("CCMM", "PITTER")
        ]
        assert said.startswith(f"World: {name}")
        for line, (mean, low, high) in zip(said.splitlines()[1:3], gains, strict=True):
            assert f": {mean:z.1f} units a step (95% interval {low:z.1f} to {high:z.1f})." in line
        means, label = metrics.mean(runs), editor.box.get_by_role("img").get_attribute("aria-label")
        for method, words in (
            ("My rule", "your rules"),
            ("PITTER", "PITTER"),
            ("CCMM", "do nothing"),
        ):
            told = re.search(rf"{words}: lowest (-?\d+), at the end (-?\d+)", label).groups()
            expected = [means[method].min(), means[method].iloc[-1]]
            assert list(map(int, told)) == pytest.approx(expected, abs=0.5)
    assert not violations(page)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
