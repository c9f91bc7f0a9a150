"""A result that the engine holds, and what it takes to restore it there."""

from __future__ import annotations

import uuid
import weakref
from typing import Any, Callable

from . import _engine
from ._engine import GONE, Reply, Scratch, Words
from ._errors import EngineError, InputError
from ._request import Request

SAVED = "result.json"
_SAVING: Words = ("-o", Scratch(SAVED))

# With more rows, the result file and the summary would take as long as a fit, and wait until they are used.
_EAGER_ROWS = 50_000


class Held:
    """The engine loses its results when it ends, and may drop one when memory is short."""

    def __init__(self, request: Request | None, saved: bytes | None = None, more: Words = ()) -> None:
        """Solves a request, or else opens a result file."""
        self.request = request
        self._take_handle()
        if request is None:
            self.reply = _engine.run(["held", "--restore", Scratch(SAVED, saved), "--summary"], self._handle)
            self.reply.files[SAVED] = saved or b""
        else:
            eager = request.command == "reserve" or request.rows is None or request.rows <= _EAGER_ROWS
            words = [*request.words(), *more, *(_SAVING if eager else ())]
            self.reply = _engine.run(words, self._handle, (), request.name_rows)

    def _take_handle(self) -> None:
        self._handle = uuid.uuid4().hex
        weakref.finalize(self, _engine.drop, self._handle)

    def whole_reply(self) -> Reply:
        """The first reply, with the result file and the summary."""
        if SAVED not in self.reply.files:
            fetched = self.ask([*_SAVING, "--summary"])
            self.reply = self.reply._replace(text=fetched.text, files={**self.reply.files, **fetched.files})
        return self.reply

    def ask(self, words: Words, with_data: bool = False, name_rows: Callable[[str], str] | None = None) -> Reply:
        """Asks the engine, and if need be restores the result from its file, or else solves the data again."""
        def attempt(*before: str | Scratch) -> Reply:
            request = self.request
            return _engine.run(["held", *before, *words, *(request.working_words() if request else [])], self._handle,
                               self.reply.warnings, name_rows or (request.name_rows if request else str))

        reply = attempt()
        if reply.code == GONE and SAVED in self.reply.files:
            data = ["--data", self.request.source] if with_data and self.request else []
            reply = attempt("--restore", Scratch("saved.json", self.reply.files[SAVED]), *data)
        if reply.code == GONE:
            self.solve_again([])
            reply = attempt()
        if reply.code == GONE:
            raise EngineError("the engine ended twice in one call")
        return reply

    def solve_again(self, more: Words) -> Reply:
        if self.request is None:
            raise InputError("a result that was loaded has no data; solve them again")
        saved = self.reply.files.get(SAVED)
        words = [*self.request.words(with_files=False), *more, *(_SAVING if saved else ())]
        reply = _engine.run(words, self._handle, self.reply.warnings, self.request.name_rows)
        if reply.code != self.reply.code or reply.files.get(SAVED) != saved:
            _engine.drop(self._handle)
            raise InputError("the data no longer give this result; solve them again")
        return reply

    def __getstate__(self) -> dict[str, Any]:
        return {"request": self.request, "reply": self.whole_reply()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._take_handle()
