"""The result of a completion or a fit."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Callable, Literal, Mapping, NamedTuple, Sequence

import numpy as np
import pandas as pd

from . import _columns, _engine
from ._answer import SAVED, Answer
from ._engine import Scratch
from ._errors import InputError
from ._labels import Labels
from ._request import flattened, mentioned_in, words_of

FACTORS = "factors.columns"
_CELLS = "answer.columns"


class Certificate(NamedTuple):
    """The proof that no completion exists: entries with powers, whose product contradicts rank 1."""

    kind: str
    entries: pd.DataFrame


class Result(Answer):
    """Factors with each cell's status, a proof that there are none, or why neither was found.

    The tables are fetched when they are first used. Those that need factors are None if there are none.
    """

    @property
    def status(self) -> Literal["completed", "fitted", "imputed", "infeasible", "inconclusive"]:
        """With groups it is infeasible if one of them is, and otherwise inconclusive if one is."""
        return self.json["status"]

    @cached_property
    def cells(self) -> pd.DataFrame | None:
        """Every cell with its value, which is NaN unless its status is "determined"; with covariates, every row."""
        if not self._has_factors():
            return None
        if self._request and self._is_large_fit():
            return _columns.to_frame(_columns.decode(self._solve_again(self._request, "--fill", _CELLS)), self._labels)
        return _columns.to_frame(self._fetch([], True), self._labels)

    @cached_property
    def filled(self) -> np.ndarray | None:
        """For an array, the same values in its shape."""
        if self._request is None or self._request.shape is None or not self._has_factors():
            return None
        columns = self._fetch([], self.json["method"] == "impute")
        places = tuple(column.take([int(text) for text in column.texts])
                       for column in list(columns.values())[:len(self._request.shape)])
        filled = np.full(self._request.shape, np.nan, columns["value"].dtype)
        filled[places] = columns["value"]
        return filled

    @cached_property
    def factors(self) -> pd.DataFrame | None:
        """The scale and each label's factor. With `base` they have intervals, and are NaN where they are open."""
        if not any("factors" in part or part.get("impute", {}).get("asked", {}).get("rank") for _, part in self._parts()):
            return None
        files = self._reply.files
        if FACTORS not in files:
            files = _engine.run(["show", Scratch(SAVED, files[SAVED]), Scratch(FACTORS)]).files
        columns = _columns.decode(files[FACTORS])
        mode_key, label_key = list(columns)[len(self._names("by")):][:2]
        modes, coded = columns[mode_key], columns[label_key]
        labels = np.full(len(coded.codes), None, object)
        for code, mode in enumerate(modes.texts):
            rows = np.flatnonzero((modes.codes == code) & (coded.codes >= 0))
            labels[rows] = self._labels.restore(mode, [coded.texts[at] for at in coded.codes[rows]]).astype(object)
        return _columns.to_frame({**columns, mode_key: modes.take(modes.texts), label_key: labels}, self._labels)

    @cached_property
    def coefficients(self) -> pd.DataFrame:
        """Each covariate's coefficient with its error and 95% interval, by its name and any group."""
        by = self._names("by")
        rows = [(group, row) for group, part in self._parts() for row in part.get("fit", {}).get("coefficients", [])]
        table = self._table(by, rows, ["name", "value", "standardError", "lower", "upper"])
        return table.set_index(list(table.columns[:len(by) + 1]))

    @cached_property
    def certificate(self) -> Certificate | None:
        """With groups, it is that of the first group that has no completion."""
        for group, part in self._parts():
            if "certificate" in part:
                entries = [(group, entry) for entry in part["certificate"]["entries"]]
                return Certificate(part["certificate"]["kind"], self._entries(entries, "power"))
        return None

    @cached_property
    def suspects(self) -> pd.DataFrame:
        """The entries that are likely wrong, worst first, with the values that the others give them."""
        rows = [(group, entry) for group, part in self._parts() for entry in part.get("suspects", [])]
        return self._entries(rows, "expected")

    def predict(self, frame: pd.DataFrame | Mapping[Any, Any] | np.ndarray | Sequence[Sequence[Any]], *,
                intervals: bool | None = None) -> pd.DataFrame:
        """The cells that a frame lists, under its index. Rows without names have a label for each mode in turn.

        A row with a label that the result never saw is "free". `intervals` says whether to go back to the data,
        for `observed`, the bounds of rounded values, and the intervals of a fit with more than 400 labels. By default
        it does, but for such a fit, where each cell takes a solve.
        """
        modes = [column["name"] for mode in self.json["modes"] for column in mode.get("columns", [mode])]
        names = [*self._names("by"), *dict.fromkeys(modes)]
        if isinstance(frame, Mapping):
            frame = pd.DataFrame(frame)
        elif not isinstance(frame, pd.DataFrame):
            if any(np.ndim(row) != 1 or len(row) != len(names) for row in frame):
                raise InputError(f"each row must have a label for each of {', '.join(names)}")
            frame = pd.DataFrame(frame, columns=names)
        labels = Labels()
        in_use: Callable[[str], bool] = mentioned_in([*names, *self.json.get("moreInput", {}).get("covariates", [])])
        listed = Scratch("cells.columns", _columns.encode(flattened(frame), labels, in_use))
        with_data = not self._is_large_fit() if intervals is None else intervals
        return _columns.to_frame(self._fetch([listed], with_data), labels).set_axis(frame.index)

    def _fetch(self, listed: list[Scratch], with_data: bool) -> dict[str, Any]:
        words: list[str | Scratch] = ["predict", Scratch(SAVED, self._reply.files[SAVED]), *listed]
        if self._request:
            words += ["--data", self._request.source] if with_data else []
            kept = ("undetermined", "threads", "time_limit", "quiet")
            words += words_of({name: self._request.options.get(name) for name in kept})
        return _columns.decode(_engine.run([*words, "--fill", Scratch(_CELLS)], self._reply.warnings).files[_CELLS])

    def _names(self, key: str) -> list[str]:
        return [column["name"] for column in self.json.get(key, [])]

    def _parts(self) -> list[tuple[list[str], dict[str, Any]]]:
        groups = self.json.get("groups", [{"labels": [], "result": self.json}])
        return [(group["labels"], group["result"]) for group in groups]

    def _has_factors(self) -> bool:
        return any("factors" in part or "models" in part for _, part in self._parts())

    def _is_large_fit(self) -> bool:
        return any("fit" in part and "factors" in part and "covariance" not in part for _, part in self._parts())

    def _entries(self, entries: list[tuple[list[str], dict[str, Any]]], key: str) -> pd.DataFrame:
        rows = [([*group, *map(str, entry["index"])], entry) for group, entry in entries]
        return self._table(self._names("by") + self._names("modes"), rows, ["value", key, "line"])
