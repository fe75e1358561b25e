import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

import pitter
from pitter import batches
from pitter.companion.study import Study, cache

STUDY = Study(generations=5, study_repetitions=4, jobs=1)


@pytest.fixture
def computed(tmp_path, monkeypatch):
    """The methods of each real simulation, with an empty cache."""
    monkeypatch.setenv("PITTER_CACHE", str(tmp_path / "cache"))
    calls, sweep = [], batches.sweep

    def counted(scenarios, methods, *rest, **more):
        calls.append([method.name for method in methods])
        return sweep(scenarios, methods, *rest, **more)

    monkeypatch.setattr(batches, "sweep", counted)
    return calls


def test_shared_work_is_done_once(computed):
    STUDY.run(STUDY.small, ["PITTER"])
    cached = STUDY.run(STUDY.small, ["CCMM", "PITTER"], 3)
    assert computed == [["PITTER"], ["CCMM"]]
    assert cached.equals(pitter.simulate(STUDY.small, ["CCMM", "PITTER"], 3, jobs=1))


def test_a_longer_run_only_adds_to_a_shorter_one(computed, monkeypatch):
    STUDY.run(STUDY.small, ["PITTER"], 2), STUDY.run(STUDY.small, ["CCMM"], 3)
    whole, simulated = pitter.simulate(STUDY.small, ["CCMM", "PITTER"], 5, jobs=1), []
    run = batches.change.run
    monkeypatch.setattr(batches.change, "run", lambda *a: simulated.append(a[-1]) or run(*a))
    for _ in range(2):
        assert STUDY.run(STUDY.small, ["CCMM", "PITTER"], 5).equals(whole)
    assert simulated == [2, 3, 4]


def test_chapters_that_run_side_by_side_share_too(computed):
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(STUDY.run, [STUDY.small] * 2)
    assert one.equals(other) and len(computed) == 1


def test_every_input_is_in_the_key(computed):
    cost = STUDY.small.cost.copy()
    cost[4, 4] += 1e-9
    changes = [{}, {"cost": cost}, {"weight": 0.6}, {"reading": "printed"}, {"learning": 1}]
    for change in changes:
        STUDY.run(STUDY.small.replace(**change), ["CCMM"])
    STUDY.run(STUDY.small, ["CCMM"], solver="exact")
    Study(generations=5, seed=1, jobs=1).run(STUDY.small, ["CCMM"], 4)
    STUDY.run(STUDY.small, [pitter.Method("CCMM", "hungarian")])
    assert len(computed) == len(changes) + 3


def test_the_source_is_in_the_key(tmp_path, monkeypatch):
    copy = shutil.copytree(cache.PACKAGE, tmp_path / "pitter")
    monkeypatch.setattr(cache, "PACKAGE", copy)
    stamps = {cache.source_stamp.__wrapped__()}
    for name in "dynamics.py", "solvers/deep/down.py", "checks/more.py":
        (copy / name).parent.mkdir(exist_ok=True)
        (copy / name).write_text("edited")
        stamps.add(cache.source_stamp.__wrapped__())
    assert len(stamps) == 4
    (copy / "plots/more.py").write_text("edited")
    assert cache.source_stamp.__wrapped__() in stamps


def test_a_users_function_is_never_cached(computed):
    for _ in range(2):
        STUDY.run(STUDY.small, [pitter.Method("mine", lambda p, c, held: held)])
    assert len(computed) == 2


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-30], lambda b: b[:200] + b"??" + b[202:]]
)
def test_a_damaged_entry_is_recomputed(computed, damage):
    first = STUDY.run(STUDY.small, ["CCMM"])
    (entry,) = cache.folder().glob("*.npz")
    entry.write_bytes(damage(entry.read_bytes()))
    assert all(STUDY.run(STUDY.small, ["CCMM"]).equals(first) for _ in range(2))
    assert len(computed) == 2


def test_the_cache_keeps_to_its_limit_and_to_its_own_files(computed, monkeypatch):
    def run(seed):
        Study(generations=5, seed=seed, jobs=1).run(STUDY.small, ["CCMM"], 4)

    run(0)
    (first,) = cache.folder().glob("*.npz")
    (cache.folder() / "mine.npz").write_bytes(bytes(100_000))
    monkeypatch.setattr(cache, "LIMIT", 2.5 * first.stat().st_size)
    run(1)
    for path in cache.folder().iterdir():  # as if all this were long ago
        os.utime(path, (0, 0))
    for seed in 0, 2, 0, 2:
        run(seed)
    assert len(computed) == 3 and len(list(cache.folder().glob("*.npz"))) == 3
    assert (cache.folder() / "mine.npz").exists()


def test_the_build_hears_of_a_simulations_progress(computed, monkeypatch):
    heard = []
    monkeypatch.setattr(cache, "tell_build", lambda *progress: heard.append(progress))
    STUDY.run(STUDY.small, ["CCMM"])
    assert heard[0] < heard[-1] == (4, 4)
