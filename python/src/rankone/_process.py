"""The Java child that stays, as the engine's class Session expects it. It ends when this process does."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

from ._errors import EngineError

_ENGINE = Path(__file__).parent / "engine"
_SHELL = "/bin/sh"
_NO_JAVA = (
    "rankone needs Java 17 or later, on PATH or in JAVA_HOME. Get it from https://adoptium.net, or with"
    " 'apt install default-jre-headless', 'brew install openjdk' or 'conda install -c conda-forge openjdk'."
)
# The last two are what macOS's stand-in for a missing Java prints.
_SIGNS_OF_NO_JAVA = ("Java 17", "UnsupportedClassVersion", "option: -Xlog", "locate a Java Runtime", "No Java runtime")


def java_settings() -> tuple[str | None, ...]:
    """A child is replaced when these change."""
    return tuple(os.environ.get(name) for name in ("JAVA_HOME", "JAVA_OPTS"))


def _command() -> list[str]:
    """The launcher tunes Java. Without a shell, Java is started itself, so that no path needs quoting."""
    if os.name != "nt" and os.path.exists(_SHELL):
        return [_SHELL, str(_ENGINE / "bin" / "rankone")]
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise EngineError(_NO_JAVA)
    options = ["-XX:MaxRAMPercentage=70", *os.environ.get("JAVA_OPTS", "").split()]
    return [java, *options, "-jar", str(_ENGINE / "lib" / "rankone.jar")]


def _environment() -> dict[str, str]:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "rankone")
    # On Linux, Java spells the names of files as its locale does.
    locale = {"LC_ALL": "C.UTF-8"} if sys.platform == "linux" else {}
    return {"RANKONE_CACHE": str(cache), **os.environ, **locale}


class Process:
    """One child and its folder. Only `tell` may be called by two threads at once."""

    def __init__(self) -> None:
        command = _command()
        self.settings = java_settings()
        self.folder = Path(tempfile.mkdtemp(prefix="rankone-")).resolve()
        # In a session of its own, the child is not hit by an interrupt or a kill that is meant for this process.
        self.child = subprocess.Popen(
            [*command, "--hosted", "python", str(self.folder), str(os.getpid())], env=_environment(), bufsize=0,
            start_new_session=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self._unread = b""

    def tell(self, line: str) -> None:
        """A child that has ended is not told; the wait for its answer finds that out."""
        try:
            if self.child.stdin:
                self.child.stdin.write(line.encode() + b"\n")
        except (OSError, ValueError):
            pass

    def wait_for(self, word: str, show_progress: Callable[[str], None] = lambda text: None) -> str:
        """The rest of the next line that begins with this word. Raises EngineError if the child ends first."""
        complaint = ""
        while (line := self._next_line()) is not None:
            first, _, rest = line.partition(" ")
            if first == word:
                return rest
            if first == "progress":
                show_progress(rest)
            else:
                complaint += line + "\n"
        if any(sign in complaint for sign in _SIGNS_OF_NO_JAVA):
            raise EngineError(_NO_JAVA)
        raise EngineError(f"the engine stopped with code {self.child.wait()}: {complaint.strip() or 'it said nothing'}")

    def _next_line(self) -> str | None:
        while b"\n" not in self._unread:
            more = self.child.stdout.read(4096) if self.child.stdout else b""
            if not more and not self._unread:
                return None
            self._unread += more or b"\n"
        line, _, self._unread = self._unread.partition(b"\n")
        return line.decode(errors="replace").strip()

    def close_pipes(self) -> None:
        for pipe in (self.child.stdin, self.child.stdout):
            if pipe:
                pipe.close()

    def stop(self) -> None:
        """Closing its input lets the child remove a file that it was writing."""
        self.close_pipes()
        try:
            self.child.wait(0.5)
        except subprocess.TimeoutExpired:
            self.child.kill()
            self.child.wait()
        shutil.rmtree(self.folder, ignore_errors=True)
