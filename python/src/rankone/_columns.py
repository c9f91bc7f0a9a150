"""The typed binary columns in which tables cross, as the engine's class ColumnsFormat lays them out."""

from __future__ import annotations

import struct
from enum import IntEnum
from typing import Any, Callable, NamedTuple, Sequence

import numpy as np
import pandas as pd
from pandas.api import types

from ._errors import InputError
from ._labels import Labels, spell

_MAGIC = b"rankone\0"


class _Kind(IntEnum):
    ABSENT = 0
    REAL = 1
    COMPLEX = 2
    WHOLE = 3
    FLAG = 4
    TEXT = 5
    CATEGORY = 6
    SMALL = 7
    NUMERAL = 8
    SINGLE = 9


class Coded(NamedTuple):
    """A column of texts: the distinct ones, and each row's place among them or -1."""

    texts: list[str]
    codes: np.ndarray

    def take(self, labels: Any) -> Any:
        """Each row's label, given those of the texts."""
        if (self.codes >= 0).all():
            return (pd.Index(labels) if isinstance(labels, list) else labels).take(self.codes)
        return np.array([*labels, None], dtype=object)[self.codes]


def encode(frame: pd.DataFrame, labels: Labels, in_use: Callable[[str], bool]) -> bytes:
    """The frame's columns, less its index. A column that is not in use keeps only its name and its place."""
    names = [spell(heading) for heading in frame.columns]
    parts = [_MAGIC, struct.pack("<i", len(frame)), _texts(names)]
    for place, name in enumerate(names):
        labels.remember_heading(frame.columns[place])
        kind, *data = _column(name, frame.iloc[:, place], labels) if in_use(name) else (_Kind.ABSENT,)
        parts += [struct.pack("<i", kind), *data]
    return b"".join(parts)


def _texts(texts: Sequence[str]) -> bytes:
    try:
        joined = "\0".join([*texts, ""]).encode()
    except UnicodeEncodeError as error:
        raise InputError(f"a label is not valid text: {error.object[error.start:error.end]!r}") from None
    if joined.count(0) != len(texts):
        raise InputError("a label holds the character 0, which no label can")
    return struct.pack("<ii", len(texts), len(joined)) + joined


def _column(name: str, column: pd.Series, labels: Labels) -> tuple[Any, ...]:
    def numbers(kind: _Kind, dtype: str, **missing: Any) -> tuple[Any, ...]:
        labels.remember_numbers(name, column.dtype)
        return kind, np.ascontiguousarray(column.to_numpy(dtype, **missing))

    if isinstance(column.dtype, pd.CategoricalDtype):
        every = pd.CategoricalIndex(column.cat.categories, dtype=column.dtype)
        return _labels(_Kind.CATEGORY, name, column.cat.codes.to_numpy(), every, labels)
    held = types.infer_dtype(column, skipna=True)
    if held == "boolean":
        labels.remember(name, ["false", "true"], pd.Index([False, True]))
        return _Kind.FLAG, column.astype("Int32").to_numpy("<i4", na_value=-1)
    size = max(-int(column.min()), int(column.max())) if held == "integer" and column.count() else 0
    if held == "integer" and not column.hasnans and size < 2**63:
        return numbers(_Kind.SMALL, "<i4") if size < 2**31 else numbers(_Kind.WHOLE, "<i8")
    if held in ("floating", "mixed-integer-float") or (held == "integer" and size < 2**53):
        return numbers(_Kind.SINGLE if str(column.dtype).lower() == "float32" else _Kind.REAL, "<f8", na_value=np.nan)
    if held == "complex":
        return _Kind.COMPLEX, np.ascontiguousarray(column.to_numpy("<c16"))
    try:
        codes, distinct = pd.factorize(column)
    except TypeError:
        return (_Kind.ABSENT,)  # It holds lists or the like.
    return _labels(_Kind.NUMERAL if held in ("decimal", "integer") else _Kind.TEXT, name, codes, distinct, labels)


def _labels(kind: _Kind, name: str, codes: np.ndarray, distinct: pd.Index, labels: Labels) -> tuple[Any, ...]:
    texts = distinct.tolist() if distinct.inferred_type == "string" else [spell(label) for label in distinct]
    if len(set(texts)) < len(texts):
        twin = texts[pd.Index(texts).duplicated().argmax()]
        raise InputError(f'two labels of the column "{name}" are both spelt "{twin}"; give them one type')
    labels.remember(name, texts, distinct)
    return kind, _texts(texts), codes.astype("<i4")


def decode(data: bytes) -> dict[str, Any]:
    """Each column by its name: an array, or `Coded` for texts."""
    at = len(_MAGIC)

    def array(dtype: str, count: int) -> np.ndarray:
        nonlocal at
        items = np.frombuffer(data, dtype, count, at)
        at += items.nbytes
        return items

    def texts() -> list[str]:
        _, size = array("<i4", 2)
        return array("u1", size).tobytes().decode().split("\0")[:-1]

    rows = array("<i4", 1)[0]
    columns: dict[str, Any] = {}
    for name in texts():
        kind = array("<i4", 1)[0]
        while name in columns:
            name += "_"
        if kind == _Kind.TEXT:
            columns[name] = Coded(texts(), array("<i4", rows))
        elif kind == _Kind.FLAG:
            columns[name] = array("<i4", rows) > 0
        else:
            columns[name] = array("<f8" if kind == _Kind.REAL else "<c16", rows).copy()
    return columns


def to_frame(columns: dict[str, Any], labels: Labels) -> pd.DataFrame:
    """The columns, with the labels as they went in."""
    def typed(name: str, column: Any) -> Any:
        if not isinstance(column, Coded):
            return column
        return column.take(column.texts if name == "status" else labels.restore(name, column.texts))

    return pd.DataFrame({labels.heading(name): typed(name, column) for name, column in columns.items()})
