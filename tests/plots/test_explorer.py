"""The Explorer as a reader uses it, in real Chromium, opened from a file."""

import re
import shlex
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from test_explorer_model import SHORT, made_up

import pitter
from pitter import Scenario, metrics
from pitter.cli.main import parser
from pitter.companion import live_view
from pitter.companion.released import explore
from pitter.companion.study import Study, parameters
from pitter.methods import METHODS
from pitter.plots import explorer, worded

TINY = Study(resistance_limits=SHORT).fair(4)
DONE = "100 of 100"


@pytest.fixture
def visit(browser, tmp_path):
    """Open views on a dark phone. The test fails on an error, or a request for anything else."""
    path, problems = tmp_path / "view.html", []
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "color_scheme": "dark"}

    def open_view(content, query=""):
        head = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Explorer</title>'
        dark = '<body style="background: #14181e; color: #ced6dd"><main><h1>A</h1><h2>B</h2>'
        path.write_text(head + dark + content, "utf-8")
        page.goto(path.as_uri() + query)
        return page

    with browser.new_page(**phone) as page:
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: problems.append(error.message))
        page.on("request", lambda r: r.url.startswith(path.as_uri()) or problems.append(r.url))
        yield open_view
    assert not problems


def rows(page, selector):
    """A table's cells, by the row's heading or the method that it names."""
    cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    methods = {worded(name): name for name in METHODS}
    lines = page.locator(f"{selector} tr").evaluate_all(cells)
    return {methods.get(name, name): values for name, *values in lines}


def places(page, kind):
    """Where each method's line or ghost is in the picture."""
    found = page.locator(f".curves .{kind}").all()
    return dict(zip(METHODS, [line.get_attribute("points") for line in found]))


def finished(page):
    """The values when all repetitions are in, without the earlier ones beside them."""
    page.get_by_text(DONE).wait_for()
    table = rows(page, ".values")
    return {name: [value.split(" was")[0] for value in table[name]] for name in table}


def with_questions(scenario):
    return explorer.live(scenario, questions=live_view.what_ifs(scenario))


def study_of(command):
    """The study that a command asks for, read as the build reads it."""
    overrides = parser().parse_args(shlex.split(command)[1:]).overrides
    return Study(**{name: parameters.parse(name, value) for name, value in overrides})


def test_the_command_gives_the_curves_on_the_page(visit):
    """This tests the browser's own draws too: the means must agree within sampling error."""
    study = Study(workers=4, resistance_limits=SHORT)
    live = live_view.for_browser(study)
    query = "?training_factor=0.25&move_cost=4&resistance_correlation=0.5&training_decay=0.1"
    query += "&training_forgetting=0.3&resistance_healing=0.2"
    page = visit(explorer.live(live.fair(), live_view.command(live)), query)
    page.locator(".editor").press("PageUp")
    shown, asked = finished(page), study_of(page.locator(".command").text_content())
    frictions = {"move_cost": 4, "resistance_correlation": 0.5, "training_decay": 0.1}
    frictions |= {"training_forgetting": 0.3, "resistance_healing": 0.2}
    changes = {"training_factor": 0.25, "resistance_limits": [30, *SHORT[1:]]}
    assert asked == replace(live, frictions=frictions, **changes)

    runs = pitter.simulate(asked.fair(), solver=asked.solver, jobs=1)
    assert list(shown) == list(METHODS) and page.locator(".band").count() == 4
    for method, (trough, _, end, cost) in shown.items():
        paths, costs = metrics.paths(runs, method), metrics.paths(runs, method, "cost")
        samples = paths[paths.mean().idxmin()], paths[len(SHORT)], costs.iloc[:, 1:].mean(axis=1)
        for value, sample in zip((trough, end, cost), samples):
            assert abs(float(value) - sample.mean()) < 4 * np.sqrt(2) * sample.sem() + 0.5


def handle(page, index):
    """The middle of a point of the change curve. A month without a limit has no such point."""
    page.locator(".editor").scroll_into_view_if_needed()
    middle = "e => { const box = e.getBoundingClientRect(); return [box.x + 6, box.y + 6] }"
    return page.locator(".handle").nth(index).evaluate(middle)


def swipe(page, x, y, distance):
    touch = page.context.new_cdp_session(page)
    moves = [("Move", [y + distance * share / 5]) for share in range(1, 6)]
    for kind, heights in ("Start", [y]), *moves, ("End", []):
        points = [{"x": x, "y": height} for height in heights]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})


def test_keyboard_and_touch_set_the_address_and_the_address_sets_the_page(visit):
    page = visit(explorer.live(TINY))
    sliders = ["Tab", "Home", *["Tab"] * 5, "ArrowRight"]
    for key in *sliders, "Tab", "ArrowRight", "ArrowRight", "ArrowDown":
        page.keyboard.press(key)
    page.touchscreen.tap(*handle(page, 0))
    swipe(page, *handle(page, 0), 300)
    page.wait_for_url(lambda url: "resistance_limits=-60,44,-1,-8,-30,-34" in url)
    assert "training_factor=0" in page.url and "move_cost=1" in page.url
    before, command = finished(page), page.locator(".command").text_content()
    assert before["PITTER"] == before["NSGA-II"]

    page.reload()
    assert finished(page) == before and page.locator(".command").text_content() == command
    page.get_by_role("button", name="Reset").tap()
    page.wait_for_url("**/view.html")


def test_a_finger_drags_the_point_that_it_tapped_and_elsewhere_scrolls_the_page(visit):
    page = visit(explorer.live(TINY))
    editor = page.locator(".editor")
    x, y = handle(page, 2)
    page.touchscreen.tap(x, y)
    expect(editor).to_have_attribute("aria-valuetext", f"{SHORT[3]} in month 4")
    top = page.evaluate("scrollY")
    swipe(page, x, y, -200)
    expect(editor).to_have_attribute("aria-valuetext", "60 in month 4")
    assert page.evaluate("scrollY") == top

    command = page.locator(".command").text_content()
    swipe(page, *handle(page, 1), -100)
    page.wait_for_function(f"scrollY > {top}")
    assert page.locator(".command").text_content() == command


def test_back_and_forward_keep_the_address_and_the_page_together(visit):
    page = visit(explorer.live(TINY) + '<a href="#end" id="end">End</a>', "?move_cost=1")
    slider = page.get_by_role("slider", name="Cost of a move")
    page.get_by_role("link", name="End").click()
    slider.press("ArrowRight")
    page.wait_for_url("**/view.html?move_cost=2#end")
    for move, cost in (page.go_back, "1"), (page.go_forward, "2"):
        move()
        expect(slider).to_have_value(cost)
        expect(page.locator(".command")).to_contain_text(f"move_cost: {cost}")

    slider.evaluate("input => input.value = 50")  # as when one leaves before the address follows
    page.goto("about:blank")
    page.go_back()
    finished(page)
    expect(slider).to_have_value("2")


def test_an_old_address_keeps_its_meaning(visit):
    """Its `training_decay` only shrinks the repeated payment: nothing is forgotten or heals."""
    page = visit(explorer.live(TINY), "?training_decay=0.5")
    assert study_of(page.locator(".command").text_content()).frictions == {"training_decay": 0.5}
    expect(page.get_by_role("slider", name="compounds")).to_have_value("0.5")
    for name in "forgotten", "heals":
        expect(page.get_by_role("slider", name=name)).to_have_value("0")


def test_a_bad_address_gives_the_defaults(visit):
    content = explorer.live(TINY)
    usual = visit(content, "?highlight=word").locator(".command").text_content()
    bad = ["move_cost=-1", "move_cost=", "training_decay=2", "training_factor=<b>&move_cost=5"]
    bad += ["resistance_limits=1,2", "resistance_limits=1,2,3,4,5,1e9", "resistance_limits=,,,,,"]
    for query in bad:
        page = visit(content, f"?{query}")
        assert page.locator(".command").text_content() == usual
        expect(page.locator(".notice")).to_contain_text("cannot be used")


def test_playing_the_manager(visit):
    names = {"worker_names": ["<b>x</b>", "</script>", "$x$", "=1+1", "Zoë"]}
    page = visit(explorer.live(made_up(5, 4, training_factor=0, **names)))
    page.get_by_role("button", name="Let PITTER finish").press("Enter")
    expect(page.get_by_role("button", name="Start again")).to_be_focused()
    expect(page.get_by_text("Who moves")).to_be_hidden()
    score = rows(page, ".score")
    assert score["You"] == score["PITTER"]

    page.keyboard.press("Enter")
    moves = set()
    for _ in SHORT:
        page.locator(".point").last.tap(force=True)  # the best, whatever it costs
        moves |= {text.partition(":")[0] for text in page.locator(".moves li").all_text_contents()}
        page.get_by_role("button", name="Take it").tap()
    you, theirs = np.array(list(rows(page, ".score").values()), dtype=float)
    assert theirs.tolist() == [float(value) for value in score["PITTER"]]
    assert you[1] > theirs[1] and you[2] > theirs[2]
    expect(page.locator(".chosen")).to_contain_text(
        f"cost is {you[2] - theirs[2]:.0f} units higher"
    )
    assert "<b>x</b>" in moves and moves <= set(names["worker_names"])

    page.get_by_role("button", name="One step back").tap()
    expect(page.locator(".chosen")).to_contain_text("Step 6 of 6")


@pytest.mark.parametrize("options", [{}, {"training_factor": 1, "move_cost": 5}])
def test_the_best_performance_never_loses_to_pitter_in_any_step(visit, options):
    """With much training, chance in who gets it would outweigh the better choice."""
    page = visit(explorer.live(TINY.replace(workers=6, **options)))
    for _ in SHORT:
        page.get_by_role("slider", name="Your pick").press("End")
        page.get_by_role("button", name="Take it").press("Enter")
        you, theirs = np.array(list(rows(page, ".score").values()), dtype=float)
        assert you[0] >= theirs[0]
    assert you[1] > theirs[1]
    expect(page.locator(".chosen")).to_contain_text("what a point is worth")


def test_it_says_when_a_change_ends_a_game_and_only_then(visit):
    page = visit(explorer.live(TINY))
    page.get_by_role("button", name="Take it").tap()
    page.get_by_role("button", name="Reset").tap()  # which changes nothing
    expect(page.locator(".chosen")).to_contain_text("Step 2 of 6")
    expect(page.locator(".ended")).to_be_empty()
    for _ in range(2):
        page.get_by_role("slider", name="Cost of a move").press("ArrowRight")
    expect(page.locator(".ended")).to_contain_text("ended your game at step 1")
    expect(page.locator(".chosen")).to_contain_text("has begun. Step 1 of 6")
    page.get_by_role("button", name="Take it").tap()
    expect(page.locator(".ended")).to_be_empty()
    page.get_by_role("slider", name="Cost of a move").press("ArrowRight")
    page.get_by_role("button", name="Start again").tap()
    expect(page.get_by_text("ended your game")).to_have_count(0)


@pytest.mark.slow
def test_ghosts_stay_where_the_curves_were_on_an_axis_that_holds_still(visit):
    page = visit(explorer.live(TINY))
    usual, first = finished(page), places(page, "line")
    assert not places(page, "ghost")
    for _ in range(3):  # one change, made in three presses
        page.get_by_role("slider", name="Training factor").press("ArrowLeft")
    finished(page)
    second = places(page, "line")
    assert places(page, "ghost") == first
    assert [name for name in METHODS if second[name] != first[name]] == ["PITTER"]
    table = rows(page, ".values")
    assert (
        table["PITTER"][2].endswith(f"was {usual['PITTER'][2]}") and table["CCMM"] == usual["CCMM"]
    )

    page.get_by_role("slider", name="Cost of a move").press("End")
    finished(page)
    assert places(page, "ghost") == second
    page.get_by_role("button", name="Reset").tap()
    assert finished(page) == usual and not places(page, "ghost")


@pytest.mark.slow
def test_each_question_starts_from_the_usual_settings_and_says_what_to_notice(visit):
    page = visit(with_questions(TINY), "?move_cost=7")
    for question in live_view.what_ifs(TINY):
        page.get_by_role("button", name=question.text).press("Enter")
        query = "&".join(f"{name}={value:g}" for name, value in question.changes.items() if value)
        page.wait_for_url(lambda url, end=f"view.html?{query}": url.endswith(end))
        expect(page.locator(".look")).to_have_text(question.notice)
        expect(page.get_by_role("button", pressed=True)).to_have_text(question.text)
        finished(page)
        assert places(page, "line")["PITTER"] != places(page, "ghost")["PITTER"]
    page.get_by_role("slider", name="Cost of a move").press("Home")
    expect(page.get_by_role("button", pressed=True)).to_have_count(0)
    expect(page.locator(".look")).to_contain_text("Choose a question")


def test_lines_are_named_in_words_that_fit_and_do_not_overlap(visit):
    page = visit(explorer.live(TINY), "?training_factor=0&resistance_correlation=1")
    finished(page)
    for width, name in (360, "do nothing"), (900, "do nothing (CCMM)"):
        page.set_viewport_size({"width": width, "height": 740})
        expect(page.locator(".name").nth(1)).to_have_text(name)
        boxes = sorted(
            (n.bounding_box() for n in page.locator(".name").all()), key=lambda b: b["y"]
        )
        picture = page.locator(".curves").bounding_box()
        assert all(a["y"] + a["height"] <= b["y"] for a, b in pairwise(boxes))
        assert all(box["x"] + box["width"] <= picture["x"] + picture["width"] for box in boxes)


def test_questions_and_controls_take_the_firms_own_scale(visit):
    firm = {"performance": [[1, 5], [4, 2]], "cost": [[4e4, 3e4], [5e4, 4e4]], "move_cost": 60}
    scenario = Scenario(resistance_limits=[0.2, 0.7, -0.3], training_decay=0.5, **firm)
    changes = [question.changes for question in live_view.questions(scenario)]
    assert {"move_cost": 20_060} in changes and {"training_decay": 0.75} in changes
    page = visit(with_questions(scenario))
    page.get_by_role("button", name="expensive").tap()
    expect(page.get_by_role("slider", name="Cost of a move")).to_have_value("20060")
    page.locator(".editor").press("ArrowUp")
    expect(page.locator(".command")).to_contain_text("[0.3, 0.7, -0.3]")


def test_a_firm_whose_every_allocation_is_on_the_front_is_declined(visit):
    values = np.random.default_rng(0).uniform(50, 100, (10, 10))
    page = visit(explorer.live(Scenario(performance=values, cost=values)))
    expect(page.locator(".notice")).to_contain_text("cannot be run in the browser")


def test_both_views_fit_a_phone_and_pass_axe(visit):
    study = Study(resistance_limits=SHORT, population=6, generations=2, jobs=1)
    page = visit(with_questions(TINY) + explorer.page(explore.stored(study, [3, 5], 2)))
    page.get_by_role("button", name="alike").tap()
    page.get_by_text(DONE).wait_for()
    cut_off = "boxes => boxes.some(box => box.scrollWidth > box.clientWidth)"
    assert not page.locator(".scrolls").evaluate_all(cut_off)
    page.get_by_role("button", name="Exact").press("Enter")
    page.get_by_role("slider", name="Workers").press("Home")
    runs = pitter.simulate(study.scenario(3), repetitions=2, solver="exact", jobs=1)
    means = metrics.mean(runs) / 3
    for method, (trough, _, end, _) in rows(page, ".stored .values").items():
        expected = [means[method].min(), means[method].iloc[-1]]
        assert [float(trough), float(end)] == pytest.approx(expected, abs=0.051)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert Axe().run(page).response["violations"] == []


def test_the_data_of_a_released_notebook_still_shows(visit):
    def curves(end):
        return {name: {"performance": [9, 5, end], "cost": 3} for name in METHODS}

    choices = {"factor": ["0", "0.1"], "depth": [1], "size": [2], "solver": ["nsga2"]}
    steps = [{"front": [[5, 1], [7, 2]], "chosen": [7, 2], "tasks": t} for t in ([0, 1], [1, 0])]
    data = {"choices": choices, "start": {name: values[0] for name, values in choices.items()}}
    data |= {"curves": {"0|1|2|nsga2": curves(6), "0.1|1|2|nsga2": curves(12)}, "steps": steps}
    page = visit(explorer.page(data))
    assert rows(page, ".values")["PITTER"] == ["5.0", "never", "6.0", "3.0"]
    page.get_by_role("slider", name="Training factor").press("End")
    assert rows(page, ".values")["PITTER"] == ["5.0", "2", "12.0", "3.0"]
    page.get_by_role("slider", name="Time step").press("End")
    expect(page.locator(".moves li").first).to_have_text("Worker 1: from task 1 to task 2")


def test_without_its_script_a_view_says_what_to_do(visit):
    untrusted = re.sub(r"(?s)<(script|style)>.*?</\1>| hidden(?=>)", "", explorer.live(TINY))
    page = visit(untrusted)  # as JupyterLab strips it
    assert page.locator(".explorer").inner_text().strip().endswith("Run All Cells to start it.")


def test_jupyterlab_is_told_to_leave_every_control_its_keys(visit):
    controls = visit(with_questions(TINY)).locator("input, button, summary, [tabindex]")
    # JupyterLab's shortcuts match the focused element itself, so a mark on its parent is too late.
    told = (
        "all => all.filter(c => !c.disabled).map(c => (c.focus(), c.dataset.lmSuppressShortcuts))"
    )
    assert set(controls.evaluate_all(told)) == {"true"}


def test_the_page_says_what_the_live_view_leaves_out():
    study = Study(workers=25, reading="printed", frictions={"ceiling": 100, "move_cost": 500})
    live, text = live_view.for_browser(study), live_view.what_is_run(study)
    assert live.small.shape == (10, 10) and live.frictions == {"move_cost": 500}
    assert "25 workers" in text and "left out: ceiling." in text and "late_clock" not in text
    assert live_view.command(live) == ["-p reading printed"]
    assert "printed" in text and "reading" not in live_view.what_is_run(Study())
    assert "late_clock" in live_view.what_is_run(Study(switches={"late_clock": True}))


def test_the_command_for_an_own_firm_works_beside_its_files(tmp_path, monkeypatch):
    files = {"performance_file": tmp_path / "my $kills.csv", "cost_file": tmp_path / "c.csv"}
    for path in files.values():
        path.write_text("who,a,b\nx,1,2\ny,3,5\nz,4,4\n")
    live = live_view.for_browser(Study(firm="own", **{n: str(path) for n, path in files.items()}))
    command = " ".join(["pitter build", *live_view.command(live)])
    assert str(tmp_path) not in command
    monkeypatch.chdir(tmp_path)
    assert study_of(command).small.performance.tolist() == [[1, 2], [3, 5], [4, 4]]
