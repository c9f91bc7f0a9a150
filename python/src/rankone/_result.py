"""The result of a completion, a fit or an imputation."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Iterable, Literal, Mapping, NamedTuple, Sequence

import numpy as np
import pandas as pd

from . import _columns
from ._engine import Scratch
from ._errors import InputError
from ._labels import Labels, spell
from ._model import Model
from ._request import flattened, mentioned_in, with_row_labels
from ._tensors import as_frame

_FACTORS = "factors.columns"
_CELLS = "answer.columns"


class Certificate(NamedTuple):
    """The proof that no completion exists: entries with powers, whose product contradicts rank 1."""

    kind: str
    entries: pd.DataFrame


class Result(Model):
    """Factors with each cell's status, a proof that there are none, or why neither was found.

    The tables are fetched when they are first used. Those that need factors are None if there are none.
    """

    @property
    def status(self) -> Literal["completed", "fitted", "imputed", "infeasible", "inconclusive"]:
        """With groups it is infeasible if one of them is, and otherwise inconclusive if one is."""
        if self._request is None or self._held.reply.code != 0:
            return self.json["status"]
        command = self._request.command
        return "fitted" if command == "fit" else "imputed" if command == "impute" else "completed"

    @cached_property
    def cells(self) -> pd.DataFrame | None:
        """Every cell with its status and its value, which is NaN if the cell is open; with covariates, every row."""
        return _columns.to_frame(self._fetch("auto"), self._labels) if self._has_cells() else None

    @cached_property
    def filled(self) -> Any:
        """For an array, the same values in its shape; for a DataArray, a DataArray."""
        request = self._request
        if request is None or request.tensor is None or not self._has_cells():
            return None
        columns = self._fetch("auto" if request.command == "impute" else "none")
        places = []
        for axis, mode in enumerate(request.options["modes"]):
            coded = columns[spell(mode)]
            places.append(self._places(request.tensor.labels(axis), coded.texts)[coded.codes])
        filled = np.full(request.tensor.shape, np.nan, columns["value"].dtype)
        filled[tuple(places)] = columns["value"]
        return filled if request.tensor.labelled is None else request.tensor.labelled.copy(data=filled)

    @staticmethod
    def _places(labels: pd.Index, texts: Sequence[str]) -> np.ndarray:
        return pd.Index([spell(label) for label in labels]).get_indexer(list(texts))

    @cached_property
    def factors(self) -> pd.DataFrame | None:
        """The scale, and each label's factor and component. With `base` they have intervals, and are NaN if open.

        An imputation has a column for each term, and has factors only if its rank was given.
        """
        parts = [part for _, part in self._parts()]
        if not any("factors" in part or part.get("impute", {}).get("asked", {}).get("rank") for part in parts):
            return None
        # The factors of a large fit get their intervals only while its data are at hand.
        based = self._request is not None and "base" in self._request.options
        words: list[str | Scratch] = ["--factors", Scratch(_FACTORS), "--detail=" + ("full" if based else "none")]
        columns = _columns.decode(self._held.ask(words, based).files[_FACTORS])
        mode_key, label_key = list(columns)[len(self._names("by")):][:2]
        modes, coded = columns[mode_key], columns[label_key]
        labels = np.full(len(coded.codes), None, object)
        for code, mode in enumerate(modes.texts):
            rows = np.flatnonzero((modes.codes == code) & (coded.codes >= 0))
            labels[rows] = self._labels.restore(mode, [coded.texts[at] for at in coded.codes[rows]]).astype(object)
        return _columns.to_frame({**columns, mode_key: modes.take(modes.texts), label_key: labels}, self._labels)

    @property
    def scale(self) -> float | None:
        """The number by which the product of the `vectors` is multiplied."""
        return None if self.vectors is None else self.json.get("models", {}).get("unit", self.json.get("scale"))

    @cached_property
    def vectors(self) -> list[Any] | None:
        """For each mode its factors: an array in the order of an array's axis, or else a Series by label.

        An imputation with a fixed rank has a column for each term. The product is a cell's value only if that cell
        is determined.
        """
        if "groups" in self.json:
            raise InputError("each group has its own vectors; `factors` lists them all")
        if "factors" not in self.json and self.factors is None:
            return None
        tensor, vectors = self._request.tensor if self._request else None, []
        for axis, mode in enumerate(self.json["modes"]):
            texts = [str(label) for label in mode.get("labels", range(1, mode["size"] + 1))]
            numbers = self._numbers(axis, mode["name"])
            if tensor:
                vectors.append(np.full((tensor.shape[axis], *numbers.shape[1:]), np.nan, numbers.dtype))
                vectors[-1][self._places(tensor.labels(axis), texts)] = numbers
            else:
                index = pd.Index(self._labels.restore(mode["name"], texts), name=self._labels.heading(mode["name"]))
                vectors.append((pd.Series if numbers.ndim == 1 else pd.DataFrame)(numbers, index))
        return vectors

    def _numbers(self, axis: int, name: str) -> np.ndarray:
        if "factors" not in self.json and self.factors is not None:
            return self.factors[self.factors["mode"] == name].filter(like="term").to_numpy()
        numbers = np.array(self.json["factors"][axis], float)
        return numbers if numbers.ndim == 1 else numbers[:, 0] + 1j * numbers[:, 1]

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

    def predict(self, frame: pd.DataFrame | Mapping[Any, Any] | np.ndarray | Iterable[Sequence[Any]], *,
                intervals: bool | None = None, level: float | None = None) -> pd.DataFrame:
        """The cells that a frame lists, under its index. Rows without names have a label for each mode in turn.

        A row with a label that the result never saw is "free". `intervals` says whether to go back to the data,
        for `observed`, the bounds of rounded values, and the intervals of a fit with more than 400 labels. By default
        it does, but for such a fit, where each cell takes a solve. `level` is that of the intervals.
        """
        modes = [column["name"] for mode in self.json["modes"] for column in mode.get("columns", [mode])]
        names = [*self._names("by"), *dict.fromkeys(modes)]
        frame = as_frame(frame)
        if isinstance(frame, Mapping):
            frame = pd.DataFrame(frame)
        elif not isinstance(frame, pd.DataFrame):
            rows: Any = frame if isinstance(frame, np.ndarray) else list(frame)
            if any(np.ndim(row) != 1 or len(row) != len(names) for row in rows):
                raise InputError(f"each row must have a label for each of {', '.join(names)}")
            frame = pd.DataFrame(rows, columns=names)
        if self._request and self._request.formula:
            frame, _ = self._request.formula.derive(frame)
        labels, index = Labels(), frame.index
        in_use = mentioned_in([*names, *self.json.get("moreInput", {}).get("covariates", [])])
        listed = Scratch("cells.columns", _columns.encode(flattened(frame), labels, in_use))
        words: list[str | Scratch] = ["--list", listed, *([] if level is None else [f"--level={level}"])]
        detail = "none" if intervals is False else "full" if intervals or level is not None else "auto"
        self._require_cells()
        return _columns.to_frame(self._fetch(detail, words, index), labels).set_axis(index)

    def _fetch(self, detail: str, more: Sequence[str | Scratch] = (), rows: pd.Index | None = None) -> dict[str, Any]:
        detail = detail if self._request else "none"
        reply = self._held.ask([*more, "--detail=" + detail, "--fill", Scratch(_CELLS)], detail != "none",
                               None if rows is None else lambda text: with_row_labels(text, rows))
        return _columns.decode(reply.files[_CELLS])

    def _entries(self, entries: list[tuple[list[str], dict[str, Any]]], key: str) -> pd.DataFrame:
        rows = [([*group, *map(str, entry["index"])], entry) for group, entry in entries]
        return self._table(self._names("by") + self._names("modes"), rows, ["value", key, "line"])
