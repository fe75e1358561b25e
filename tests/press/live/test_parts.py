"""What the editors are made from, without a browser."""

import hashlib
import io
import json
import os
import re
import signal
import subprocess
import sys
import tarfile
import urllib.request
import zipfile
from functools import partial

import nbformat
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special

import pitter
from pitter import metrics
from pitter.companion import race, ward
from pitter.companion.study import Study
from pitter.press import serving
from pitter.press.live import exercises, runtime, values
from pitter.press.live.browser import names, science, tables


@given(st.integers(0, 10**6), st.integers(1, 8), st.integers(1, 8), st.sampled_from([1, 3, 1000]))
def test_the_pages_hungarian_algorithm_is_scipys_even_in_ties(seed, rows, columns, spread):
    rng = np.random.default_rng(seed)
    cost = rng.integers(0, spread, (rows, columns)) * rng.choice([1, 0.1])
    forbidden = np.where(rng.random(cost.shape) < 0.2, np.inf, cost)
    for table, maximize in (cost, False), (cost, True), (forbidden, False):
        try:
            expected = optimize.linear_sum_assignment(table, maximize)
        except ValueError:
            with pytest.raises(ValueError):
                science.linear_sum_assignment(table, maximize)
        else:
            assert np.array_equal(science.linear_sum_assignment(table, maximize), expected)


def test_the_pages_normal_distribution_is_scipys():
    shares = np.random.default_rng(0).random((5, 5))
    assert np.allclose(science.ndtri(shares), special.ndtri(shares), rtol=1e-12)
    assert np.allclose(science.ndtr(6 * shares - 3), special.ndtr(6 * shares - 3), rtol=1e-12)


def again(value, **variables):
    """A value as the page makes it again."""
    found = {"np": np, "pd": tables, "pitter": pitter, "partial": partial, **variables}
    exec(values.statement("x", {"x": value, **variables}), found)
    return found["x"]


PLAIN = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()


@given(st.recursive(PLAIN, lambda s: st.lists(s) | st.tuples(s) | st.dictionaries(st.text(), s)))
def test_a_plain_value_is_made_again(value):
    assert again(value) == value


def test_tables_generators_scenarios_and_methods_are_made_again():
    table = again(ward.COST)
    assert np.array_equal(table.to_numpy(), ward.COST) and table.to_numpy().dtype == np.int64
    assert repr(table).split() == repr(ward.COST.rename_axis(None)).split()
    assert table.rounds.tolist() == table["rounds"].tolist() == ward.COST.rounds.tolist()
    assert again(ward.COST.rounds) == ward.COST.rounds.to_dict()

    rng = np.random.default_rng(3)
    rng.random(5)
    assert again(rng).random() == rng.random()

    def stay(performance, cost, held, by):
        return held

    method = pitter.Method("mine", partial(stay, by=2), pitter.dynamics.training_needed)
    scenario = ward.scenario(move_cost=3, allowed=~np.eye(4, dtype=bool)[::-1])
    runs = [
        pitter.simulate(*pair, 2, jobs=1)
        for pair in [(scenario, [method]), (again(scenario), [again(method, stay=stay)])]
    ]
    pd.testing.assert_frame_equal(*runs)


@pytest.mark.parametrize("value", [Study(), np.zeros(10**6), pd.DataFrame({"a": [5]}, [1]), [len]])
def test_what_a_page_cannot_have_is_left_out(value):
    assert values.statement("x", {"x": value}) is None


def test_code_gets_just_the_names_that_it_uses_in_their_order():
    known = {"a": "a = 1", "f": "def f(x=a):\n    return g(x)", "g": "def g(x):\n    return f(x)"}
    known |= {"x": "x = 2", "np": "import numpy as np", "total": "total = 0", "study": None}
    code = "import numpy as np\ntotal += 1\ndef h(x):\n    return [f(x) + np.e for _ in study]"
    needed = list(names.needed_by(code, known))
    assert sorted(needed) == ["a", "f", "g", "study", "total"]
    assert needed.index("a") < needed.index("f")


def test_a_new_exercise_knows_its_chapter_and_publishes_nothing_unseen(
    tiny_book, build, monkeypatch
):
    monkeypatch.setattr(runtime, "put_in", lambda folder: None)
    root = tiny_book(
        "secret = 'hidden'\nsize = 3", "rate = size + seed", "def f():\n    return None"
    )
    notebook = nbformat.read(root / "notebooks/only.ipynb", as_version=4)
    notebook.cells[2].metadata.tags, notebook.cells[4].metadata.tags = (
        ["remove-input"],
        ["exercise"],
    )
    nbformat.write(notebook, root / "notebooks/only.ipynb")
    build(root, "--refresh")
    cells = nbformat.read(root / "notebooks/only.ipynb", as_version=4).cells
    known = exercises.for_the_page(cells)["known"][-1]
    assert known == exercises.USUAL | {"rate": "rate = 3", "seed": "seed = 0", "size": "size = 3"}
    assert [cell.execution_count for cell in cells[1:]] == [1, 2, 3, 4]


def test_a_race_in_a_drawn_firm_with_forbidden_pairs_has_the_librarys_numbers():
    study = Study(seed=4, study_repetitions=6, jobs=1)
    world = study.fair(5, tasks=6, allowed=~np.eye(5, 6, dtype=bool), move_cost=4)
    mine = pitter.Method("mine", "hungarian", lambda resistance, factor: factor)
    result = race.run(mine, again(race.track(study, world)))
    runs = pitter.simulate(world, ["PITTER", "CCMM", mine], 6, 4, "exact", jobs=1)
    assert np.allclose(list(result.curves.values()), metrics.mean(runs).T)
    for found, over in (result.over_nothing, "CCMM"), (result.over_pitter, "PITTER"):
        assert np.allclose(found, metrics.interval(metrics.net_gain(runs, over)["mine"]))


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """Made-up packages in place of npm's and pip's. The list has each download's client."""
    tgz, wheel, calls = io.BytesIO(), io.BytesIO(), []
    with tarfile.open(fileobj=tgz, mode="w:gz") as archive:
        for name in runtime.FILES:
            archive.addfile(tarfile.TarInfo(f"package/{name}"))
    with zipfile.ZipFile(wheel, "w") as archive:
        for name in "a/b.py", "a/tests/c.py", "a.dist-info/include/LICENSE":
            archive.writestr(name, "")
    files = {runtime.PYODIDE: tgz.getvalue(), "a.whl": wheel.getvalue()}

    def download(name, command, folder):
        calls.append(name)
        for file, content in files.items():
            (folder / file).write_bytes(content)

    monkeypatch.setenv("PITTER_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(runtime.shutil, "which", lambda name: str(tmp_path / name))
    monkeypatch.setattr(runtime, "download", download)
    monkeypatch.setattr(
        runtime, "SHA256", {n: hashlib.sha256(c).hexdigest() for n, c in files.items()}
    )
    return calls


def test_the_runtime_is_fetched_once_and_again_if_it_is_damaged(registry, tmp_path):
    for site in "one", "two":
        runtime.put_in(tmp_path / site)
    assert registry == ["npm", "pip"]
    kept = zipfile.ZipFile(tmp_path / "two/packages.zip").namelist()
    assert kept == ["a/b.py", "a.dist-info/include/LICENSE"]
    (entry,) = (tmp_path / "cache").iterdir()
    entry.write_bytes(entry.read_bytes()[:-40])
    runtime.put_in(tmp_path / "three")
    assert len(registry) == 4 and (tmp_path / "three/pyodide.mjs").is_file()


@pytest.mark.parametrize("cause", ["npm is not installed", "could not download", "was pinned"])
def test_without_the_runtime_there_is_one_line(cause, registry, tmp_path, monkeypatch, capsys):
    if cause == "was pinned":
        runtime.SHA256["a.whl"] = "0" * 64
    else:
        monkeypatch.undo()
        monkeypatch.setenv("PITTER_CACHE", str(tmp_path / "cache"))
        program = None if "installed" in cause else sys.executable  # which fails on npm's options
        monkeypatch.setattr(runtime.shutil, "which", lambda name: program)
    runtime.put_in(tmp_path / "site")
    (line,) = capsys.readouterr().out.splitlines()
    assert cause in line and "CDN" in line
    assert not (tmp_path / "site").exists() and not (tmp_path / "cache").exists()


def test_the_site_names_its_own_runtime_or_the_makers(site_folder):
    where = json.loads((site_folder / "_static/live/runtime.json").read_text())
    own = {path.name for path in site_folder.glob("_static/live/python-*/*")}
    assert own == where["sizes"].keys() and (where["address"] == runtime.CDN) == (not own)


def test_two_books_are_served_at_once_and_only_under_this_computers_name(tmp_path):
    (tmp_path / "a.mjs").write_text("1")
    with serving.served(tmp_path) as one, serving.served(tmp_path) as other:
        assert one != other and one.startswith("http://127.0.0.1:")
        assert urllib.request.urlopen(other + "a.mjs").headers["Content-Type"] == "text/javascript"
        with pytest.raises(urllib.error.HTTPError, match="403"):
            urllib.request.urlopen(urllib.request.Request(one, headers={"Host": "example.org"}))


@pytest.mark.skipif(os.name == "nt", reason="it needs a pseudo-terminal")
def test_at_a_terminal_open_serves_the_book_until_ctrl_c(tiny_book):
    ours, theirs = os.openpty()
    line = [sys.executable, "-m", "pitter", "build", "--no-execute", "--open"]
    options = {"stdout": theirs, "stderr": theirs, "env": os.environ | {"BROWSER": "true"}}
    with subprocess.Popen(line, cwd=tiny_book(), **options) as build, open(ours) as terminal:
        os.close(theirs)
        try:
            address = next(m[0] for said in terminal if (m := re.search(r"http://\S+", said)))
            assert b"Only" in urllib.request.urlopen(f"{address}notebooks/only.html").read()
        finally:
            build.send_signal(signal.SIGINT)
        assert build.wait() == 0
