"""The life of the engine: it stays, survives what may happen to it, and leaves nothing behind."""
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rankone
from rankone import _engine, _held, _process

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*fork.*:DeprecationWarning")
SLOW = "rankone.impute(np.random.default_rng(1).random((60, 60, 60)), rank=90)"


def corner(size=5):
    return rankone.complete([[2, 6], [size, None]]).filled[1, 1]


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(pid):
    return subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout.strip()[:1] not in b"Z"


def stand_in(monkeypatch, folder, script):
    java = folder / "bin" / "java"
    java.parent.mkdir(parents=True)
    java.write_text("#!/bin/sh\n" + script)
    java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(folder))
    monkeypatch.setenv("RANKONE_CACHE", str(java / "none"))


def test_one_child_serves_all_calls_and_threads():
    corner()
    child = _engine._process.child
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(corner, range(1, 20))) == pytest.approx(range(3, 60, 3))
    assert _engine._process.child is child and not any(_engine._process.folder.iterdir())


@pytest.mark.parametrize("rows", [0, 10**6])
def test_a_result_outlives_a_crash(monkeypatch, rows):
    monkeypatch.setattr(_held, "_EAGER_ROWS", rows)
    result = rankone.fit([[2, 6, 4], [5, None, 10]], loss="log")
    for read in (lambda: result.filled[1, 1], lambda: result.fitted[1, 0] * 3, lambda: result.cells.value[4]):
        _engine._process.child.kill()
        assert read() == pytest.approx(15)
    assert "Fitted" in result.summary and "<iframe" in result._repr_html_()


@pytest.mark.parametrize("error", [KeyboardInterrupt, rankone.EngineError])
def test_a_call_that_is_cut_short_does_not_spoil_the_next(error):
    kept = rankone.complete([[2, 6], [5, None]])
    process = _engine._process
    target = (os.getpid(), signal.SIGINT) if error is KeyboardInterrupt else (process.child.pid, signal.SIGKILL)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.7, os.kill, target).start()
    with pytest.raises(error):
        eval(SLOW)
    signal.signal(signal.SIGINT, before)
    assert process.child.poll() is not None and not process.folder.exists()
    assert kept.filled[1, 1] == pytest.approx(15)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_have_engines_of_their_own(method):
    corner()
    child = _engine._process.child
    with multiprocessing.get_context(method).Pool(2) as pool:
        results = pool.map(rankone.complete, [[[2, 6], [size, None]] for size in (1, 2)])
    assert [result.filled[1, 1] for result in results] == pytest.approx([3, 6])
    assert _engine._process.child is child and child.poll() is None


def test_killing_the_host_leaves_nothing_behind():
    script = ("import numpy as np, rankone; rankone.complete([[1.]]); process = rankone._engine._process;"
              f"print(process.child.pid, process.folder, flush=True); {SLOW}")
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as host:
        pid, folder = host.stdout.readline().split()
        eventually(lambda: "arguments" in os.listdir(folder))
        host.kill()
    eventually(lambda: not is_running(pid) and not os.path.exists(folder))


def test_a_dropped_result_is_freed_and_an_idle_engine_ends(monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-Drankone.idle=2")
    result = rankone.complete([[2, 6], [5, None]])
    copy, handle = pickle.loads(pickle.dumps(result)), result._held._handle
    assert _engine.run(["held"], handle).code == 0
    del result
    gc.collect()
    assert _engine.run(["held"], handle).code == _engine.GONE
    process = _engine._process
    eventually(lambda: process.child.poll() is not None)
    assert not process.folder.exists() and copy.filled[1, 1] == pytest.approx(15)


def test_long_work_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    rankone.impute(np.random.default_rng(1).random((60, 60, 60)), rank=90, time_limit=2.5)
    assert " s: choosing the model" in capsys.readouterr().err


@pytest.mark.parametrize("script", [None, "echo 'Unable to locate a Java Runtime.' >&2; exit 1"])
def test_without_java_it_says_how_to_get_it(monkeypatch, tmp_path, script):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    if script:
        stand_in(monkeypatch, tmp_path, script)
    with pytest.raises(rankone.EngineError, match="adoptium"):
        corner()


def test_it_starts_without_a_shell_from_paths_with_spaces(monkeypatch, tmp_path):
    java = _process.shutil.which("java")
    stand_in(monkeypatch, tmp_path / "Program Files (x86)", f'exec {java} "$@"')
    (tmp_path / "site packages").symlink_to(_process._ENGINE)
    (tmp_path / "my temp").mkdir()
    monkeypatch.setattr(_process, "_SHELL", str(tmp_path / "none"))
    monkeypatch.setattr(_process, "_ENGINE", tmp_path / "site packages")
    monkeypatch.setattr(_process.tempfile, "tempdir", str(tmp_path / "my temp"))
    assert corner() == pytest.approx(15)
    assert "Program Files" in _engine._process.child.args[0]
