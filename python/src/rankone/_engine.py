"""Runs the Java engine, as its class Hosted expects: through a temporary folder."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Iterable, Mapping, NamedTuple, Sequence

from ._errors import EngineError, InputError, LimitError, RankOneWarning

_PACKAGE = Path(__file__).parent
_BAD_INPUT, _INCONCLUSIVE = 2, 3
_NO_JAVA = (
    "rankone needs Java 17 or later, on PATH or in JAVA_HOME. Get it from https://adoptium.net, or with"
    " 'apt install default-jre-headless', 'brew install openjdk' or 'conda install -c conda-forge openjdk'."
)


class Scratch(NamedTuple):
    """A word of a command that names a file in the temporary folder, which the engine reads or else writes."""

    name: str
    content: bytes | None = None


class Reply(NamedTuple):
    text: str
    notes: list[str]
    warnings: list[str]
    files: dict[str, bytes]


def run(words: Sequence[str | Scratch], told: Iterable[str] = ()) -> Reply:
    """Raises the engine's error unless it wrote every file that it could. Warns of all that was not told before."""
    with tempfile.TemporaryDirectory(prefix="rankone-") as name:
        folder = Path(name).resolve()
        scratch = [word for word in words if isinstance(word, Scratch)]
        for file in scratch:
            if file.content is not None:
                (folder / file.name).write_bytes(file.content)
        texts = [str(folder / word.name) if isinstance(word, Scratch) else word for word in words]
        (folder / "arguments").write_bytes("".join(text + "\0" for text in texts).encode())
        code, complaint = _launch(texts[:2], folder)
        if not (folder / "err").exists():
            no_java = any(sign in complaint for sign in ("Java 17", "UnsupportedClassVersion", "option: -Xlog"))
            raise EngineError(_NO_JAVA if no_java else f"the engine stopped with code {code}: {complaint.strip()}")
        messages, _, error = ("\n" + (folder / "err").read_text("utf-8")).partition("\nrankone: ")
        asked = [folder / file.name for file in scratch if file.content is None]
        files = {path.name: path.read_bytes() for path in asked if path.exists()}
        text = (folder / "out").read_text("utf-8")
    lines = [line for line in messages.split("\n") if line]
    cautions = [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]
    if error and code == _INCONCLUSIVE and words[0] == "suggest" and files:
        cautions.append(error)
    elif error:
        raise (LimitError if code == _INCONCLUSIVE else InputError if code <= _BAD_INPUT else EngineError)(error)
    for caution in cautions:
        if caution not in told:
            warnings.warn(caution, RankOneWarning, stacklevel=_caller())
    notes = [line.removeprefix("note: ") for line in lines if not line.startswith("warning: ")]
    return Reply(text, notes, cautions, files)


def _launch(hints: Sequence[str], folder: Path) -> tuple[int, str]:
    """The hints are the command and its file, by which the launcher tunes Java."""
    launcher = _PACKAGE / "engine" / "bin" / "rankone"
    start = [f"{launcher}.cmd"] if os.name == "nt" else ["/bin/sh", str(launcher), *hints]
    # In a session of its own, the child can be ended with all that it has started.
    child = subprocess.Popen(
        [*start, f"--hosted={folder}"], env=_environment(), start_new_session=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    try:
        complaint, _ = child.communicate()
    finally:
        if child.poll() is None:
            if sys.platform == "win32":
                subprocess.run(["taskkill", "/T", "/F", "/PID", str(child.pid)], capture_output=True)
            else:
                os.killpg(child.pid, signal.SIGKILL)
            child.communicate()
    return child.returncode, complaint.decode(errors="replace")


def _environment() -> Mapping[str, str]:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "rankone")
    # On Linux, Java spells the names of files as its locale does.
    locale = {"LC_ALL": "C.UTF-8"} if sys.platform == "linux" else {}
    return {"RANKONE_CACHE": str(cache), **os.environ, **locale}


def _caller() -> int:
    """The level of the stack at which the user's own code begins."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] in ("rankone", "functools"):
        frame, level = frame.f_back, level + 1
    return level
