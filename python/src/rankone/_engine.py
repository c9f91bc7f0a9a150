"""Runs commands on the engine, one at a time, as its class Hosted expects them."""

from __future__ import annotations

import atexit
import os
import sys
import threading
import warnings
from typing import Callable, Iterable, NamedTuple, Sequence, Union

from ._errors import EngineError, InputError, LimitError, RankOneWarning
from ._process import Process, java_settings

_BAD_INPUT, _INCONCLUSIVE = 2, 3
GONE = 4

_lock = threading.Lock()
_process: Process | None = None
_inherited: list[Process] = []


class Scratch(NamedTuple):
    """A word of a command that names a file in the engine's folder, which the engine reads or else writes."""

    name: str
    content: bytes | None = None


Words = Sequence[Union[str, Scratch]]


class Reply(NamedTuple):
    code: int
    text: str
    notes: list[str]
    warnings: list[str]
    files: dict[str, bytes]


def run(words: Words, handle: str, told: Iterable[str] = (), name_rows: Callable[[str], str] = str) -> Reply:
    """Raises the engine's error unless it wrote every file that it could. Warns of all that was not told before.

    The engine keeps a result under the handle. `name_rows` rewords the lines that its messages cite.
    """
    with _lock:
        code, text, said, files = _exchange(words, handle)
    messages, _, error = name_rows("\n" + said).partition("\nrankone: ")
    lines = [line for line in messages.split("\n") if line]
    cautions = [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]
    if error and code == _INCONCLUSIVE and words[0] == "suggest" and files:
        cautions.append(error)
    elif error:
        raise (LimitError if code == _INCONCLUSIVE else InputError if code <= _BAD_INPUT else EngineError)(error)
    for caution in cautions:
        if caution not in told:
            warn(caution)
    notes = [line.removeprefix("note: ") for line in lines if not line.startswith("warning: ")]
    return Reply(code, name_rows(text), notes, cautions, files)


def _exchange(words: Words, handle: str) -> tuple[int, str, str, dict[str, bytes]]:
    """A call that does not finish, as after an interrupt or a crash, ends the child. The next one starts another."""
    progress = _ProgressLine("--quiet" not in words)
    try:
        try:
            process = _start(words, handle)
        except (EngineError, FileNotFoundError):
            # The child may have ended of idleness at this very moment.
            stop()
            process = _start(words, handle)
        code = int(process.wait_for("done", progress.show))
        files = {path.name: path.read_bytes() for path in process.folder.iterdir() if path.name not in _sent(words)}
        for path in process.folder.iterdir():
            path.unlink()
        if "err" not in files:
            raise EngineError(f"the engine could not write to {process.folder}; is the disk full?")
        return code, files.pop("out").decode(), files.pop("err").decode(), files
    except BaseException:
        stop()
        raise
    finally:
        progress.show("")


def _sent(words: Words) -> list[str]:
    return ["arguments", *(word.name for word in words if isinstance(word, Scratch) and word.content is not None)]


def _start(words: Words, handle: str) -> Process:
    global _process
    if _process and (_process.child.poll() is not None or _process.settings != java_settings()):
        stop()
    if _process is None:
        _process = Process()
        _process.wait_for("ready")
    folder = _process.folder
    for word in words:
        if isinstance(word, Scratch) and word.content is not None:
            (folder / word.name).write_bytes(word.content)
    texts = [str(folder / word.name) if isinstance(word, Scratch) else word for word in words]
    (folder / "arguments").write_bytes("".join(text + "\0" for text in texts).encode())
    _process.tell("run " + handle)
    _process.wait_for("started")
    return _process


def drop(handle: str) -> None:
    """Frees a result. The collector may call it within another call, so it takes no lock and waits for nothing."""
    process = _process
    if process:
        process.tell("drop " + handle)


@atexit.register
def stop() -> None:
    global _process
    process, _process = _process, None
    if process:
        process.stop()


def _leave_to_parent() -> None:
    """A forked process starts an engine of its own. It keeps the old object, whose end would warn of a lost child."""
    global _process, _lock
    _lock = threading.Lock()
    if _process:
        _process.close_pipes()
        _inherited.append(_process)
        _process = None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)


class _ProgressLine:
    """One line on the standard error of a terminal or a notebook."""

    def __init__(self, wanted: bool) -> None:
        self._wanted = wanted
        self._width = 0

    def show(self, text: str) -> None:
        watched = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        if self._wanted and watched and (text or self._width):
            print("\r" + " " * self._width + "\r" + text[:78], end="", file=sys.stderr, flush=True)
            self._width = len(text[:78])


def warn(message: str) -> None:
    """Warns at the level of the stack at which the user's own code begins."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] in ("rankone", "functools"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RankOneWarning, stacklevel=level)
