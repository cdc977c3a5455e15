"""Dask arrays, on threads and on a cluster of two processes."""

import numpy as np
import pytest
from inputs import NAMES, arguments, as_tuple, assert_same_bits, public, states

import kepler_ext as kx

dask = pytest.importorskip("dask")
da = pytest.importorskip("dask.array")


def never(*_, **__):
    raise AssertionError("computed too early")


@pytest.mark.parametrize("name", NAMES)
def test_stays_lazy(rng, name):
    columns = arguments(rng, name, 20)
    lazy = [da.from_array(x, 2 + 3 * i) if i % 3 < 2 else x for i, x in enumerate(columns)]
    with dask.config.set(scheduler=never):
        results = as_tuple(public(name)(*lazy))
    want = as_tuple(public(name)(*columns))
    assert [x.shape for x in results] == [x.shape for x in want]
    assert_same_bits(dask.compute(*results), want)


def test_broadcasting_and_single_rows(rng):
    r, v, dt = states(rng, "mixed", 6)
    got = kx.propagate(da.from_array(r, 4)[:, None], v[0], da.from_array(dt, 5), 1)
    assert_same_bits(dask.compute(*got), kx.propagate(r[:, None], v[0], dt, 1))
    assert kx.parabolic.radius(da.from_array(np.array(3.0)), 1).compute() == 10


def test_chunks_of_unknown_size():
    x = da.arange(10.0, chunks=3)
    assert kx.parabolic.radius(x[x > 7], 1).compute().tolist() == [65, 82]


def test_calls_do_not_share_keys():
    e = da.from_array(np.array([2.0, 0.5]))
    lenient, strict = (kx.hyperbolic.anomaly_from_mean(1, e, errors=x) for x in ("nan", "raise"))
    assert len({lenient.name, strict.name, kx.hyperbolic.mean_from_anomaly(1, e).name}) == 3
    assert np.isnan(lenient.compute()).tolist() == [False, True]


def test_newton_keeps_its_types():
    result = kx.hyperbolic.newton(da.ones(4, chunks=2), 2)
    assert [x.dtype.kind for x in result] == [x.compute().dtype.kind for x in result] == list("fib")


def test_masked_chunks():
    e = np.ma.array([2, -1], mask=[0, 1])
    for args in ((da.ones(2), 1, e), (1, 1, da.from_array(e, 1))):
        assert kx.position(*args, 1).radius.compute().mask.tolist() == [False, True]


def test_inside_xarray():
    t = pytest.importorskip("xarray").DataArray(da.arange(6.0, chunks=2), dims="time")
    with dask.config.set(scheduler=never):
        r, _ = kx.Orbit(1, 2, 1).state_at(t)
    assert_same_bits(r.compute(), kx.state_from_elements(np.arange(6), 1, 2, 0, 0, 0, 1).r)


def test_mistakes_show_at_once():
    with pytest.raises(TypeError, match="complex"):
        kx.position(da.ones(3, dtype=complex), 1, 1, 1)
    with pytest.raises(ValueError, match="last axis"):
        kx.propagate(da.ones((3, 4)), [0, 1, 0], 1, 1)
    with pytest.raises(TypeError, match="units would be lost"):
        kx.position(
            da.from_array([1.0] * pytest.importorskip("astropy.units").s, asarray=False), 1, 1, 1
        )


def test_on_a_cluster(rng, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.chdir(tmp_path)
    r, v, dt = states(rng, "mixed", 1000)
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        lazy = kx.propagate_with_stm(da.from_array(r, 100), v, dt, 1)
        assert_same_bits(dask.compute(*lazy), kx.propagate_with_stm(r, v, dt, 1))
        assert client.submit(kx.position, 1, 1, 2, 1).result() == kx.position(1, 1, 2, 1)
        assert client.submit(getattr, kx.Orbit(1, 3, 1), "h").result() == 2
        with pytest.raises(kx.DomainError, match="q must be positive"):
            kx.position(1, da.zeros(4), 1, 1).radius.compute()
