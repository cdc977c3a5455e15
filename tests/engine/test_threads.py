"""workers=, Python threads, forks and Ctrl-C."""

import _thread
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from inputs import NAMES, SEARCHES, arguments, assert_same_bits, public
from subprocesses import python

import kepler_ext as kx
from kepler_ext._call import runner
from kepler_ext._call.threads import work_through
from kepler_ext._scipy.roots import bracketed_root


@pytest.mark.parametrize("name", NAMES)
def test_same_bits_for_any_count(rng, name):
    copies = 2 if name in SEARCHES else 140  # enough for several chunks
    columns = [np.concatenate([x] * copies) for x in arguments(rng, name, 1001)]
    want = getattr(kx.ufuncs, name)(*columns)
    for workers in (3, -1):
        assert_same_bits(public(name)(*columns, workers=workers), want)


@pytest.mark.parametrize("n", [20_001, 40_001, 70_001, 100_001])
def test_two_uneven_halves(rng, n):
    M = rng.uniform(-9, 9, n)
    want = kx.ufuncs.hyperbolic_anomaly_from_mean(M, 2)
    assert_same_bits(kx.hyperbolic.anomaly_from_mean(M, 2, workers=2), want)


@pytest.fixture
def before_each_chunk(monkeypatch):
    """Takes the place of SciPy in a call with check=True."""

    def install(hook):
        def watched(*_):
            hook()
            return 0, 0

        monkeypatch.setattr(runner, "review", watched)

    return install


def test_workers_run_at_the_same_time(before_each_chunk):
    meeting, seen = threading.Barrier(3, timeout=60), set()

    def meet():
        if threading.get_ident() not in seen:
            seen.add(threading.get_ident())
            meeting.wait()

    before_each_chunk(meet)
    kx.position(np.ones(10**6), 1, 2, 1, workers=3, check=True)
    assert len(seen) == 3


def test_threads_start_for_a_large_call_and_are_kept():
    code = """
        import threading, numpy as np, kepler_ext as kx
        for rows in [1000] + [10**6] * 50:
            kx.position(np.ones(rows), 1, 2, 1, workers=2)
            print(threading.active_count())
    """
    after_a_small_call, *counts = map(int, python(code).stdout.split())
    assert after_a_small_call == 1
    assert 2 == counts[0] <= counts[-1] < 10


def test_with_no_thread_to_be_had():
    code = """
        import threading, numpy as np, kepler_ext as kx
        def refuse(_):
            raise RuntimeError("can't start new thread")
        threading.Thread.start = refuse
        print(kx.position(np.zeros(10**6), 1, 2, 1, workers=2).radius.min())
    """
    assert python(code).stdout == "1.0\n"


@pytest.fixture
def interruptible():
    """A process started in the background inherits an ignored SIGINT."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_stops_between_chunks(before_each_chunk, workers):
    chunks = []

    def interrupt():
        chunks.append(None)
        if len(chunks) == 3:
            _thread.interrupt_main()

    before_each_chunk(interrupt)
    with pytest.raises(KeyboardInterrupt):
        kx.position(np.broadcast_to(1.0, 400 * 2**16), 1, 2, 1, workers=workers, check=True)
    assert len(chunks) < 200


def test_many_python_threads(rng):
    jobs = [arguments(rng, "position", n) for n in (5, 1000, 150_000) * 4]
    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(lambda job: kx.position(*job, workers=2), jobs))
    for job, result in zip(jobs, results, strict=True):
        assert_same_bits(result, kx.ufuncs.position(*job))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_after_a_fork():
    code = """
        import os, threading, numpy as np, kepler_ext as kx
        t, counts = np.arange(300_000.0), []
        os.register_at_fork(before=lambda: counts.append(threading.active_count()))
        want = kx.position(t, 1, 2, 1, workers=2).radius
        is_child = os.fork() == 0
        is_right = (kx.position(t, 1, 2, 1, workers=2).radius == want).all()
        had_help = threading.active_count() > 1
        if is_child:
            os._exit(7 if is_right and had_help else 1)
        print(os.waitstatus_to_exitcode(os.wait()[1]), is_right, had_help, counts)
    """
    assert python(code).stdout == "7 True True [1]\n"


@pytest.mark.parametrize("earlier", ["", "call()"])
def test_from_an_exit_handler(earlier):
    code = f"""
        import atexit, numpy as np, kepler_ext as kx
        call = lambda: kx.position(np.zeros(10**6), 1, 0.5, 1, workers=2).radius.min()
        {earlier}
        atexit.register(lambda: print(call()))
    """
    assert python(code).stdout == "1.0\n"


def test_while_python_shuts_down():
    code = """
        import numpy as np, kepler_ext as kx
        class Log:
            def __del__(self, t=np.zeros(10**6), position=kx.position):
                print(position(t, 1, 0.5, 1, workers=2).radius[-1])
        log = Log()
    """
    assert python(code).stdout == "1.0\n"


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer's signal")
@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_stops_a_long_search(workers):
    code = f"""
        import signal, numpy as np, kepler_ext as kx
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        states = [1, 0, 0], [0, 1, 0], [0, 1.3, 0], [-0.8, 0, 0.3]
        dt = np.full(10**6, 1e5)
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            kx.closest_approach(*states, dt, 1, workers={workers})
        except KeyboardInterrupt:
            print("stopped")
    """
    assert python(code).stdout == "stopped\n"


def test_the_cores_can_be_set_as_for_python(monkeypatch):
    monkeypatch.setenv("PYTHON_CPU_COUNT", "37")
    assert kx.position(1, 1, 1, 1, workers=-37).radius > 1
    with pytest.raises(ValueError, match="workers"):
        kx.position(1, 1, 1, 1, workers=-38)


def test_a_failure_on_one_thread_stops_scipy_on_another():
    begun, roots = threading.Event(), []

    def work(chunk):
        if chunk:
            begun.wait()
            raise KeyboardInterrupt
        for _ in range(5000):
            roots.append(bracketed_root(np.sin, 3.0, 4.0))
            begun.set()

    with pytest.raises(KeyboardInterrupt):
        work_through(range(2), work, 2, lambda: None)
    assert 0 < len(roots) < 5000
    assert bracketed_root(np.sin, 3.0, 4.0) == pytest.approx(np.pi)


def test_many_threads_at_once(rng):
    """Single rows, short calls, refusals and Orbits, which share caches. Best with no GIL."""
    r, v, dt, mu = arguments(rng, "propagate", 200)
    want, start = kx.propagate(r, v, dt, mu), threading.Barrier(8)
    periods = kx.Orbit.from_state(r, v, mu).period

    def work(first):
        start.wait()
        for i in [*range(first, 200)] * 3:
            found = kx.propagate(r[i].tolist(), v[i].tolist(), float(dt[i]), float(mu[i]))
            some = kx.propagate(r[i:], v[i:], dt[i:], mu=mu[i:])
            assert (found.r == want.r[i]).all()
            assert (some.v == want.v[i:]).all()
            assert kx.Orbit.from_state(r[i], v[i], mu[i]).period == periods[i]
            with pytest.raises(kx.DomainError):
                kx.position(i, -1, 1, 1)

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))
