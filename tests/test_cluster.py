"""A real Dask cluster on loopback."""

import os
import shutil
import subprocess
import sys
import traceback
from pathlib import Path

import pandas as pd
import pytest

import pitter

distributed = pytest.importorskip("distributed", reason="the extra 'cluster' is not installed")
SCENARIO = pitter.Scenario.random(8, generations=10)


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, **options) as cluster,
        cluster.get_client() as client,
    ):
        yield client


def tasks_done(client):
    return client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)


def test_a_cluster_equals_a_serial_run(client):
    before = tasks_done(client)
    runs = pitter.simulate(SCENARIO, repetitions=20, cluster=client.scheduler.address)
    pd.testing.assert_frame_equal(runs, pitter.simulate(SCENARIO, repetitions=20, jobs=1))
    assert tasks_done(client) > before


def test_a_worker_dies_midway(client, tmp_path):
    def stay_or_die(performance, cost, held):
        calls = len(list(tmp_path.iterdir()))
        if calls < 200:
            (tmp_path / str(calls)).touch()
        else:
            try:
                (tmp_path / "died").touch(exist_ok=False)
                os._exit(1)
            except FileExistsError:
                pass
        return held

    methods = ["PITTER", pitter.Method("CCMM", stay_or_die)]
    runs = pitter.simulate(SCENARIO, methods, 40, cluster=client.scheduler.address)
    assert (tmp_path / "died").exists()
    pd.testing.assert_frame_equal(runs, pitter.simulate(SCENARIO, ["PITTER", "CCMM"], 40, jobs=1))


def test_a_rule_with_state_and_chance_equals_a_serial_run(client):
    calls = []

    def shuffle_once(performance, cost, held, now):
        calls.append(now.t)
        return now.rng.permutation(held) if len(calls) == 1 else held

    methods = [pitter.Method("mine", shuffle_once)]
    runs = pitter.simulate(SCENARIO, methods, 8, cluster=client.scheduler.address)
    pd.testing.assert_frame_equal(runs, pitter.simulate(SCENARIO, methods, 8, jobs=1))
    assert (runs.query("t == 1").moves > 0).all()


@pytest.mark.parametrize("other", ["edited", "released"])
def test_a_worker_with_another_version_is_refused(other, tmp_path):
    """The worker is a program of its own, which finds another package before ours."""
    if other == "edited":
        shutil.copytree(Path(pitter.__file__).parent, tmp_path / "pitter")
        with open(tmp_path / "pitter/dynamics.py", "a") as file:
            file.write("# edited\n")
    else:  # without the modules that our tasks name
        (tmp_path / "pitter").mkdir()
        (tmp_path / "pitter/__init__.py").touch()
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as cluster:
        address = cluster.scheduler_address
        line = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--host", "127.0.0.1"]
        worker = subprocess.Popen([*line, "--no-nanny", "--no-dashboard"], cwd=tmp_path)
        try:
            with pytest.raises(pitter.InputError, match="another version of pitter"):
                with cluster.get_client() as client:
                    client.wait_for_workers(1, timeout=120)
                pitter.simulate(SCENARIO, repetitions=4, cluster=address)
        finally:
            worker.kill()
            worker.wait()


def test_only_another_minor_version_of_python_is_refused():
    def pretend(version):
        from distributed import versions

        real = versions.get_system_info()
        versions.get_system_info = lambda: real | {"python": version}

    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=1, **options) as cluster,
        cluster.get_client() as client,
    ):
        address, minor = cluster.scheduler_address, sys.version_info.minor
        client.run(pretend, f"3.{minor}.99.final.0")
        assert len(pitter.simulate(SCENARIO, "CCMM", 2, cluster=address))
        client.run(pretend, f"3.{minor + 1}.0.final.0")
        before = tasks_done(client)
        with pytest.raises(pitter.InputError, match=rf"worker at .* has Python 3\.{minor + 1}, "):
            pitter.simulate(SCENARIO, "CCMM", 2, cluster=address)
        assert tasks_done(client) == before


def test_an_error_in_a_rule_comes_back_with_its_place(client):
    fatal = pitter.trace(SCENARIO, "CCMM", repetition=2)[3].resistance_matrix

    def train(resistance, factor):
        return factor * (1 / int((resistance != fatal).any()) - 1)

    methods = [pitter.Method("mine", "stay", train)]
    with pytest.raises(ZeroDivisionError, match=r"step 3 of repetition 2 \(test_cluster") as caught:
        pitter.simulate(SCENARIO, methods, 4, cluster=client.scheduler.address)
    assert ", in train" in "".join(traceback.format_exception(caught.value))
