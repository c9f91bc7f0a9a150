"""What the results of all commands share."""

from __future__ import annotations

import gzip
import html
import json
import os
import uuid
from functools import cached_property
from pathlib import Path
from typing import Any, Mapping, Sequence

import pandas as pd

from ._engine import Scratch
from ._errors import InputError
from ._held import SAVED, Held
from ._labels import Labels
from ._request import FilePath, path_of

PAGE = "page.html"


def write_whole(file: FilePath, content: bytes) -> None:
    """Replaces the file only once the new one is complete."""
    target = Path(path_of(file)).resolve()
    temporary = target.with_name(f".rankone-{uuid.uuid4().hex}.tmp")
    try:
        temporary.write_bytes(content)
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(file)) from None
    finally:
        temporary.unlink(missing_ok=True)


class Answer:
    """It keeps its data in memory, so it can be pickled, and needs no closing."""

    def __init__(self, held: Held) -> None:
        self._held = held
        self._request = held.request
        self._labels = held.request.labels if held.request else Labels()

    @cached_property
    def json(self) -> dict[str, Any]:
        """The result file, with every figure. Its labels are texts."""
        return dict(json.loads(self._held.whole_reply().files[SAVED]))

    @property
    def summary(self) -> str:
        """The answer for a person. Its wording may change between releases."""
        return self._held.whole_reply().text

    @property
    def notes(self) -> list[str]:
        """What was inferred or chosen for you."""
        return list(self._held.reply.notes)

    def save(self, file: FilePath) -> None:
        """Writes the result file, which `load` and the command line open; gzipped if the name ends in .gz."""
        saved = self._held.whole_reply().files[SAVED]
        self._write(file, gzip.compress(saved) if os.fspath(file).lower().endswith(".gz") else saved)

    def report(self, file: FilePath) -> None:
        """Writes the answer as one web page that works offline."""
        self._write(file, self._page)

    def _write(self, file: FilePath, content: bytes) -> None:
        source = self._request.source if self._request else None
        if isinstance(source, str) and Path(path_of(file)).resolve().is_relative_to(Path(source).resolve()):
            raise InputError(f"{os.fspath(file)} is also the input; write to another file")
        write_whole(file, content)

    @cached_property
    def _page(self) -> bytes:
        return self._held.ask(["--report", Scratch(PAGE)]).files[PAGE]

    def _repr_html_(self) -> str | None:
        """A frame keeps the page's styles apart from the notebook's."""
        if self._request is None:
            return None
        page = html.escape(self._page.decode())
        return f'<iframe sandbox="allow-scripts" srcdoc="{page}" style="width:100%;height:40em;border:0"></iframe>'

    def __repr__(self) -> str:
        return "\n".join([self.summary, *(f"note: {note}" for note in self.notes)])

    def _table(self, names: Sequence[str], rows: Sequence[tuple[Sequence[str], Mapping[str, Any]]],
               keys: Sequence[str]) -> pd.DataFrame:
        """Rows of labels, one for each name, and of figures, of which None is NaN and a pair is complex."""
        def number(figure: Any) -> Any:
            return float("nan") if figure is None else complex(*figure) if isinstance(figure, list) else figure

        columns: dict[Any, Any] = {}
        for place, name in enumerate(names):
            heading = name + "_" if name in keys or name in columns else self._labels.heading(name)
            columns[heading] = self._labels.restore(name, [labels[place] for labels, _ in rows])
        for key in keys:
            columns[key] = [number(figures.get(key)) for _, figures in rows]
        return pd.DataFrame(columns)
