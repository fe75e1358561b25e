"""A real Dask cluster on loopback."""

import os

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
