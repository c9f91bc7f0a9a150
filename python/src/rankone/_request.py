"""From a user's data and keywords to the words of a command."""

from __future__ import annotations

import os
import re
from typing import Any, Callable, Mapping, Union

import numpy as np
import pandas as pd

from . import _columns
from ._engine import Scratch
from ._errors import InputError
from ._formula import Formula
from ._labels import Labels, spell
from ._tensors import Tensor, as_frame, as_tensor

FilePath = Union[str, "os.PathLike[str]"]
# Also nested lists, (coordinates, values, shape), and the types of scipy.sparse, xarray, polars and Arrow.
Data = Union[pd.DataFrame, pd.Series, np.ndarray, FilePath, Any]

_REPEATED = ("missing", "ignore", "where", "base")
_FILES = ("fill", "factors", "totals", "summary", "report", "write_sdpa", "write_matrix")


def path_of(file: FilePath) -> str:
    return os.path.abspath(os.path.expanduser(file))


def words_of(options: Mapping[str, Any]) -> list[str]:
    """True is a flag, and None and False are left out. A mapping gives KEY=VALUE for each of its values."""
    def items(value: Any) -> list[str]:
        if isinstance(value, Mapping):
            if not all(map(items, value.values())):
                raise InputError(f"{name} has a key without any value")
            if name == "base" and any(len(items(each)) > 1 for each in value.values()):
                raise InputError("base takes one label for each mode")
            return [f"{spell(key)}={item}" for key, each in value.items() for item in items(each)]
        if isinstance(value, os.PathLike) or (name in _FILES and isinstance(value, str)):
            return [path_of(value)]
        return [spell(item) for item in value] if pd.api.types.is_list_like(value) else [spell(value)]

    words = []
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            words += [option] if value else []
        elif value is not None and name in _REPEATED:
            words += [f"{option}={item}" for item in items(value)]
        elif value is not None and items(value):
            words.append(option + "=" + ("x" if name == "shape" else ",").join(items(value)))
    return words


def mentioned_in(words: list[str]) -> Callable[[str], bool]:
    """Whether the words may name a column. It errs toward yes, since the engine decides."""
    def loose(text: str) -> str:
        return "".join(text.split()).casefold().rstrip(".")

    everything = loose(" ".join(words))
    return lambda name: loose(name) in everything


def flattened(frame: pd.DataFrame, is_long: bool = True) -> pd.DataFrame:
    """The index as the first columns. Unless it is known to be long, names on both edges mark a matrix."""
    if frame.columns.nlevels > 1:
        raise InputError("the frame has several levels of headings; make it a long one, as stack() does")
    index = frame.index
    counts = isinstance(index, pd.RangeIndex) and (index.start, index.step, index.name) == (0, 1, None)
    if counts and (is_long or not all(map(pd.api.types.is_number, frame.columns))):
        return frame
    levels = [level for level, name in enumerate(index.names) if name is None or name not in frame.columns]
    sides = index.to_frame(index=False, name=range(index.nlevels) if index.nlevels > 1 else 0)[levels]
    unnamed = [f"level_{level}" if index.nlevels > 1 else "" for level in levels]
    names = [other if index.names[level] is None else index.names[level] for level, other in zip(levels, unnamed)]
    if not is_long and frame.columns.name is not None and names and None not in index.names:
        names[-1] = f"{spell(names[-1])}\\{spell(frame.columns.name)}"
    flat = pd.concat([sides, frame.reset_index(drop=True)], axis=1, ignore_index=True)
    return flat.set_axis(pd.Index([*names, *frame.columns], dtype=object, tupleize_cols=False), axis=1)


class Request:
    """A command with its data, which can be run again."""

    def __init__(self, command: str, data: Data, options: Mapping[str, Any], formula: str | None = None) -> None:
        self.command = command
        self.options = {name: value for name, value in options.items() if value is not None and value is not False}
        self.options["drop_incomplete"] = self.options.pop("dropna", False) or self.options.get("drop_incomplete")
        self.labels = Labels()
        self.formula: Formula | None = None
        self.frame: pd.DataFrame | None = None
        self.rows: int | None = None
        self.source: str | Scratch
        data = self._unless_long(as_frame(data))
        self.tensor = as_tensor(data, self.options.pop("mask", None), self.options.pop("observed", None))
        if formula is not None and not isinstance(data, pd.DataFrame):
            raise InputError("a formula needs a frame as its data")
        if self.tensor:
            self.source = self._encode(self._melt(self.tensor))
        elif isinstance(data, (str, os.PathLike)):
            self.source = path_of(data)
        elif isinstance(data, pd.Series):
            self.frame = data.to_frame("value" if data.name is None else data.name).copy()
            self.source = self._encode(flattened(self.frame))
        elif isinstance(data, pd.DataFrame):
            self.frame = data.copy()
            data = data if formula is None else self._apply(Formula(formula, self.frame), data)
            headings = [spell(heading) for heading in data.columns]
            self.labels.remember(spell(data.columns.name or "column"), headings, data.columns)
            is_long = "value" in self.options and spell(self.options["value"]) in headings
            self.source = self._encode(flattened(data, is_long or self.options.get("layout") == "long"))
        else:
            raise InputError(f"the data must be a frame, a Series, an array or a path, not {type(data).__name__}")

    def _unless_long(self, data: Data) -> Data:
        """With the long layout, each row of an array is one entry: its labels, and then its value."""
        if self.options.get("layout") != "long" or not isinstance(data, (np.ndarray, list)):
            return data
        if np.ndim(data) != 2:
            raise InputError('with layout="long" an array has two axes, and a row for each entry')
        frame = pd.DataFrame(data)
        return frame.set_axis([*(f"mode{column + 1}" for column in range(frame.shape[1] - 1)), "value"], axis=1)

    def _apply(self, formula: Formula, frame: pd.DataFrame) -> pd.DataFrame:
        if self.options.get("loss") == "auto":
            del self.options["loss"]
        for name in {*formula.options, "covariates"}.intersection(self.options):
            raise InputError(f"the formula gives `{name}` already")
        self.formula = formula
        frame, covariates = formula.derive(frame)
        self.options.update(formula.options, covariates=covariates)
        return frame

    def _melt(self, tensor: Tensor) -> pd.DataFrame:
        """A row for each cell. Without labels of their own, the axes count from 0."""
        order = len(tensor.shape)
        shape = self.options.get("shape", tensor.shape)
        if self.options.get("value", "value") != "value" or self.options.get("index_base", 0) != 0 or (
                not isinstance(shape, str) and tuple(shape) != tensor.shape):
            raise InputError("an array has its own values, shape and indices, which count from 0")
        named = tensor.labelled is not None
        modes = self.options.get("modes", tensor.labelled.dims if named else [f"mode{at + 1}" for at in range(order)])
        modes = modes.split(",") if isinstance(modes, str) else list(modes)
        if len(set(modes) - {"value", "weight", "exposure"}) != order:
            raise InputError(f"modes must have a name of its own for each of the array's {order} axes")
        if not all(tensor.labels(axis).is_unique for axis in range(order)):
            raise InputError("an axis has the same label twice")
        columns: dict[Any, Any] = {
            mode: pd.Categorical.from_codes(places, tensor.labels(axis)) if named else places
            for axis, (mode, places) in enumerate(zip(modes, tensor.places))}
        columns["value"] = tensor.values
        for role in ("weight", "exposure"):
            if role in self.options:
                columns[role], self.options[role] = tensor.beside(self.options[role], role), role
        self.options.update(modes=modes, value="value", **({} if named else dict(shape=tensor.shape, index_base=0)))
        return pd.DataFrame(columns)

    def _encode(self, frame: pd.DataFrame) -> Scratch:
        if self.command in ("complete", "fit") and any(dtype.kind == "c" for dtype in frame.dtypes):
            self.options.setdefault("field", "complex")
        if any(np.ndim(self.options.get(role, "")) > 0 for role in ("weight", "exposure")):
            raise InputError("with a frame, weight and exposure name its columns")
        self.rows = len(frame)
        mentioned = mentioned_in([word.partition("=")[2] for word in words_of(self.options)])
        named = "modes" in self.options and "value" in self.options and self.options.get("layout", "long") == "long"
        wide = any("\\" in spell(heading) for heading in frame.columns)
        roles = ("modes", "value", "weight", "exposure", "covariates", "cluster", "by", "where")
        by_number = re.search(r"[=,:]\d+\b", " ".join(words_of({role: self.options.get(role) for role in roles})))
        in_use = mentioned if named and not wide and not by_number else lambda name: True
        return Scratch("data.columns", _columns.encode(frame, self.labels, in_use))

    def words(self, with_files: bool = True) -> list[str | Scratch]:
        options = {name: value for name, value in self.options.items() if with_files or name not in _FILES}
        return [self.command, self.source, *words_of(options)]

    def working_words(self) -> list[str]:
        """The options that hold for later work on the result too."""
        return words_of({name: self.options.get(name) for name in ("undetermined", "threads", "time_limit", "quiet")})

    def name_rows(self, text: str) -> str:
        if self.tensor:
            return with_row_names(text, len(self.tensor.values), self.tensor.cell_name)
        return text if self.frame is None else with_row_labels(text, self.frame.index)


def with_row_labels(text: str, index: pd.Index) -> str:
    return with_row_names(text, len(index), lambda row: "row " + spell(index[row]))


def with_row_names(text: str, rows: int, name: Callable[[int], str]) -> str:
    """The engine counts a table's rows as lines from 1. Text in double quotes is the user's, and stays."""
    def named(match: re.Match[str]) -> str:
        numbers = [int(number) for number in match.groups() if number]
        return " and ".join(name(line - 1) for line in numbers) if numbers and 0 < max(numbers) <= rows else match[0]

    return re.sub(r'"[^"\n]*"|\blines? (\d+)(?: and (\d+))?\b', named, text)
