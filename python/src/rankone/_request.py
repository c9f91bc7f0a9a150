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
from ._labels import Labels, spell

FilePath = Union[str, "os.PathLike[str]"]
Data = Union[pd.DataFrame, pd.Series, np.ndarray, FilePath]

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

    def __init__(self, command: str, data: Data, options: Mapping[str, Any]) -> None:
        self.command = command
        self.options = {name: value for name, value in options.items() if value is not None}
        self.labels = Labels()
        self.shape: tuple[int, ...] | None = None
        self.source: str | Scratch
        if "mask" in self.options and not isinstance(data, np.ndarray):
            raise InputError("a mask goes with an array")
        if isinstance(data, (str, os.PathLike)):
            self.source = path_of(data)
        elif isinstance(data, np.ndarray):
            self.source = self._encode(self._melt(data))
        elif isinstance(data, pd.Series):
            self.source = self._encode(flattened(data.to_frame("value" if data.name is None else data.name)))
        elif isinstance(data, pd.DataFrame):
            headings = [spell(heading) for heading in data.columns]
            self.labels.remember(spell(data.columns.name or "column"), headings, data.columns)
            is_long = "value" in self.options and spell(self.options["value"]) in headings
            self.source = self._encode(flattened(data, is_long or self.options.get("layout") == "long"))
        else:
            raise InputError(f"the data must be a DataFrame, a Series, an array or a path, not {type(data).__name__}")

    def _melt(self, array: np.ndarray) -> pd.DataFrame:
        """A row for each given cell, with indices from 0."""
        if array.ndim == 0 or array.dtype.kind not in "iufc":
            raise InputError(f"the array must have axes and hold numbers, and it has {array.ndim} and {array.dtype}")
        mask = np.asarray(self.options.pop("mask", np.zeros(array.shape, bool)))
        if mask.dtype != bool or mask.shape != array.shape:
            raise InputError("the mask must be of booleans, in the array's shape: True where a cell is missing")
        values = np.asarray(np.ma.getdata(array))
        given = np.nonzero(~(mask | np.ma.getmaskarray(array) | np.isnan(values)))
        modes = self.options.get("modes", [f"mode{axis + 1}" for axis in range(array.ndim)])
        modes = modes.split(",") if isinstance(modes, str) else list(modes)
        if len(set(modes) - {"value", "weight", "exposure"}) != array.ndim:
            raise InputError(f"modes must have a name of its own for each of the array's {array.ndim} axes")
        columns = {**dict(zip(modes, given)), "value": values[given]}
        for role in ("weight", "exposure"):
            if role in self.options:
                if np.shape(self.options[role]) != array.shape:
                    raise InputError(f"the {role} of an array must be an array of its shape")
                columns[role], self.options[role] = np.asarray(self.options[role])[given], role
        self.shape = array.shape
        self.options.update(modes=modes, value="value", shape=array.shape, index_base=0)
        return pd.DataFrame(columns)

    def _encode(self, frame: pd.DataFrame) -> Scratch:
        if self.command in ("complete", "fit") and any(dtype.kind == "c" for dtype in frame.dtypes):
            self.options.setdefault("field", "complex")
        if any(np.ndim(self.options.get(role, "")) > 0 for role in ("weight", "exposure")):
            raise InputError("with a frame, weight and exposure name its columns")
        mentioned = mentioned_in([word.partition("=")[2] for word in words_of(self.options)])
        named = "modes" in self.options and "value" in self.options and self.options.get("layout", "long") == "long"
        wide = any("\\" in spell(heading) for heading in frame.columns)
        roles = ("modes", "value", "weight", "exposure", "covariates", "cluster", "by", "where")
        by_number = re.search(r"[=,:]\d+\b", " ".join(words_of({role: self.options.get(role) for role in roles})))
        in_use = mentioned if named and not wide and not by_number else lambda name: True
        return Scratch("data.columns", _columns.encode(frame, self.labels, in_use))

    def words(self) -> list[str | Scratch]:
        return [self.command, self.source, *words_of(self.options)]
